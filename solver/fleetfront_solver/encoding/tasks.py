"""Numbers every stop that a day's routes can make, and describes it to the kernels."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from fleetfront_solver.kernels import problem as kinds
from fleetfront_solver.kernels.problem import HORIZON, NONE, Task, Window
from fleetfront_solver.model.day import Day, Locker, Order, Stock, Vehicle

Windows = Sequence[tuple[float, float]]


class Label(NamedTuple):
    """A task in the words of the plans file."""

    type: str
    order: str | None
    place: str | None


class TaskList:
    """Starts, ends, breaks and reloads, and then the tasks of each order and stock entry."""

    def __init__(self, day: Day, rows: Mapping[str, int]) -> None:
        self._day, self._rows = day, rows
        self._fields: list[dict[str, Any]] = []
        self._windows: list[tuple[float, float]] = []
        limited = [locker for locker in day.lockers if locker.free is not None]
        self.lockers: dict[str, Locker] = {locker.id: locker for locker in limited}
        self._locker_rows = {locker.id: row for row, locker in enumerate(limited)}
        self.labels: list[Label] = []
        self.sizes: list[Mapping[str, float]] = []
        self.of_request: dict[int, list[int]] = defaultdict(list)

        for vehicle in day.fleet:
            self._add_start(vehicle)
        self.ends = [self._add_end(vehicle) for vehicle in day.fleet]
        self.pauses = [self._add_break(vehicle) for vehicle in day.fleet]
        self.reloads = [self._add_reloads(vehicle) for vehicle in day.fleet]
        self.first_job = len(self.labels)
        for request, order in enumerate(day.orders):
            self._add_order(request, order)
        for request, entry in enumerate(day.stock, len(day.orders)):
            self._add_stock(request, entry)
        self.by_label = {label: task for task, label in enumerate(self.labels)}

    def tasks(self) -> np.ndarray:
        return records(Task.dtype, self._fields)

    def windows(self) -> np.ndarray:
        return np.array(self._windows, Window.dtype)

    def _add(
        self,
        kind: int,
        label: Label,
        windows: Windows,
        size: Mapping[str, float] | None = None,
        **fields: Any,
    ) -> int:
        task, windows = len(self.labels), windows or [(0.0, HORIZON)]
        place = self._day.places[label.place] if label.place else None
        self._fields.append(
            {
                "kind": kind,
                "place": self._rows[place.id] if place else len(self._rows),
                "request": NONE,
                "locker": NONE,
                "first_window": len(self._windows),
                "windows": len(windows),
                "opens": windows[0][0],
                "closes": windows[-1][1],
                "parking": place.parking if place else 0.0,
                "due": HORIZON,
            }
            | fields
        )
        if len(windows) > 1:
            self._windows += windows
        self.labels.append(label)
        self.sizes.append(size or {})
        if "request" in fields:
            self.of_request[fields["request"]].append(task)
        return task

    def _hours(self, depot: str | None) -> tuple[float, float]:
        windows = self._day.places[depot].windows if depot else []
        return windows[0] if windows else (0.0, HORIZON)

    def _add_start(self, vehicle: Vehicle) -> None:
        opens, closes = self._hours(vehicle.start)
        opens = max(opens, vehicle.shift[0] if vehicle.shift else 0.0)
        window = (vehicle.fixed.depart,) * 2 if vehicle.fixed else (opens, max(opens, closes))
        self._add(kinds.START, Label("start", None, vehicle.start), [window])

    def _add_end(self, vehicle: Vehicle) -> int:
        closes = min(self._hours(vehicle.end)[1], vehicle.shift[1] if vehicle.shift else HORIZON)
        return self._add(kinds.END, Label("end", None, vehicle.end), [(0.0, closes)])

    def _add_break(self, vehicle: Vehicle) -> int:
        if (pause := vehicle.break_) is None:
            return NONE
        label = Label("break", None, None)
        return self._add(kinds.BREAK, label, [pause.window], place=NONE, service=pause.duration)

    def _add_reloads(self, vehicle: Vehicle) -> range:
        """One for each further trip, and one at least, which a hand-made route may misuse."""
        first, label = len(self.labels), Label("reload", None, vehicle.start)
        fixed = sum(stop.type == "reload" for stop in vehicle.fixed.stops) if vehicle.fixed else 0
        usable = min(vehicle.max_trips - 1, len(self._day.orders) + fixed) if vehicle.start else 0
        for _ in range(max(usable, 1)):
            window = (0.0, self._hours(vehicle.start)[1])
            self._add(kinds.RELOAD, label, [window], service=vehicle.reload_time)
        return range(first, first + usable)

    def _add_order(self, request: int, order: Order) -> None:
        day, is_loaded = self._day, self._day.is_depot_loaded(order)
        if order.from_ and not is_loaded:
            self._add(
                kinds.PICKUP if order.to else kinds.COLLECTION,
                Label("pickup", order.id, order.from_),
                order.pickup_windows or day.places[order.from_].windows,
                order.size,
                request=request,
                service=order.pickup_service,
                reward=0.0 if order.to else order.reward,
            )
        has_due = order.due is not None and order.priority > 0
        for place in order.to:
            self._add(
                kinds.DELIVERY if is_loaded else kinds.DROP,
                Label("delivery", order.id, place),
                order.windows or day.places[place].windows,
                order.size,
                request=request,
                locker=self._locker_rows.get(place, NONE),
                service=order.service,
                ready=order.ready or 0.0,
                reward=order.reward,
                **({"due": order.due, "priority": order.priority} if has_due else {}),
            )

    def _add_stock(self, request: int, entry: Stock) -> None:
        self._add(
            kinds.DEMAND if entry.demand else kinds.SUPPLY,
            Label("stock", None, entry.place),
            entry.windows or self._day.places[entry.place].windows,
            request=request,
            service=entry.service,
            stock=entry.supply - entry.demand,
        )


def records(dtype: np.dtype, rows: Sequence[Mapping[str, Any]]) -> np.ndarray:
    """A vector of structs. A field that a row leaves out is zero."""
    names = dtype.names or ()
    return np.array([tuple([row.get(name, 0) for name in names]) for row in rows], dtype)
