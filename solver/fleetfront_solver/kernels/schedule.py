"""The exact timing of a given order of stops, and the best time to depart."""

from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.problem import BREAK, HORIZON, NONE, RELOAD, Problem, Task, Vehicle
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE
from fleetfront_solver.kernels.structs import Vector
from fleetfront_solver.kernels.timetable import (
    MISSED_WINDOW,
    NO_BREAK,
    NOT_READY,
    TOO_LONG,
    Timetable,
)
from fleetfront_solver.kernels.traffic import arrival_time, leaving_time

CLEARLY_LATER = 2e-3  # minutes; the day format holds its rules to within half of this


@kernel
def lay_out(problem: Problem, table: Timetable, stops: Vector[int], size: int) -> None:
    """Note all that does not depend on the time of departure."""
    here = problem.tasks[stops[0]].place
    head = table.visits[0]
    distance = reward = 0.0
    table.has_break = False
    for position in range(size):
        task, visit = problem.tasks[stops[position]], table.visits[position]
        there = task.place
        if task.kind == BREAK:
            there = here
            table.has_break = True
        elif task.kind == RELOAD:
            head = visit
        visit.task = stops[position]
        visit.minutes = problem.minutes[here][there]
        visit.parking = task.parking if there != here else 0.0
        visit.ready = 0.0
        head.ready = max(head.ready, task.ready)
        distance += problem.km[here][there]
        reward += task.reward
        here = there
    table.size, table.distance, table.reward = size, distance, reward


@inline
def _window_at(problem: Problem, task: Task, now: float) -> tuple[float, float]:
    """The first window that is not over yet, or else the last."""
    if task.windows <= 1:
        return task.opens, task.closes
    index, last = task.first_window, task.first_window + task.windows - 1
    while index < last and problem.windows[index].closes + TOLERANCE < now:
        index += 1
    return problem.windows[index].opens, problem.windows[index].closes


@kernel
def drive(problem: Problem, table: Timetable, depart: float) -> bool:
    """Serve each visit as early as can be. Whether all windows are kept."""
    vehicle = problem.vehicles[table.visits[0].task]
    last_fixed = vehicle.fixed + (vehicle.fixed_break != NONE)
    now, kept = depart, True
    driving = waiting = lateness = 0.0
    table.visits[0].leave = depart
    for position in range(1, table.size):
        visit = table.visits[position]
        task = problem.tasks[visit.task]
        arrival = arrival_time(problem, now, visit.minutes)
        driving += arrival - now
        now = arrival + visit.parking
        opens, closes = _window_at(problem, task, now)
        start = max(now, opens, visit.ready)
        waiting += start - now
        now = start + task.service
        lateness += task.priority * max(0.0, now - task.due)
        if position == last_fixed and now < vehicle.free_at:
            waiting += vehicle.free_at - now
            now = vehicle.free_at
        visit.arrival, visit.start, visit.leave, visit.closes = arrival, start, now, closes
        visit.missed = start > closes + TOLERANCE
        kept &= not visit.missed
    table.depart, table.end = depart, now
    table.driving, table.waiting, table.lateness = driving, waiting, lateness
    return kept


@kernel
def latest_departure(problem: Problem, table: Timetable, end: float, punctual: bool) -> float:
    """The last departure that ends by `end` in the windows just driven.

    If `punctual`, it also makes nothing later past its due time than it was.
    """
    time = end
    for position in range(table.size - 1, 0, -1):
        visit = table.visits[position]
        task = problem.tasks[visit.task]
        start = min(time - task.service, visit.closes)
        if punctual and task.priority > 0:
            start = min(start, max(task.due - task.service, visit.start))
        time = leaving_time(problem, start - visit.parking, visit.minutes)
    return max(table.depart, min(time, problem.tasks[table.visits[0].task].closes))


@inline
def _hours_faults(problem: Problem, table: Timetable, vehicle: Vehicle, depart: float) -> int:
    faults = TOO_LONG if table.end - depart > vehicle.max_duration + TOLERANCE else 0
    if vehicle.pause != NONE and not table.has_break:
        pause = problem.tasks[vehicle.pause]
        if depart <= pause.opens + TOLERANCE and table.end > pause.closes + TOLERANCE:
            faults |= NO_BREAK
    return faults


@kernel
def _next_departure(problem: Problem, table: Timetable, tried: float) -> float:
    """The next departure that may be shorter: as traffic changes, or as a window is given up."""
    latest = latest_departure(problem, table, HORIZON, True)
    for period in range(len(problem.traffic)):
        begins = problem.traffic[period].begins
        if tried + CLEARLY_LATER < begins <= latest:
            return begins
    last = len(problem.traffic) - 1
    if last >= 0 and tried + CLEARLY_LATER < latest and tried < problem.traffic[last].begins:
        return latest
    return latest + CLEARLY_LATER if problem.has_several_windows else NEVER


@kernel
def _search_departures(problem: Problem, table: Timetable, vehicle: Vehicle) -> None:
    """Drive the shortest departure that adds no lateness, where later is not simply better."""
    lateness, closes = table.lateness, problem.tasks[table.visits[0].task].closes
    best, shortest = table.depart, NEVER
    while True:
        depart = latest_departure(problem, table, table.end, True)
        duration = table.end - depart
        if _hours_faults(problem, table, vehicle, depart):
            duration += HORIZON
        if duration < shortest - TOLERANCE:
            best, shortest = depart, duration
        if table.waiting <= TOLERANCE and len(problem.traffic) == 0:
            break
        depart = _next_departure(problem, table, depart)
        if depart > closes or not drive(problem, table, depart):
            break
        if table.lateness > lateness + TOLERANCE:
            break
    drive(problem, table, best)


@kernel
def schedule(problem: Problem, table: Timetable, not_before: float) -> int:
    """Depart for the least lateness, then the least duration, then the earliest. The faults.

    The totals are then final; the times of visits are so after another `drive`.
    """
    first = table.visits[0]
    vehicle, start = problem.vehicles[first.task], problem.tasks[first.task]
    faults = NOT_READY if first.ready > start.closes + TOLERANCE else 0
    if not drive(problem, table, max(start.opens, min(max(first.ready, not_before), start.closes))):
        faults |= MISSED_WINDOW
    elif len(problem.traffic) > 0 or (problem.has_several_windows and table.waiting > 0):
        _search_departures(problem, table, vehicle)
    elif table.waiting > 0:
        depart = latest_departure(problem, table, table.end, True)
        table.waiting -= depart - table.depart
        table.depart = depart
    within_cap = table.end - vehicle.max_duration
    may_wait_less = not faults and problem.has_dues and within_cap > table.depart + TOLERANCE
    if may_wait_less and within_cap <= latest_departure(problem, table, table.end, False):
        drive(problem, table, within_cap)  # the cap is hard, and due times are not
    return faults | _hours_faults(problem, table, vehicle, table.depart)
