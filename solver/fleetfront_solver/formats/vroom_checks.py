"""What a VROOM problem holds that a day cannot express, or that VROOM itself would refuse."""

from collections.abc import Iterator

from fleetfront_solver.formats.vroom_input import Position, Problem, Task, Vehicle
from fleetfront_solver.model.faults import Fault

Location = int | Position  # a row of the matrices if there are any, or else a position


def locate(problem: Problem, index: int | None, position: Position | None) -> Location | None:
    return position if problem.tables().durations is None else index


def vroom_faults(problem: Problem) -> Iterator[Fault]:
    for vehicle in problem.vehicles:
        yield from _vehicle_features(vehicle, problem.vehicles[0])
    yield from _task_features(problem)
    yield from _job_features(problem)
    yield from _table_faults(problem)
    yield from _location_faults(problem)
    yield from _amount_faults(problem)


def _no_equivalent(record: str, field: str, what: str = "this") -> Fault:
    message = f"Fleetfront has no equivalent of {what}. Remove it to plan without it."
    return Fault(record, field, message, "unsupported")


def _vehicle_features(vehicle: Vehicle, first: Vehicle) -> Iterator[Fault]:
    label = f"vehicle {vehicle.id}"
    for key in ("max_tasks", "max_travel_time", "max_distance", "steps"):
        if getattr(vehicle, key) not in (None, []):
            yield _no_equivalent(label, key)
    for key in ("profile", "speed_factor"):
        if getattr(vehicle, key) != getattr(first, key):
            yield _no_equivalent(label, key, f"a {key} that differs between vehicles")
    if len(vehicle.breaks) > 1:
        yield _no_equivalent(label, "breaks", "a second break")
    for rest in vehicle.breaks:
        if len(rest.time_windows) != 1:
            yield _no_equivalent(label, "breaks.time_windows", "a break with no window, or several")
        if rest.max_load is not None:
            yield _no_equivalent(label, "breaks.max_load")
    if vehicle.costs and vehicle.costs.per_task_hour not in (0, vehicle.costs.per_hour):
        yield _no_equivalent(label, "costs.per_task_hour", "a rate that differs from per_hour")


def _task_features(problem: Problem) -> Iterator[Fault]:
    first_at: dict[Location | None, Task] = {}
    for label, task in problem.tasks():
        for key in ("setup_per_type", "service_per_type"):
            if getattr(task, key):
                yield _no_equivalent(label, key)
        first = first_at.setdefault(locate(problem, task.location_index, task.location), task)
        if task.setup != first.setup:
            yield _no_equivalent(label, "setup", "setups that differ at one location")
    ranked = [(f"job {job.id}", job.priority) for job in problem.jobs]
    ranked += [(f"shipment no. {n}", s.priority) for n, s in enumerate(problem.shipments, 1)]
    if len({priority for _, priority in ranked}) > 1:
        label = next(label for label, priority in ranked if priority)
        yield _no_equivalent(label, "priority", "priorities that decide which tasks are left out")


def _job_features(problem: Problem) -> Iterator[Fault]:
    delivers = [job for job in problem.jobs if any(job.delivery or job.amount)]
    collects = [job for job in problem.jobs if any(job.pickup)]
    for job in delivers:
        if any(job.pickup):
            yield _no_equivalent(f"job {job.id}", "pickup", "a pickup and a delivery in one job")
    for vehicle in problem.vehicles:
        for end, jobs, what in (("start", delivers, "deliver"), ("end", collects, "collect")):
            if jobs and getattr(vehicle, end) is None and getattr(vehicle, f"{end}_index") is None:
                message = f"In Fleetfront a vehicle with no {end} cannot {what} goods. Give it one."
                yield Fault(f"vehicle {vehicle.id}", end, message, "unsupported")


def _table_faults(problem: Problem) -> Iterator[Fault]:
    tables = problem.tables()
    if tables.costs is not None:
        yield _no_equivalent("matrices", "costs", "a matrix of costs")
    if problem.matrices and tables.durations is None:
        yield Fault("matrices", "durations", "Add them for the vehicles' profile.", "missing")
    elif tables.distances is not None and len(tables.distances) != len(tables.durations):
        yield Fault("matrices", "distances", "Give them as many rows as durations.", "bad_value")


def _location_faults(problem: Problem) -> Iterator[Fault]:
    uses = [(label, "location", t.location_index, t.location) for label, t in problem.tasks()]
    for vehicle in problem.vehicles:
        ends = [
            ("start", vehicle.start_index, vehicle.start),
            ("end", vehicle.end_index, vehicle.end),
        ]
        uses += [(f"vehicle {vehicle.id}", *end) for end in ends if end[1:] != (None, None)]
    durations = problem.tables().durations
    for label, key, index, position in uses:
        if durations is None and position is None:
            yield Fault(label, key, "With no matrices it is needed. Add [lon, lat].", "missing")
        elif durations is not None and (index is None or index >= len(durations)):
            message = f"Give a row of the matrices, from 0 to {len(durations) - 1}."
            yield Fault(label, f"{key}_index", message, "bad_value")


def _amount_faults(problem: Problem) -> Iterator[Fault]:
    amounts = [(f"vehicle {v.id}", "capacity", v.capacity) for v in problem.vehicles]
    for job in problem.jobs:
        amounts += [(f"job {job.id}", k, getattr(job, k)) for k in ("delivery", "pickup", "amount")]
    amounts += [
        (f"shipment no. {n}", "amount", s.amount) for n, s in enumerate(problem.shipments, 1)
    ]
    units = next((len(values) for _, _, values in amounts if values), 0)
    for label, key, values in amounts:
        if values and len(values) != units:
            message = f"It has {len(values)} amounts where others have {units}. Make them agree."
            yield Fault(label, key, message, "bad_value")
