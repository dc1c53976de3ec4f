"""How well two tasks fit beside each other, in space and time."""

from fleetfront_solver.kernels.jit import entry, inline
from fleetfront_solver.kernels.problem import Problem, Task
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.kernels.structs import Struct, Table

# What these count for, against a minute of driving:
_PER_WAIT = 0.2  # a minute of certain waiting
_PER_MISS = 1.0  # a minute by which the second window is missed
_PER_READY = 0.002  # a minute between their ready times


class Nearness(Struct):
    distances: Table[float]  # [a few tasks in a row][task - first_job]


@inline
def _distance(first: Task, minutes: float, second: Task) -> float:
    """From serving one task to serving another next, after Vidal et al. (2013)."""
    reach = first.service + minutes
    wait = max(second.opens - first.closes - reach, 0.0)
    miss = max(first.opens + reach - second.closes, 0.0)
    return minutes + _PER_WAIT * wait + _PER_MISS * miss


@entry
def measure_nearness(problem: Problem, near: Nearness, first: int) -> None:
    """Fill in the rows of the tasks from `first` on."""
    for row in range(min(len(near.distances), len(problem.tasks) - first)):
        task, distances = problem.tasks[first + row], near.distances[row]
        onward, back = problem.minutes[task.place], problem.minutes_to[task.place]
        for column in range(len(distances)):
            other = problem.tasks[problem.first_job + column]
            there = _distance(task, onward[other.place], other)
            here = _distance(other, back[other.place], task)
            distances[column] = min(there, here) + _PER_READY * abs(task.ready - other.ready)
        distances[first + row - problem.first_job] = NEVER
