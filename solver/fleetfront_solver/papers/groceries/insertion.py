"""Puts clients into routes that stay valid. All three algorithms complete their children so."""

from fleetfront_solver.kernels.chance import uniform
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.problem import DELIVERY, NONE, Problem
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE, Segment, join
from fleetfront_solver.kernels.structs import Struct, Table, Vector
from fleetfront_solver.papers.draft import Draft, adopt, detour, empty_route, fits, minutes
from fleetfront_solver.papers.operators import shuffle


class Reach(Struct):
    """Bounds on the timing around a task in a route. Both include the task."""

    from_start: Segment
    to_end: Segment


class Nursery(Struct):
    draft: Draft
    clients: Vector[int]  # the tasks to serve
    is_routed: Vector[bool]  # [task]
    reaches: Vector[Reach]  # [task]
    room: Table[float]  # [vehicle][unit]: for more deliveries
    taken: Vector[bool]  # [task]: scratch space of the order crossover
    sequence: Vector[int]  # a G1 being made


@inline
def _alone(problem: Problem, index: int) -> Segment:
    task = problem.tasks[index]
    return Segment(task.service, task.opens, task.closes)


@inline
def _size(problem: Problem, unit: int, task: int) -> float:
    return problem.sizes[unit][task] if problem.tasks[task].kind == DELIVERY else 0.0


@kernel
def refresh(nursery: Nursery, vehicle: int) -> None:
    """Bring `is_routed`, `reaches` and `room` up to date with a route."""
    problem, stops, reaches = nursery.draft.problem, nursery.draft.stops[vehicle], nursery.reaches
    last = nursery.draft.routes[vehicle].size - 1
    head, tail = _alone(problem, vehicle), _alone(problem, stops[last])
    for step in range(last):
        reaches[stops[step]].from_start, reaches[stops[last - step]].to_end = head, tail
        later, earlier = stops[step + 1], stops[last - step - 1]
        head = join(head, minutes(problem, stops[step], later), _alone(problem, later))
        tail = join(_alone(problem, earlier), minutes(problem, earlier, stops[last - step]), tail)
        nursery.is_routed[later] = True
    reaches[vehicle].to_end = tail
    for unit in range(len(problem.sizes)):
        nursery.room[vehicle][unit] = problem.capacities[vehicle][unit]
        for position in range(1, last):
            nursery.room[vehicle][unit] -= _size(problem, unit, stops[position])


@kernel
def begin(nursery: Nursery) -> None:
    for vehicle in range(len(nursery.draft.routes)):
        empty_route(nursery.draft, vehicle)
        refresh(nursery, vehicle)
    for index in range(len(nursery.clients)):
        nursery.is_routed[nursery.clients[index]] = False


@inline
def _write_insertion(draft: Draft, vehicle: int, position: int, task: int) -> int:
    stops, size = draft.stops[vehicle], draft.routes[vehicle].size
    draft.trial[copy_stops(stops, 0, position, draft.trial, 0)] = task
    return copy_stops(stops, position, size, draft.trial, position + 1)


@kernel
def add_route(nursery: Nursery, vehicle: int, tasks: Vector[int], first: int, last: int) -> None:
    """Give an unused vehicle these tasks, but for those that would break a rule."""
    draft = nursery.draft
    draft.trial[0] = vehicle
    size = copy_stops(tasks, first, last, draft.trial, 1)
    draft.trial[size] = draft.problem.vehicles[vehicle].end
    if not adopt(draft, size + 1):
        for index in range(first, last):
            position = draft.routes[vehicle].size - 1
            adopt(draft, _write_insertion(draft, vehicle, position, tasks[index]))
    refresh(nursery, vehicle)


@inline
def _has_room(nursery: Nursery, vehicle: int, task: int) -> bool:
    for unit in range(len(nursery.room[vehicle])):
        if _size(nursery.draft.problem, unit, task) > nursery.room[vehicle][unit] + TOLERANCE:
            return False
    return True


@inline
def _duration_with(nursery: Nursery, before: int, task: int, after: int) -> float:
    """At least NEVER if a window cannot be kept."""
    problem, reaches = nursery.draft.problem, nursery.reaches
    head = join(reaches[before].from_start, minutes(problem, before, task), _alone(problem, task))
    return join(head, minutes(problem, task, after), reaches[after].to_end).duration


@kernel
def insert(nursery: Nursery, task: int, at_random: bool) -> None:
    """Put a client in a feasible position: any, or that which adds least driving and duration."""
    draft = nursery.draft
    lowest, chosen, place = NEVER, NONE, NONE
    for vehicle in range(len(draft.routes)):
        stops, duration = draft.stops[vehicle], nursery.reaches[vehicle].to_end.duration
        for at in range(1, draft.routes[vehicle].size if _has_room(nursery, vehicle, task) else 0):
            price = _duration_with(nursery, stops[at - 1], task, stops[at]) - duration
            if price > NEVER / 2:
                continue
            price += detour(draft, stops[at - 1], task, stops[at])
            price = uniform(draft.dice) if at_random else price
            if price < lowest and fits(draft, _write_insertion(draft, vehicle, at, task)):
                lowest, chosen, place = price, vehicle, at
    if chosen != NONE:
        adopt(draft, _write_insertion(draft, chosen, place, task))
        refresh(nursery, chosen)


@kernel
def complete(nursery: Nursery, at_random: bool) -> None:
    count = 0
    for index in range(len(nursery.clients)):
        if not nursery.is_routed[nursery.clients[index]]:
            nursery.sequence[count] = nursery.clients[index]
            count += 1
    shuffle(nursery.sequence, count, nursery.draft.dice)
    for index in range(count):
        insert(nursery, nursery.sequence[index], at_random)
