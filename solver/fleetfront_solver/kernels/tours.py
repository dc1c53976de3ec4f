"""A plan as one array, a *tour*: each vehicle in use, followed by the tasks of its route."""

from fleetfront_solver.kernels.caches import refresh
from fleetfront_solver.kernels.cargo import may_carry
from fleetfront_solver.kernels.jit import entry, inline, kernel
from fleetfront_solver.kernels.journal import (
    close_ranks,
    copy_stops,
    has_compartment,
    keep,
    mark_served,
    spare_reload,
    withdraw,
)
from fleetfront_solver.kernels.objectives import measure, price_routes
from fleetfront_solver.kernels.problem import BREAK, DROP, NONE, PICKUP, RELOAD
from fleetfront_solver.kernels.state import Search
from fleetfront_solver.kernels.structs import Struct, Vector
from fleetfront_solver.kernels.tidy import tidy_route


class Tour(Struct):
    tasks: Vector[int]


@kernel
def write_tour(s: Search, tour: Vector[int]) -> int:
    size = 0
    for vehicle in range(len(s.routes)):
        if s.routes[vehicle].size > 2:
            size = copy_stops(s.stops[vehicle], 0, s.routes[vehicle].size - 1, tour, size)
    return size


@kernel
def _begin_route(s: Search, vehicle: int) -> int:
    """Write a vehicle's start and its fixed stops, and give the next position."""
    problem, spec, stops = s.problem, s.problem.vehicles[vehicle], s.stops[vehicle]
    stops[0] = vehicle
    size = copy_stops(
        problem.fixed_stops, spec.first_fixed, spec.first_fixed + spec.fixed, stops, 1
    )
    stops[size] = spec.end
    return size


@kernel
def _clear(s: Search) -> None:
    """Leave only the fixed stops."""
    problem = s.problem
    for request in range(len(s.served)):
        mark_served(s, request, NONE)
    for vehicle in range(len(s.routes)):
        route, spec, stops = s.routes[vehicle], problem.vehicles[vehicle], s.stops[vehicle]
        for position in range(1, route.size - 1):
            s.nodes[stops[position]].route = NONE
        if route.size != 2 or spec.fixed > 0 or stops[1] != spec.end:
            refresh(s, vehicle, _begin_route(s, vehicle) + 1)
    for index in range(len(problem.fixed_stops)):
        task = problem.tasks[problem.fixed_stops[index]]
        if task.request != NONE and task.kind != PICKUP:
            mark_served(s, task.request, problem.fixed_stops[index])


@inline
def _can_adopt(s: Search, vehicle: int, index: int) -> bool:
    task = s.problem.tasks[index]
    request = s.problem.requests[task.request]
    if not request.movable or s.served[task.request] != NONE or s.nodes[index].route != NONE:
        return False
    if task.kind == DROP and s.nodes[request.pickup].route != vehicle:
        return False
    return may_carry(s.problem, vehicle, task.request) and has_compartment(s, index)


@kernel
def _adopt(s: Search, vehicle: int, tour: Vector[int], first: int, last: int) -> None:
    """Append to a route those of the tour's tasks that it may serve, whatever the timing."""
    problem, stops, size = s.problem, s.stops[vehicle], s.routes[vehicle].size - 1
    begun, fixed_reloads = size, s.routes[vehicle].reloads
    for position in range(first, last):
        index = tour[position]
        task = problem.tasks[index]
        if task.kind == RELOAD:
            index = NONE if fixed_reloads > 0 else spare_reload(s, vehicle)
            fixed_reloads -= 1
        elif task.kind <= BREAK or not _can_adopt(s, vehicle, index):
            index = NONE
        if index != NONE:
            stops[size], s.nodes[index].route = index, vehicle
            size += 1
            if task.request != NONE and task.kind != PICKUP:
                mark_served(s, task.request, index)
    stops[size] = problem.vehicles[vehicle].end
    refresh(s, vehicle, size + 1)
    for position in range(begun, size):
        task = problem.tasks[stops[position]]
        if task.kind == PICKUP and s.served[task.request] == NONE:
            s.nodes[stops[position]].route = NONE


@kernel
def _shed(s: Search, vehicle: int) -> None:
    """Drop stops from a route's end until it is valid, or only its fixed part is left."""
    route, fixed = s.routes[vehicle], s.problem.vehicles[vehicle].fixed
    while not (close_ranks(s, vehicle) and route.imbalance == 0) and route.size > fixed + 2:
        index = s.stops[vehicle][route.size - 2]
        if s.problem.tasks[index].request == NONE:
            s.nodes[index].route = NONE
        else:
            withdraw(s, s.problem.tasks[index].request)


@entry
def load_tour(s: Search, tour: Tour, tidy: bool) -> None:
    """Make a tour the plan, and measure it. Whatever in it breaks a rule is left out."""
    tasks, vehicles = tour.tasks, len(s.routes)
    price_routes(s)
    _clear(s)
    first = 0
    for last in range(1, len(tasks) + 1):
        if last == len(tasks) or tasks[last] < vehicles:
            vehicle = tasks[first]
            if not s.problem.vehicles[vehicle].closed:
                _adopt(s, vehicle, tasks, first + 1, last)
                _shed(s, vehicle)
            if tidy:
                tidy_route(s, vehicle)
            first = last
    keep(s)
    s.score = s.best_score = measure(s)
    s.best_size, s.best_missing = write_tour(s, s.best), s.missing
