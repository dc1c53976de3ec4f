"""Tries a request at every place in one route, exactly, for a dispatcher who edits by hand."""

from fleetfront_solver.kernels.evaluate import evaluate
from fleetfront_solver.kernels.jit import entry, inline
from fleetfront_solver.kernels.problem import NONE, Problem
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.kernels.structs import Struct, Vector
from fleetfront_solver.kernels.timetable import Timetable


class Trial(Struct):
    route: Vector[int]  # from start to end, without its break
    best: Vector[int]  # the cheapest valid route found, with `pickup` and `last` in it
    pickup: int  # or NONE
    last: int
    per_duration: float
    per_minute: float
    per_km: float
    per_late: float
    price: float  # of `best`; a route must be cheaper to replace it


@inline
def _write(trial: Trial, stops: Vector[int], pickup_after: int, last_after: int) -> int:
    size = 0
    for position in range(len(trial.route)):
        stops[size] = trial.route[position]
        size += 1
        if position == pickup_after and trial.pickup != NONE:
            stops[size] = trial.pickup
            size += 1
        if position == last_after:
            stops[size] = trial.last
            size += 1
    return size


@entry
def try_everywhere(problem: Problem, table: Timetable, trial: Trial) -> bool:
    """Whether `best` holds a route."""
    gaps = len(trial.route) - 1
    for pickup_after in range(problem.vehicles[trial.route[0]].fixed, gaps):
        for last_after in range(pickup_after, pickup_after + 1 if trial.pickup == NONE else gaps):
            size = _write(trial, table.stops, pickup_after, last_after)
            if evaluate(problem, table, table.stops, size):
                continue
            price = trial.per_duration * (table.end - table.depart) + trial.per_km * table.distance
            price += trial.per_minute * table.driving + trial.per_late * table.lateness
            if price < trial.price:
                trial.price = price
                _write(trial, trial.best, pickup_after, last_after)
    return trial.price < NEVER
