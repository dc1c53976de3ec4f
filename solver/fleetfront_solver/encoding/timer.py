"""Turns sequences of tasks into the timed routes and valued plans of the plans file."""

from collections.abc import Iterator, Sequence

import numpy as np

from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.encoding.violations import violations
from fleetfront_solver.kernels import state
from fleetfront_solver.kernels.evaluate import evaluate_in_full
from fleetfront_solver.kernels.objectives import Tally, measure_tally
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.kernels.timetable import new_timetable
from fleetfront_solver.model.objectives import MAXIMISED, OBJECTIVES
from fleetfront_solver.model.plan import Plan, Route
from fleetfront_solver.model.reasons import explain

_DECIMALS = 4  # of the times and loads of stops; totals and departures are not rounded
_TOTALS = ("duration", "driving", "distance", "lateness", "reward")


def split_tour(tour: np.ndarray, vehicles: int) -> Iterator[tuple[int, np.ndarray]]:
    """Each vehicle of a tour, with its tasks."""
    for part in np.split(tour, np.flatnonzero(tour < vehicles))[1:]:
        yield int(part[0]), part[1:]


class RouteTimer:
    """The exact evaluator for one thread."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._table = new_timetable(instance.problem)

    def route(self, vehicle: int, tasks: Sequence[int] | np.ndarray, add_break: bool) -> Route:
        """Time the tasks in this order. With `add_break`, the best moment for it is found."""
        instance, size = self._instance, len(tasks) + 2
        if size >= len(self._table.stops):
            self._table = new_timetable(instance.problem, size)
        table, spec = self._table, instance.day.fleet[vehicle]
        array(table.stops)[:size] = [vehicle, *tasks, instance.task_list.ends[vehicle]]
        faults = evaluate_in_full(instance.problem, table, size, add_break)
        duration, loads = table.end - table.depart, self._loads()
        cost = spec.fixed_cost + spec.cost_per_km * table.distance
        route = Route.model_validate(
            {
                "vehicle": spec.id,
                "depart": table.depart,
                "stops": self._stops(loads[1:]),
                "end": table.end,
                "duration": duration,
                "driving": table.driving,
                "waiting": table.waiting,
                "distance": table.distance,
                "lateness": table.lateness,
                "cost": cost + spec.cost_per_hour * duration / 60,
                "reward": table.reward,
                "load": loads[0],
            }
        )
        if faults:
            route.violations = list(violations(instance, table, route, faults))
        return route

    def values(self, routes: Sequence[Route], objectives: Sequence[str]) -> dict[str, float]:
        instance = self._instance
        totals = state.Route.zeros(len(instance.vehicles))
        used = [instance.vehicle_numbers[route.vehicle] for route in routes]
        totals["size"][used] = [len(route.stops) + 2 for route in routes]
        for name in _TOTALS:
            totals[name][used] = [getattr(route, name) for route in routes]
        tally = Tally(routes=totals, values=np.zeros(len(OBJECTIVES)))
        measure_tally(instance.problem, tally)
        values = dict(zip(OBJECTIVES, array(tally.values).tolist(), strict=True))
        return {
            name: 0.0 - values[name] if name in MAXIMISED else values[name] for name in objectives
        }

    def plan(self, routes: list[Route], objectives: Sequence[str]) -> Plan:
        instance = self._instance
        unassigned = explain(instance.day, instance.proven, routes, instance.travel)
        for entry in unassigned:
            entry.optional = bool(entry.order and instance.day.orders_by_id[entry.order].optional)
        return Plan(values=self.values(routes, objectives), routes=routes, unassigned=unassigned)

    def _loads(self) -> list[dict[str, float]]:
        table, problem = self._table, self._instance.problem
        loads = array(table.loads)[:, : table.size - 1].copy()
        if problem.has_stock:
            loads[problem.stock_unit] += array(table.stock)[: table.size - 1]
        units = self._instance.units
        return [dict(zip(units, row, strict=True)) for row in (loads.round(6).T + 0.0).tolist()]

    def _stops(self, loads: list[dict[str, float]]) -> list[dict[str, object]]:
        visits = array(self._table.visits)[1 : self._table.size - 1]
        tasks, labels = self._instance.tasks[visits["task"]], self._instance.task_list.labels
        arrival, start = visits["arrival"], visits["start"]
        late = np.maximum(start + tasks["service"] - tasks["due"], 0)
        wait = np.maximum(start - arrival - visits["parking"], 0)
        times = np.column_stack([arrival, start, visits["leave"], wait, late]).round(_DECIMALS)
        return [
            {
                "type": labels[task].type,
                "order": labels[task].order,
                "place": labels[task].place,
                "arrival": row[0],
                "start": row[1],
                "leave": row[2],
                "wait": row[3],
                "late": row[4],
                "load": load,
            }
            for task, row, load in zip(visits["task"].tolist(), times.tolist(), loads, strict=True)
        ]
