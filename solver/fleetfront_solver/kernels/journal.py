"""Changes to the plan, recorded so that a rejected step restores only what it touched."""

from fleetfront_solver.kernels.caches import refresh
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.state import OPTIONAL, REQUIRED, Search
from fleetfront_solver.kernels.structs import Vector

UNCHANGED = -2


@inline
def copy_stops(source: Vector[int], first: int, last: int, target: Vector[int], at: int) -> int:
    """Copy positions `first` up to, not including, `last`. Gives the target's next position."""
    for position in range(first, last):
        target[at + position - first] = source[position]
    return at + last - first


@kernel
def touch(s: Search, vehicle: int) -> None:
    """Call before changing a vehicle's stops."""
    route = s.routes[vehicle]
    if route.saved_at == NONE:
        route.saved_at, route.saved_size = s.saved_count, route.size
        s.saved_count = copy_stops(s.stops[vehicle], 0, route.size, s.saved, s.saved_count)
        s.touched[s.touched_count] = vehicle
        s.touched_count += 1


@inline
def _unlink(s: Search, vehicle: int) -> None:
    stops = s.stops[vehicle]
    for position in range(1, s.routes[vehicle].size - 1):
        if s.nodes[stops[position]].route == vehicle:
            s.nodes[stops[position]].route = NONE


@kernel
def replace_route(s: Search, vehicle: int, stops: Vector[int], size: int) -> bool:
    touch(s, vehicle)
    _unlink(s, vehicle)
    copy_stops(stops, 0, size, s.stops[vehicle], 0)
    return refresh(s, vehicle, size)


@inline
def has_compartment(s: Search, task: int) -> bool:
    """Whether the locker that a task delivers to, if any, has room for its parcel."""
    locker = s.problem.tasks[task].locker
    if locker != NONE:
        for size in range(s.problem.requests[s.problem.tasks[task].request].compartment + 1):
            if s.compartments[locker][size] <= 0:
                return False
    return True


@inline
def _fill_compartments(s: Search, request: int, task: int, parcels: int) -> None:
    if task != NONE and s.problem.tasks[task].locker != NONE:
        room = s.compartments[s.problem.tasks[task].locker]
        for size in range(s.problem.requests[request].compartment + 1):
            room[size] -= parcels


@kernel
def mark_served(s: Search, request: int, task: int) -> None:
    """Record which task serves a request, or NONE, with no way to undo it."""
    before, spec = s.served[request], s.problem.requests[request]
    s.served[request] = task
    _fill_compartments(s, request, before, -1)
    _fill_compartments(s, request, task, 1)
    if (before == NONE) == (task == NONE) or not spec.movable:
        return
    row = REQUIRED if spec.need else OPTIONAL
    absent, count = s.absent[row], s.absent_counts[row]
    if task == NONE:
        absent[count], s.absent_slots[request] = request, count
        s.absent_counts[row] = count + 1
        s.missing += spec.need
    else:
        last, slot = absent[count - 1], s.absent_slots[request]
        absent[slot], s.absent_slots[last] = last, slot
        s.absent_counts[row] = count - 1
        s.missing -= spec.need


@inline
def serve(s: Search, request: int, task: int) -> None:
    if s.was_served[request] == UNCHANGED:
        s.was_served[request] = s.served[request]
        s.changed[s.changed_count] = request
        s.changed_count += 1
    mark_served(s, request, task)


@inline
def lift(s: Search, task: int) -> None:
    touch(s, s.nodes[task].route)
    s.nodes[task].route = NONE


@kernel
def withdraw(s: Search, request: int) -> None:
    """Leave a served request out. Its tasks stay in the route until `close_ranks`."""
    spec = s.problem.requests[request]
    lift(s, s.served[request])
    if spec.pickup != NONE and spec.carrier == NONE:
        s.nodes[spec.pickup].route = NONE
    serve(s, request, NONE)


@kernel
def close_ranks(s: Search, vehicle: int) -> bool:
    """Drop the tasks that were lifted from a route. Whether it is still valid."""
    stops, size, jobs = s.stops[vehicle], 1, 0
    for position in range(1, s.routes[vehicle].size):
        task = stops[position]
        if s.nodes[task].route == vehicle:
            stops[size] = task
            size += 1
            jobs += task >= s.problem.first_job
    if jobs == 0 and s.problem.vehicles[vehicle].fixed == 0:
        for position in range(1, size - 1):
            s.nodes[stops[position]].route = NONE
        stops[1], size = stops[size - 1], 2
    return refresh(s, vehicle, size)


@kernel
def keep(s: Search) -> None:
    """End the step with its changes standing."""
    for index in range(s.touched_count):
        s.routes[s.touched[index]].saved_at = NONE
    for index in range(s.changed_count):
        s.was_served[s.changed[index]] = UNCHANGED
    s.touched_count = s.saved_count = s.changed_count = 0
    s.spent, s.broken = 0.0, False


@kernel
def undo(s: Search) -> None:
    """End the step with the plan as it was."""
    for index in range(s.touched_count):
        _unlink(s, s.touched[index])
    for index in range(s.touched_count):
        vehicle = s.touched[index]
        first, size = s.routes[vehicle].saved_at, s.routes[vehicle].saved_size
        copy_stops(s.saved, first, first + size, s.stops[vehicle], 0)
        refresh(s, vehicle, size)
    for index in range(s.changed_count):
        mark_served(s, s.changed[index], s.was_served[s.changed[index]])
    keep(s)


@kernel
def spare_vehicle(s: Search, kind: int) -> int:
    """An unused vehicle of a kind, or NONE."""
    if s.idle[kind] == 0:
        return NONE
    member = s.problem.kind_starts[kind]
    while s.routes[s.spares[kind]].size > 2:
        s.spares[kind] = s.problem.kind_members[member]
        member += 1
    return s.spares[kind]


@inline
def spare_reload(s: Search, vehicle: int) -> int:
    """A reload that the vehicle's route does not make yet, or NONE."""
    spec = s.problem.vehicles[vehicle]
    for task in range(spec.first_reload, spec.first_reload + spec.reloads):
        if s.nodes[task].route == NONE:
            return task
    return NONE
