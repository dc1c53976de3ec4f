"""Removes strings of stops from neighbouring routes (Christiaens and Vanden Berghe 2020)."""

from fleetfront_solver.kernels.chance import below, chance, uniform
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import close_ranks, withdraw
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.state import REQUIRED, Search

_ABSENT_NEARBY = 12  # left-out requests that a step picks up on its way; now and then far more


@inline
def loosen(s: Search, request: int) -> None:
    """Queue an absent request for placing."""
    if not s.is_loose[request]:
        s.is_loose[request] = True
        s.loose[s.loose_count] = request
        s.loose_count += 1


@kernel
def remove_stop(s: Search, task: int) -> None:
    request = s.problem.tasks[task].request
    if request != NONE and s.served[request] != NONE and s.problem.requests[request].movable:
        withdraw(s, request)
        loosen(s, request)


@inline
def _same_visit(s: Search, vehicle: int, position: int) -> bool:
    """Whether the stop at a position is at the place of the one before."""
    stops = s.stops[vehicle]
    return s.nodes[stops[position]].place == s.nodes[stops[position - 1]].place


@kernel
def _remove_string(s: Search, around: int, length: int, by_visit: bool) -> None:
    """Remove so many stops or visits in a row, perhaps sparing some in the middle."""
    vehicle, position = s.nodes[around].route, s.nodes[around].position
    stops, last = s.stops[vehicle], s.routes[vehicle].size - 2
    spared = 0
    if 1 < length < last and chance(s.dice, s.tactics.split):
        spared = 1 + int((last - length) * uniform(s.dice) ** 2)
    spare_from = 1 + below(s.dice, length - 1)
    back = below(s.dice, length + spared)
    if not by_visit:
        back = max(back, position + length + spared - 1 - last)
    while position > 1 and (back > 0 or (by_visit and _same_visit(s, vehicle, position))):
        back -= not (by_visit and _same_visit(s, vehicle, position))
        position -= 1
    passed = 0
    while position <= last and passed < length + spared:
        if not spare_from <= passed < spare_from + spared:
            remove_stop(s, stops[position])
        position += 1
        passed += not (by_visit and _same_visit(s, vehicle, position))


@kernel
def pick_centre(s: Search) -> int:
    """A task to work around: any, or often one of a required request that is left out."""
    problem, absent = s.problem, s.absent_counts[REQUIRED]
    if absent and chance(s.dice, 0.5):
        return problem.requests[s.absent[REQUIRED][below(s.dice, absent)]].first
    return problem.first_job + below(s.dice, len(s.neighbours))


@kernel
def remove_strings(s: Search, centre: int, by_visit: bool) -> None:
    """Cut a string from each of a few routes near the centre, and queue what is absent there."""
    problem, tactics, dice = s.problem, s.tactics, s.dice
    served = len(problem.requests) - s.absent_counts[0] - s.absent_counts[1]
    longest = min(tactics.string, max(1.0, served / max(s.used, 1)))
    strings = int(1 + uniform(dice) * max(4 * tactics.removed / (1 + longest) - 1, 1.0))
    if by_visit:
        longest, strings = min(longest, 3.0), min(strings + 1, 4)
    revisit = chance(dice, tactics.same_route)
    neighbours = s.neighbours[centre - problem.first_job]
    absent, wanted = 0, _ABSENT_NEARBY * (1 if chance(dice, 0.95) else 6)
    for rank in range(-1, len(neighbours)):
        task = centre if rank < 0 else neighbours[rank]
        request, vehicle = problem.tasks[task].request, s.nodes[task].route
        if s.served[request] == NONE:
            if absent < wanted and not s.is_loose[request] and chance(dice, 0.75):
                if problem.requests[request].movable:
                    loosen(s, request)
                absent += 1
        elif strings > 0 and vehicle != NONE and (revisit or s.routes[vehicle].saved_at == NONE):
            most = min(longest, s.routes[vehicle].size - 2.0)
            _remove_string(s, task, int(1 + uniform(dice) * most), by_visit)
            strings -= 1
        if strings == 0 and (rank >= wanted or not problem.has_optional):
            break


@kernel
def remove_route(s: Search, vehicle: int) -> None:
    for position in range(1, s.routes[vehicle].size - 1):
        remove_stop(s, s.stops[vehicle][position])


@kernel
def close_all_ranks(s: Search) -> None:
    """Refresh the ruined routes. One can now be late: a stop may have been a short cut."""
    for index in range(s.touched_count):
        s.broken |= not close_ranks(s, s.touched[index])
