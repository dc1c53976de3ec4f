"""Driving through periods of different speeds, so that leaving later never arrives earlier."""

from fleetfront_solver.kernels.jit import inline
from fleetfront_solver.kernels.problem import Problem


@inline
def period_at(problem: Problem, time: float) -> int:
    period = len(problem.traffic) - 1
    while period > 0 and problem.traffic[period].begins > time:
        period -= 1
    return period


@inline
def arrival_time(problem: Problem, leave: float, minutes: float) -> float:
    """When a leg of so many free-flow minutes ends."""
    traffic = problem.traffic
    if len(traffic) == 0:
        return leave + minutes
    period = period_at(problem, leave)
    while period + 1 < len(traffic):
        covered = (traffic[period + 1].begins - leave) * traffic[period].speed
        if minutes <= covered:
            break
        minutes -= covered
        period += 1
        leave = traffic[period].begins
    return leave + minutes / traffic[period].speed


@inline
def leaving_time(problem: Problem, arrival: float, minutes: float) -> float:
    """When a leg must begin in order to end at `arrival`."""
    traffic = problem.traffic
    if len(traffic) == 0:
        return arrival - minutes
    period = period_at(problem, arrival)
    while period > 0:
        covered = (arrival - traffic[period].begins) * traffic[period].speed
        if minutes <= covered:
            break
        minutes -= covered
        arrival = traffic[period].begins
        period -= 1
    return arrival - minutes / traffic[period].speed
