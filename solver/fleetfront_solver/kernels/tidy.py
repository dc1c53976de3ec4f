"""Takes the padding out of routes: detours and idle stops that only make a plan look even."""

import numpy as np

from fleetfront_solver.kernels.evaluate import evaluate
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import copy_stops, replace_route, serve
from fleetfront_solver.kernels.problem import NONE, RELOAD, SUPPLY
from fleetfront_solver.kernels.segments import TOLERANCE
from fleetfront_solver.kernels.state import Search
from fleetfront_solver.kernels.structs import Bits

_PADDING = 0.009  # the share of a route that one change may still save; the format allows 1%
_MOST_CHANGES = 1000  # every change gains, so this only bounds the time
_SLACK = 1e-3  # minutes or kilometres by which a change may be worse and still count as no worse
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_HALF = np.uint64(32)


@kernel
def _is_tidier(s: Search, vehicle: int, size: int) -> bool:
    """Whether `trial` is clearly shorter than the vehicle's route, and in no way worse."""
    route, table = s.routes[vehicle], s.table
    if evaluate(s.problem, table, s.trial, size):
        return False
    if table.distance > route.distance + _SLACK or table.lateness > route.lateness + _SLACK:
        return False
    duration, target = table.end - table.depart, route.duration * (1 - _PADDING) - _SLACK
    shorter = table.distance < route.distance * (1 - _PADDING) - _SLACK
    if duration < target or (shorter and duration <= route.duration + _SLACK):
        return True
    # A route that is less late could leave later, and then wait less.
    busy = duration - table.waiting
    saves = busy < target or (shorter and busy <= route.duration)
    return saves and table.lateness < route.lateness - 10 * _SLACK


@inline
def _drop_idle_stop(s: Search, vehicle: int) -> bool:
    stops, size = s.stops[vehicle], s.routes[vehicle].size
    for position in range(1, size - 1):
        task = s.problem.tasks[stops[position]]
        if task.kind != RELOAD and task.kind != SUPPLY:
            continue
        copy_stops(stops, position + 1, size, s.trial, copy_stops(stops, 0, position, s.trial, 0))
        if size == 3 or _is_tidier(s, vehicle, size - 1):
            if task.kind == SUPPLY:
                serve(s, task.request, NONE)
            replace_route(s, vehicle, s.trial, size - 1)
            return True
    return False


@inline
def _write_move(s: Search, vehicle: int, first: int, last: int, after: int) -> None:
    stops = s.stops[vehicle]
    copy_stops(stops, 0, s.routes[vehicle].size, s.trial, 0)
    if after > last:
        at = copy_stops(stops, last + 1, after + 1, s.trial, first)
        copy_stops(stops, first, last + 1, s.trial, at)
    else:
        at = copy_stops(stops, first, last + 1, s.trial, after + 1)
        copy_stops(stops, after + 1, first, s.trial, at)


@kernel
def _move_block(s: Search, vehicle: int, first: int, last: int, idle: float) -> bool:
    """Move stops at one place if that tidies the route. `idle` minutes may be saved anyhow."""
    problem, route, stops = s.problem, s.routes[vehicle], s.stops[vehicle]
    before, block = s.nodes[stops[first - 1]], s.nodes[stops[last]]
    place, following = block.place, block.next_place
    saved = before.minutes + block.minutes - problem.minutes[before.place][following]
    saved_km = before.km + block.km - problem.km[before.place][following]
    for after in range(route.size - 1):
        gap = s.nodes[stops[after]]
        km = problem.km_to[place][gap.place] + problem.km[place][gap.next_place] - gap.km
        if first - 1 <= after <= last or km > saved_km + _SLACK:
            continue
        added = problem.minutes_to[place][gap.place] + problem.minutes[place][gap.next_place]
        gain = saved - (added - gap.minutes) + idle
        if gain > _PADDING * route.duration or saved_km - km > _PADDING * route.distance + _SLACK:
            _write_move(s, vehicle, first, last, after)
            if _is_tidier(s, vehicle, route.size):
                replace_route(s, vehicle, s.trial, route.size)
                return True
    return False


@inline
def _idle_minutes(s: Search, vehicle: int) -> float:
    """Waiting, a break, and parking twice over: what a move can save besides driving."""
    route, stops = s.routes[vehicle], s.stops[vehicle]
    idle, parking = route.duration - route.driving, 0.0
    for position in range(1, route.size - 1):
        task = s.problem.tasks[stops[position]]
        idle -= task.service
        if s.nodes[stops[position - 1]].place != task.place:
            idle -= task.parking
        parking = max(parking, task.parking)
    return max(idle, 0.0) + 2 * parking + TOLERANCE


@inline
def _move_any_block(s: Search, vehicle: int) -> bool:
    stops, size, idle = s.stops[vehicle], s.routes[vehicle].size, _idle_minutes(s, vehicle)
    first = 1
    for last in range(1, size - 1):
        if _move_block(s, vehicle, last, last, idle):
            return True
        node = s.nodes[stops[last]]
        if node.next_place != node.place or last == size - 2:
            if first < last and _move_block(s, vehicle, first, last, idle):
                return True
            first = last + 1
    return False


@inline
def _fingerprint(s: Search, vehicle: int) -> Bits:
    bits = _MIXER
    for position in range(s.routes[vehicle].size):
        bits = (bits ^ (bits >> _HALF) ^ np.uint64(s.stops[vehicle][position])) * _MIXER
    return bits  # type: ignore[return-value]


@kernel
def tidy_route(s: Search, vehicle: int) -> bool:
    """Remove all padding from a route without a fixed part. Whether there was any."""
    route = s.routes[vehicle]
    if s.problem.vehicles[vehicle].fixed > 0 or route.tidy_print == _fingerprint(s, vehicle):
        return False
    changes = 0
    while changes < _MOST_CHANGES and (_drop_idle_stop(s, vehicle) or _move_any_block(s, vehicle)):
        changes += 1
    route.tidy_print = _fingerprint(s, vehicle)
    return changes > 0
