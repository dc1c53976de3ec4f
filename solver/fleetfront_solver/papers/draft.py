"""A plan being put together route by route, and judged by the exact evaluator."""

import numpy as np

from fleetfront_solver.kernels.chance import Dice
from fleetfront_solver.kernels.evaluate import evaluate
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.objectives import measure_spreads, measure_sums
from fleetfront_solver.kernels.problem import NONE, Problem
from fleetfront_solver.kernels.state import Route
from fleetfront_solver.kernels.structs import Struct, Table, Vector
from fleetfront_solver.kernels.timetable import Timetable, new_timetable
from fleetfront_solver.model.objectives import OBJECTIVES
from fleetfront_solver.search.job import Job


class Draft(Struct):
    """A route runs from its vehicle's start to its end, so an unused one has size 2."""

    problem: Problem
    table: Timetable
    dice: Dice
    legs: Table[float]  # what local moves shorten: kilometres if they are an objective, or minutes
    stops: Table[int]  # [vehicle][position]
    routes: Vector[Route]  # [vehicle]: the size and the totals
    trial: Vector[int]  # a route being tried
    objectives: Vector[int]
    values: Vector[float]  # [objective]


def new_draft(job: Job, rng: np.random.Generator) -> Draft:
    instance, names = job.instance, job.settings.objectives
    problem, longest = instance.problem, len(instance.tasks) - instance.problem.first_job + 2
    return Draft(
        problem=problem,
        table=new_timetable(problem),
        dice=Dice(state=rng.integers(2**63)),
        legs=problem.km if "distance" in names else problem.minutes,
        stops=np.zeros((len(instance.vehicles), longest), np.int32),
        routes=Route.zeros(len(instance.vehicles)),
        trial=np.zeros(longest),
        objectives=[OBJECTIVES.index(name) for name in names],
        values=np.zeros(len(OBJECTIVES)),
    )


@inline
def leg(draft: Draft, origin: int, target: int) -> float:
    return draft.legs[draft.problem.tasks[origin].place][draft.problem.tasks[target].place]


@inline
def minutes(problem: Problem, origin: int, target: int) -> float:
    return problem.minutes[problem.tasks[origin].place][problem.tasks[target].place]


@inline
def detour(draft: Draft, before: int, task: int, after: int) -> float:
    return leg(draft, before, task) + leg(draft, task, after) - leg(draft, before, after)


@inline
def empty_route(draft: Draft, vehicle: int) -> None:
    draft.stops[vehicle][0] = vehicle
    draft.stops[vehicle][1] = draft.problem.vehicles[vehicle].end
    draft.routes[vehicle].size = 2


@kernel
def clear(draft: Draft) -> None:
    for vehicle in range(len(draft.routes)):
        empty_route(draft, vehicle)


@inline
def fits(draft: Draft, size: int) -> bool:
    """Whether the trial route keeps every rule."""
    return size == 2 or evaluate(draft.problem, draft.table, draft.trial, size) == 0


@inline
def note_totals(route: Route, table: Timetable, size: int) -> None:
    route.size, route.duration, route.driving = size, table.end - table.depart, table.driving
    route.distance, route.lateness, route.reward = table.distance, table.lateness, table.reward


@kernel
def adopt(draft: Draft, size: int) -> bool:
    """Give the trial route to its vehicle, if it keeps every rule."""
    if not fits(draft, size):
        return False
    copy_stops(draft.trial, 0, size, draft.stops[draft.trial[0]], 0)
    note_totals(draft.routes[draft.trial[0]], draft.table, size)
    return True


@kernel
def measure_point(draft: Draft, point: Vector[float]) -> None:
    measure_sums(draft.problem, draft.routes, draft.values)
    measure_spreads(draft.problem, draft.routes, draft.values)
    for index in range(len(point)):
        point[index] = draft.values[draft.objectives[index]]


@kernel
def write_routes(draft: Draft, tour: Vector[int]) -> None:
    """The plan as a tour, padded with NONE."""
    size = 0
    for vehicle in range(len(draft.routes)):
        if draft.routes[vehicle].size > 2:
            size = copy_stops(draft.stops[vehicle], 0, draft.routes[vehicle].size - 1, tour, size)
    for position in range(size, len(tour)):
        tour[position] = NONE


def unpadded(tour: np.ndarray) -> np.ndarray:
    return np.asarray(tour[tour != NONE])
