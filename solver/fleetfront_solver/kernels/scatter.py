"""Insertion mutation: requests go to random places, whatever the price.

Greedy insertion cannot reach a plan whose parts are bad, or impossible, one at a time. On a day
of a few orders such plans are much of the front.
"""

from fleetfront_solver.kernels.caches import refresh
from fleetfront_solver.kernels.cargo import may_carry
from fleetfront_solver.kernels.chance import below, chance
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import has_compartment, serve, spare_reload, touch
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.state import Search


@inline
def _insert_at_random(s: Search, vehicle: int, task: int, earliest: int) -> int:
    stops, size = s.stops[vehicle], s.routes[vehicle].size
    position = earliest + below(s.dice, size - earliest)
    for index in range(size, position, -1):
        stops[index] = stops[index - 1]
    stops[position] = task
    refresh(s, vehicle, size + 1)
    return position


@kernel
def scatter(s: Search) -> None:
    """Put the loose requests anywhere, and judge the routes only at the end."""
    problem, dice = s.problem, s.dice
    favourite = below(dice, len(s.routes))
    for index in range(s.loose_count):
        request = problem.requests[s.loose[index]]
        task = request.first + below(dice, request.choices)
        vehicle = favourite if chance(dice, 0.5) else below(dice, len(s.routes))
        vehicle = vehicle if request.carrier == NONE else request.carrier
        spec = problem.vehicles[vehicle]
        possible = may_carry(problem, vehicle, s.loose[index]) and has_compartment(s, task)
        may_skip = request.need == 0 or s.best_missing > 0
        if spec.closed or not possible or (may_skip and chance(dice, 0.3)):
            continue
        touch(s, vehicle)
        earliest = spec.fixed + 1
        if spare_reload(s, vehicle) != NONE and chance(dice, 0.2):
            _insert_at_random(s, vehicle, spare_reload(s, vehicle), earliest)
        if request.pickup != NONE and request.carrier == NONE:
            earliest = _insert_at_random(s, vehicle, request.pickup, earliest) + 1
        _insert_at_random(s, vehicle, task, earliest)
        serve(s, s.loose[index], task)
    s.broken = s.used > s.aim.route_limit
    for index in range(s.touched_count):
        vehicle = s.touched[index]
        s.broken |= not refresh(s, vehicle, s.routes[vehicle].size)
