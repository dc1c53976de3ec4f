"""VROOM's JSON input as a day."""

import datetime
from typing import Any

import numpy as np

from fleetfront_solver.formats.instance import Instance, Json, refuse
from fleetfront_solver.formats.vroom_checks import Location, locate, vroom_faults
from fleetfront_solver.formats.vroom_input import (
    Costs,
    Job,
    Position,
    Problem,
    Shipment,
    Task,
    Vehicle,
    parse_problem,
)
from fleetfront_solver.model.day import Travel
from fleetfront_solver.model.faults import DayError
from fleetfront_solver.model.limits import MAX_MINUTES
from fleetfront_solver.model.matrix import Array
from fleetfront_solver.model.parse import parse_day
from fleetfront_solver.model.values import DEFAULT_UNIT

_DAY_SECONDS = 86_400
_TIMESTAMPS = (1e8, 4e9)  # 1973 to 2096; VROOM's "never" of 2**32 - 1 lies above


def is_vroom(data: Any) -> bool:
    if not isinstance(data, dict) or data.keys() & {"depots", "clients", "lockers", "orders"}:
        return False
    return bool(data.keys() & {"jobs", "shipments"})


def read_vroom(data: Json) -> Instance:
    problem = parse_problem(data)
    if faults := list(vroom_faults(problem)):
        raise DayError(faults)
    converter = _Converter(problem)
    objective = "cost" if converter.is_priced else "driving_time"
    return Instance(parse_day(converter.day()), "VROOM", (objective,))


class _Converter:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.is_priced = any(vehicle.costs for vehicle in problem.vehicles)
        self.all_have_starts = all(v.start or v.start_index is not None for v in problem.vehicles)
        self.midnight = _midnight(problem)
        self.depots: dict[Location, Json] = {}
        self.clients: dict[Location, Json] = {}

    def day(self) -> Json:
        problem = self.problem
        vehicles = [self._vehicle(vehicle) for vehicle in problem.vehicles]
        orders = [self._job(job) for job in problem.jobs]
        orders += [self._shipment(n, shipment) for n, shipment in enumerate(problem.shipments, 1)]
        date = datetime.datetime.fromtimestamp(self.midnight, datetime.UTC).date()
        return {
            "date": date if self.midnight else None,
            "depots": list(self.depots.values()),
            "clients": list(self.clients.values()),
            "vehicles": vehicles,
            "orders": orders,
            "travel": self._travel(),
        }

    def _window(self, span: tuple[float, float]) -> list[float]:
        return [min(max(0, (second - self.midnight) / 60), MAX_MINUTES) for second in span]

    def _place(self, kind: str, index: int | None, position: Position | None) -> Json | None:
        """The depot or client at a location, which is made on first use."""
        location = locate(self.problem, index, position)
        if location is None:
            return None
        places = self.depots if kind == "depot" else self.clients
        number = location if isinstance(location, int) else len(places) + 1
        place = places.setdefault(location, {"id": f"{kind}-{number}"})
        if position:
            place |= {"lon": position[0], "lat": position[1]}
        return place

    def _vehicle(self, vehicle: Vehicle) -> Json:
        start = self._place("depot", vehicle.start_index, vehicle.start)
        end = self._place("depot", vehicle.end_index, vehicle.end)
        record = {
            "id": str(vehicle.id),
            "name": vehicle.description,
            "start": start and start["id"],
            "end": end and end["id"],
            "capacity": _amounts(vehicle.capacity),
            "skills": [str(skill) for skill in vehicle.skills],
            "shift": vehicle.time_window and self._window(vehicle.time_window),
        }
        for rest in vehicle.breaks:
            window = self._window(rest.time_windows[0])
            record["break"] = {"duration": rest.service / 60, "window": window}
        if self.is_priced:
            costs = vehicle.costs or Costs()
            record["fixed_cost"], record["cost_per_km"] = costs.fixed, costs.per_km
            record["cost_per_hour"] = costs.per_hour
        return record

    def _visit(self, task: Task, is_pickup: bool) -> Json:
        """The keys of an order that describe one of its ends."""
        place = self._place("client", task.location_index, task.location)
        assert place is not None  # a task with no location has been refused
        place["parking"] = task.setup / 60
        prefix = "pickup_" if is_pickup else ""
        return {
            "from" if is_pickup else "to": place["id"],
            f"{prefix}service": task.service / 60,
            f"{prefix}windows": [self._window(span) for span in task.time_windows],
        }

    def _job(self, job: Job) -> Json:
        order = {"id": str(job.id), "name": job.description, "skills": list(map(str, job.skills))}
        if any(job.pickup):
            return order | self._visit(job, is_pickup=True) | {"size": _amounts(job.pickup)}
        if self.all_have_starts:
            size = _amounts(job.delivery or job.amount)
            return order | self._visit(job, is_pickup=False) | {"size": size}
        # A call with no goods needs no depot, so it becomes a shipment to the same place.
        visit = self._visit(job, is_pickup=True)
        return order | visit | {"to": visit["from"]}

    def _shipment(self, number: int, shipment: Shipment) -> Json:
        pickup, delivery = shipment.pickup, shipment.delivery
        return {
            "id": f"shipment-{number if pickup.id is None else pickup.id}",
            "name": delivery.description or pickup.description,
            "size": _amounts(shipment.amount),
            "skills": [str(skill) for skill in shipment.skills],
            **self._visit(pickup, is_pickup=True),
            **self._visit(delivery, is_pickup=False),
        }

    def _travel(self) -> Json:
        tables = self.problem.tables()
        pace = self.problem.vehicles[0].speed_factor if self.problem.vehicles else 1
        if tables.durations is None:
            return {"source": "estimate", "speed": (Travel.model_validate({}).speed or 0) * pace}
        places = [*self.depots.items(), *self.clients.items()]
        rows = np.array([row for row, _ in places], dtype=np.intp)
        return {
            "source": "matrix",
            "places": [place["id"] for _, place in places],
            "minutes": _cells("durations", tables.durations, rows) / (60 * pace),
            "km": _cells("distances", tables.distances, rows) / 1000 if tables.distances else None,
        }


def _midnight(problem: Problem) -> float:
    """Zero, or for times that are Unix timestamps, the midnight (UTC) before the first."""
    spans = [vehicle.time_window for vehicle in problem.vehicles if vehicle.time_window]
    spans += [span for v in problem.vehicles for rest in v.breaks for span in rest.time_windows]
    spans += [span for _, task in problem.tasks() for span in task.time_windows]
    if not any(_TIMESTAMPS[0] < start < _TIMESTAMPS[1] for start, _ in spans):
        return 0
    first = min(time for span in spans for time in span if time > _TIMESTAMPS[0])
    return first - first % _DAY_SECONDS


def _amounts(values: list[float]) -> dict[str, float]:
    if len(values) == 1:
        return {DEFAULT_UNIT: values[0]}
    return {f"load{number}": value for number, value in enumerate(values, 1)}


def _cells(name: str, table: list[list[Any]], rows: Any) -> Array:
    """The part of a table that these locations use, with a null as no way through."""
    if any(set(map(type, row)) - {int, float, type(None)} for row in table):
        raise refuse("matrices", name, "It must hold only numbers. Correct it.")
    try:
        cells = np.array(table, dtype=float).reshape(len(table), len(table))[np.ix_(rows, rows)]
    except OverflowError:
        raise refuse("matrices", name, "It holds a huge number. Use null for no way.") from None
    return np.where(np.isnan(cells), np.inf, cells)
