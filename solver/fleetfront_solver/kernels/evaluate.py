"""The exact route evaluator, which every search, hand edit and export relies on.

A route is the tasks from a vehicle's start to its end. Searches leave its break out: the
evaluator finds the best moment for it.
"""

from fleetfront_solver.kernels.cargo import check_orders, weigh
from fleetfront_solver.kernels.jit import entry, inline, kernel
from fleetfront_solver.kernels.problem import NONE, Problem
from fleetfront_solver.kernels.schedule import CLEARLY_LATER, drive, lay_out, schedule
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE
from fleetfront_solver.kernels.structs import Vector
from fleetfront_solver.kernels.timetable import NO_BREAK, Timetable

# Under traffic a near-best schedule is enough: on all but short routes, only the last few moments
# for the break are tried, and one that fits counts as three.
_BREAKS_TRIED_IN_TRAFFIC = 6
_SHORT_ROUTE = 10


@kernel
def _time_with_break(
    problem: Problem, table: Timetable, stops: Vector[int], size: int, after: int
) -> int:
    for position in range(size):
        table.with_break[position + (position > after)] = stops[position]
    table.with_break[after + 1] = problem.vehicles[stops[0]].pause
    lay_out(problem, table, table.with_break, size + 1)
    return schedule(problem, table, 0.0)


@inline
def _after_break_opens(problem: Problem, table: Timetable) -> float:
    """A route that leaves from then on needs no break."""
    return problem.tasks[problem.vehicles[table.visits[0].task].pause].opens + CLEARLY_LATER


@kernel
def _time_as_given(problem: Problem, table: Timetable, stops: Vector[int], size: int) -> int:
    lay_out(problem, table, stops, size)
    faults = schedule(problem, table, 0.0)
    if faults != NO_BREAK:
        return faults
    if schedule(problem, table, _after_break_opens(problem, table)) == 0:
        return 0
    return schedule(problem, table, 0.0)


@inline
def _last_chance_for_break(problem: Problem, table: Timetable, closes: float) -> int:
    first = table.visits[0]
    drive(problem, table, max(problem.tasks[first.task].opens, first.ready))
    after = table.size - 2
    while after > 0 and table.visits[after].leave > closes + TOLERANCE:
        after -= 1
    return after


@kernel
def _seat_break(problem: Problem, table: Timetable, stops: Vector[int], size: int) -> int:
    """Given the timetable without its break, add it where it costs least, or leave later."""
    vehicle = problem.vehicles[stops[0]]
    pause = problem.tasks[vehicle.pause]
    in_traffic = len(problem.traffic) > 0
    least_lateness = table.lateness
    least_duration = table.end - table.depart + max(0.0, pause.service - table.waiting)
    best, lateness, duration = NONE, NEVER, NEVER
    if schedule(problem, table, _after_break_opens(problem, table)) == 0:
        lateness, duration = table.lateness, table.end - table.depart
    last = _last_chance_for_break(problem, table, pause.closes)
    tries = _BREAKS_TRIED_IN_TRAFFIC if in_traffic and size > _SHORT_ROUTE else size
    for after in range(last, vehicle.fixed - 1, -1):
        if tries <= 0:
            break
        faults = _time_with_break(problem, table, stops, size, after)
        tries -= 3 if in_traffic and not faults and size > _SHORT_ROUTE else 1
        if faults:
            continue
        shorter = table.end - table.depart < duration - TOLERANCE
        if table.lateness < lateness + (TOLERANCE if shorter else -TOLERANCE):
            best, lateness, duration = after, table.lateness, table.end - table.depart
            unbeatable = max(lateness - least_lateness, duration - least_duration) <= TOLERANCE
            if unbeatable and not in_traffic:
                return 0
    if best != NONE:
        return _time_with_break(problem, table, stops, size, best)
    return _time_as_given(problem, table, stops, size)


@kernel
def time_route(problem: Problem, table: Timetable, stops: Vector[int], size: int) -> int:
    """Schedule a route, adding its break if it needs one. The faults."""
    vehicle = problem.vehicles[stops[0]]
    if vehicle.fixed_break != NONE:
        return _time_with_break(problem, table, stops, size, vehicle.fixed_break)
    lay_out(problem, table, stops, size)
    faults = schedule(problem, table, 0.0)
    if faults == NO_BREAK and not vehicle.closed:
        return _seat_break(problem, table, stops, size)
    return faults


@kernel
def evaluate(problem: Problem, table: Timetable, stops: Vector[int], size: int) -> int:
    """The faults of a route under every rule. With none, the timetable holds its totals."""
    faults = weigh(problem, table, stops, size) | check_orders(problem, table, stops, size)
    return faults if faults else time_route(problem, table, stops, size)


@entry
def evaluate_in_full(problem: Problem, table: Timetable, size: int, add_break: bool) -> int:
    """Fill in every visit and load of `table.stops`, whatever rules it breaks. The faults."""
    if add_break:
        faults = time_route(problem, table, table.stops, size)
    else:
        faults = _time_as_given(problem, table, table.stops, size)
    drive(problem, table, table.depart)
    for position in range(table.size):
        table.stops[position] = table.visits[position].task
    faults |= weigh(problem, table, table.stops, table.size)
    return faults | check_orders(problem, table, table.stops, table.size)
