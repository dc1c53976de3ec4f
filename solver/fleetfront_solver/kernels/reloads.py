"""Merges and splits the trips of a route."""

from fleetfront_solver.kernels.chance import below, chance
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import copy_stops, spare_reload
from fleetfront_solver.kernels.problem import NONE, RELOAD
from fleetfront_solver.kernels.rewrite import try_route
from fleetfront_solver.kernels.segments import TOLERANCE
from fleetfront_solver.kernels.state import Search


@inline
def _trips_may_merge(s: Search, vehicle: int, position: int) -> bool:
    """A quick test: whether the later trip's load would fit aboard before the reload."""
    reload, before = s.stops[vehicle][position], s.stops[vehicle][position - 1]
    for unit in range(len(s.loads)):
        added = s.loads[unit][reload] - s.loads[unit][before]
        if s.peaks_before[unit][before] + added > s.problem.capacities[vehicle][unit] + TOLERANCE:
            return False
    return True


@kernel
def merge_trips(s: Search, probability: float) -> None:
    """On touched routes, drop the reloads of empty trips, and by chance others that can go."""
    for index in range(s.touched_count):
        vehicle = s.touched[index]
        stops, route = s.stops[vehicle], s.routes[vehicle]
        for position in range(route.size - 2, s.problem.vehicles[vehicle].fixed, -1):
            if s.problem.tasks[stops[position]].kind != RELOAD:
                continue
            empty = min(stops[position - 1], stops[position + 1]) < s.problem.first_job
            if empty or (chance(s.dice, probability) and _trips_may_merge(s, vehicle, position)):
                size = copy_stops(stops, 0, position, s.trial, 0)
                try_route(s, s.trial, copy_stops(stops, position + 1, route.size, s.trial, size))


@kernel
def split_trip(s: Search, vehicle: int) -> None:
    """Reload between two stops drawn at random, if the route allows it."""
    stops, size, spec = s.stops[vehicle], s.routes[vehicle].size, s.problem.vehicles[vehicle]
    first, reload = max(spec.fixed, 1) + 1, spare_reload(s, vehicle)
    if reload == NONE or spec.closed or first >= size - 1:
        return
    position = first + below(s.dice, size - 1 - first)
    s.trial[copy_stops(stops, 0, position, s.trial, 0)] = reload
    try_route(s, s.trial, copy_stops(stops, position, size, s.trial, position + 1))
