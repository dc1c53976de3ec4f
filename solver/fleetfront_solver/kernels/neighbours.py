"""For each task, the others that fit best beside it in space and time."""

from fleetfront_solver.kernels.jit import entry, inline
from fleetfront_solver.kernels.problem import Problem, Task
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.kernels.structs import Struct, Table, Vector


class Neighbourhood(Struct):
    tasks: Table[int]  # [task - first_job], nearest first
    distances: Vector[float]  # of the row being filled
    per_wait: float  # what a minute of certain waiting counts for, against one of driving
    per_miss: float  # a minute by which the second window is missed
    per_ready: float  # a minute between their ready times


@inline
def _distance(near: Neighbourhood, first: Task, minutes: float, second: Task) -> float:
    """From serving one task to serving another next, after Vidal et al. (2013)."""
    reach = first.service + minutes
    wait = max(second.opens - first.closes - reach, 0.0)
    miss = max(first.opens + reach - second.closes, 0.0)
    return minutes + near.per_wait * wait + near.per_miss * miss


@entry
def find_neighbours(problem: Problem, near: Neighbourhood, first_row: int, last_row: int) -> None:
    distances, count = near.distances, len(near.distances)
    for row in range(first_row, last_row):
        task, found = problem.tasks[problem.first_job + row], near.tasks[row]
        onward, back = problem.minutes[task.place], problem.minutes_to[task.place]
        for rank in range(count):
            distances[rank] = NEVER
        for index in range(problem.first_job, len(problem.tasks)):
            other = problem.tasks[index]
            there, here = onward[other.place], back[other.place]
            if min(there, here) >= distances[count - 1] or index == problem.first_job + row:
                continue
            distance = min(_distance(near, task, there, other), _distance(near, other, here, task))
            distance += near.per_ready * abs(task.ready - other.ready)
            rank = count - 1
            if distance >= distances[rank]:
                continue
            while rank > 0 and distances[rank - 1] > distance:
                distances[rank], found[rank] = distances[rank - 1], found[rank - 1]
                rank -= 1
            distances[rank], found[rank] = distance, index
