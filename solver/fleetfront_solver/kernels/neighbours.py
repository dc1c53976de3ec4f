"""How well two tasks fit beside each other, in space and time."""

from fleetfront_solver.kernels.jit import entry, inline
from fleetfront_solver.kernels.problem import Problem, Task
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.kernels.structs import Struct, Table


class Nearness(Struct):
    distances: Table[float]  # [a few tasks in a row][task - first_job]
    per_wait: float  # what a minute of certain waiting counts for, against one of driving
    per_miss: float  # a minute by which the second window is missed
    per_ready: float  # a minute between their ready times


@inline
def _distance(near: Nearness, first: Task, minutes: float, second: Task) -> float:
    """From serving one task to serving another next, after Vidal et al. (2013)."""
    reach = first.service + minutes
    wait = max(second.opens - first.closes - reach, 0.0)
    miss = max(first.opens + reach - second.closes, 0.0)
    return minutes + near.per_wait * wait + near.per_miss * miss


@entry
def measure_nearness(problem: Problem, near: Nearness, first: int) -> None:
    """Fill in the rows of the tasks from `first` on."""
    for row in range(min(len(near.distances), len(problem.tasks) - first)):
        task, distances = problem.tasks[first + row], near.distances[row]
        onward, back = problem.minutes[task.place], problem.minutes_to[task.place]
        for column in range(len(distances)):
            other = problem.tasks[problem.first_job + column]
            there = _distance(near, task, onward[other.place], other)
            here = _distance(near, other, back[other.place], task)
            distances[column] = min(there, here) + near.per_ready * abs(task.ready - other.ready)
        distances[first + row - problem.first_job] = NEVER
