"""A day together with its `Problem`."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from fleetfront_solver.encoding.eligibility import access_key, refusal, vehicle_kinds
from fleetfront_solver.encoding.matrices import encode_travel
from fleetfront_solver.encoding.tasks import Label, TaskList, records
from fleetfront_solver.kernels import problem as kernel
from fleetfront_solver.kernels.problem import HORIZON, NONE, Problem
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.model.day import COMPARTMENTS, Day, FixedStop, Order
from fleetfront_solver.model.plan import Route, Stop
from fleetfront_solver.model.reasons import proven_reasons
from fleetfront_solver.model.travel import TravelMatrix, travel_matrix
from fleetfront_solver.model.values import DEFAULT_UNIT

CARRIED_NEED = 30_000  # above any number of orders: a parcel that is aboard must be delivered


class Instance:
    """The kernels' view of a day, and the names to read their answers by."""

    def __init__(self, day: Day, travel: TravelMatrix | None = None) -> None:
        self.day, self.travel = day, travel or travel_matrix(day)
        self.proven = proven_reasons(day, self.travel)
        self.vehicle_numbers = {vehicle.id: number for number, vehicle in enumerate(day.fleet)}
        self.units = _units(day)
        self.task_list = TaskList(day, self.travel.index)
        self.tasks = self.task_list.tasks()
        fleet, travel_fields = self._encode_fleet(), encode_travel(day, self.travel)
        sizes = [[size.get(unit, 0.0) for size in self.task_list.sizes] for unit in self.units]
        lockers = self.task_list.lockers.values()
        compartments = [[locker.room_for(size) for size in COMPARTMENTS] for locker in lockers]
        self.vehicles = fleet["vehicles"]
        self.requests, allowed = self._encode_requests(fleet, travel_fields, np.array(sizes))
        self.problem = Problem(
            tasks=self.tasks,
            windows=self.task_list.windows(),
            requests=self.requests,
            allowed=allowed,
            sizes=sizes,
            compartments=np.minimum(np.reshape(compartments, (-1, len(COMPARTMENTS))), 2**30),
            first_job=self.task_list.first_job,
            stock_unit=self.units.index(DEFAULT_UNIT) if day.stock else 0,
            **fleet,
            **travel_fields,
            **self._rules_in_use(),
        )

    def task_of(self, vehicle: int, stop: Stop | FixedStop) -> int:
        """The task that a stop on this vehicle's route stands for, or NONE."""
        if stop.type == "break":
            return self.task_list.pauses[vehicle]
        if stop.type == "reload":
            return self.task_list.reloads[vehicle].start
        order = None if stop.type == "stock" else stop.order
        return self.task_list.by_label.get(Label(stop.type, order, stop.place), NONE)

    def tour_of(self, routes: Iterable[Route]) -> np.ndarray:
        """What this day still knows of some routes, as a tour."""
        tasks: list[int] = []
        for route in routes:
            if (vehicle := self.vehicle_numbers.get(route.vehicle)) is not None:
                tasks += [vehicle, *(self.task_of(vehicle, stop) for stop in route.stops)]
        return np.array([task for task in tasks if task != NONE], np.int32)

    def _encode_fleet(self) -> dict[str, Any]:
        fleet, kinds = self.day.fleet, vehicle_kinds(self.day)
        fixed_stops: list[int] = []
        rows = []
        for number, vehicle in enumerate(fleet):
            reloads = self.task_list.reloads[number]
            row = {
                "kind": kinds[number],
                "end": self.task_list.ends[number],
                "pause": self.task_list.pauses[number],
                "first_reload": reloads.start,
                "reloads": len(reloads),
                "open_ended": vehicle.end is None,
                "max_duration": HORIZON if vehicle.max_duration is None else vehicle.max_duration,
                "fixed_cost": vehicle.fixed_cost,
                "cost_per_km": vehicle.cost_per_km,
                "cost_per_minute": vehicle.cost_per_hour / 60,
            }
            rows.append(row | self._encode_fixed(number, fixed_stops))
        return {
            "vehicles": records(kernel.Vehicle.dtype, rows),
            "fixed_stops": np.array(fixed_stops, np.int32),
            "capacities": np.array([[v.capacity.get(u, NEVER) for u in self.units] for v in fleet]),
            "kind_members": np.argsort(kinds, kind="stable"),
            "kind_starts": np.cumsum([0, *np.bincount(kinds)]),
        }

    def _encode_fixed(self, vehicle: int, fixed_stops: list[int]) -> dict[str, Any]:
        """The vehicle's fields for its fixed part, whose tasks are added to `fixed_stops`."""
        first, fixed = len(fixed_stops), self.day.fleet[vehicle].fixed
        fields: dict[str, Any] = {"first_fixed": first, "fixed_break": NONE}
        if fixed is None:
            return fields
        reloads = iter(self.task_list.reloads[vehicle])
        for stop in fixed.stops:
            if stop.type == "break":
                fields["fixed_break"] = len(fixed_stops) - first
            else:
                is_reload = stop.type == "reload"
                fixed_stops.append(next(reloads) if is_reload else self.task_of(vehicle, stop))
        count = len(fixed_stops) - first
        return fields | {"fixed": count, "closed": fixed.closed, "free_at": fixed.free_at or 0.0}

    def _encode_requests(
        self, fleet: dict[str, Any], travel: dict[str, Any], sizes: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        day, tasks = self.day, self.tasks
        owners = np.repeat(np.arange(len(day.fleet)), fleet["vehicles"]["fixed"])
        fixed_on = dict(zip(fleet["fixed_stops"].tolist(), owners.tolist(), strict=True))
        accesses: dict[Hashable, tuple[int, Order | None]] = {None: (0, None)}  # 0 is for stock
        bundles: dict[Hashable, int] = {}
        kinds, rows = tasks["kind"].tolist(), []
        for request, own in self.task_list.of_request.items():
            pickup, choices = (own[0], own[1:]) if kinds[own[0]] == kernel.PICKUP else (NONE, own)
            movable = not any(task in fixed_on for task in choices)
            row = {"pickup": pickup, "first": choices[0], "choices": len(choices), "bundle": NONE}
            row |= {"carrier": fixed_on.get(pickup, NONE), "movable": movable}
            row["need"] = kinds[own[0]] == kernel.DEMAND
            if request < len(day.orders):
                order = day.orders[request]
                row["access"] = accesses.setdefault(access_key(day, order), (len(accesses), order))[
                    0
                ]
                row["compartment"] = COMPARTMENTS.index(order.compartment)
                row["need"] = CARRIED_NEED if pickup in fixed_on else not order.optional
                row["movable"] = movable and (pickup in fixed_on or order.id not in self.proven)
                if kinds[own[0]] == kernel.DELIVERY and self._can_bundle(order):
                    key = (order.to[0], row["access"], *order.windows)
                    row["bundle"] = bundles.setdefault(key, len(bundles))
            rows.append(row)
        requests = records(kernel.Request.dtype, rows)
        largest = np.maximum(fleet["capacities"].max(axis=0), 1e-9)
        requests["bulk"] = (sizes[:, requests["first"]].T / largest).max(axis=1, initial=0)
        starts = np.unique(tasks["place"][: len(day.fleet)])
        nearest = travel["minutes"][starts].min(axis=0)
        requests["remoteness"] = np.minimum(nearest[tasks["place"][requests["first"]]], HORIZON)
        examples = [
            day.fleet[member] for member in fleet["kind_members"][fleet["kind_starts"][:-1]]
        ]
        allowed = [
            [order is None or refusal(day, order, vehicle) is None for vehicle in examples]
            for _, order in accesses.values()
        ]
        return requests, np.array(allowed)

    def _can_bundle(self, order: Order) -> bool:
        is_limited = order.to[0] in self.task_list.lockers
        return len(order.to) == 1 and not order.optional and not is_limited

    def _rules_in_use(self) -> dict[str, bool]:
        tasks, vehicles, bundles = self.tasks, self.vehicles, self.requests["bundle"]
        kinds = set(tasks["kind"].tolist())
        rules = {
            "has_dues": tasks["priority"].any(),
            "has_ready": tasks["ready"].any(),
            "has_optional": (self.requests["need"] == 0).any(),
            "has_shipments": kernel.PICKUP in kinds,
            "has_stock": bool(self.day.stock),
            "has_reloads": vehicles["reloads"].any(),
            "has_bundles": np.bincount(bundles[bundles != NONE]).max(initial=0) > 1,
            "has_several_windows": (tasks["windows"] > 1).any(),
        }
        estimated = rules["has_dues"] or rules["has_several_windows"] or kernel.BREAK in kinds
        rules["segments_exact"] = not (estimated or self.day.traffic)
        rules["deliveries_only"] = max(kinds) <= kernel.DELIVERY and not rules["has_reloads"]
        strands = kernel.COLLECTION in kinds and vehicles["open_ended"].any()
        loads_span_trips = rules["has_reloads"] and rules["has_shipments"]
        mixes_stock = self.day.stock and self.day.orders
        unsure = strands or loads_span_trips or mixes_stock
        rules["prices_exact"] = rules["segments_exact"] and not unsure
        return {rule: bool(applies) for rule, applies in rules.items()}


def _units(day: Day) -> Sequence[str]:
    """The load units of the day, those that vehicles limit first."""
    limited = [unit for vehicle in day.vehicles for unit in vehicle.capacity]
    carried = [unit for order in day.orders for unit in order.size]
    return list(dict.fromkeys(limited + carried + [DEFAULT_UNIT] * bool(day.stock))) or [
        DEFAULT_UNIT
    ]
