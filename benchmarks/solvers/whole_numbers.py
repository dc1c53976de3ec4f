"""A case in the whole numbers that the peers need, as a list of calls on vehicles."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from benchmarks.harness.cases import Case
from benchmarks.harness.jobs import CannotExpressError
from fleetfront_solver import Route, Stop
from fleetfront_solver.model.day import Order, Vehicle
from fleetfront_solver.model.plan import StopType
from fleetfront_solver.model.reach import hours_of, visits_of

_SCALES = (10, 100, 1000)
_HORIZON = 100_000  # minutes, where the day itself sets no end


@dataclass(frozen=True)
class Call:
    """A stop that a plan may make. `load` is an order's size, or the change in stock."""

    stop: Stop
    place: int
    opens: int
    closes: int
    service: int
    load: list[int]
    order: Order | None = None


@dataclass(frozen=True)
class Kind:
    """Vehicles that are alike."""

    names: list[str]
    start: int
    end: int
    leaves: int
    returns: int
    max_duration: int | None
    capacity: list[int]
    reloads: int


class WholeNumbers:
    """Times, lengths and loads are all multiplied by `scale`.

    That is the least one that keeps travel exact, or else 1,000 with travel rounded up, as
    Fleetfront's own kernels do. Parking is part of the time of each leg that ends at its place.
    """

    def __init__(self, case: Case) -> None:
        self.case, day, minutes = case, case.day, case.travel.minutes
        self.scale = next((s for s in _SCALES if _is_whole(minutes * s)), _SCALES[-1])
        self.refuse(_rules_beyond_the_harness(case))
        timed = minutes + [place.parking for place in day.places.values()]
        np.fill_diagonal(timed, 0)
        self.durations = np.ceil(timed * self.scale - 1e-6).astype(np.int64)
        self.lengths: np.ndarray = np.rint(case.lengths * self.scale).astype(np.int64)
        self.vehicle_cost = self.whole(case.vehicle_cost)
        self.units = sorted({unit for vehicle in day.vehicles for unit in vehicle.capacity})
        self.kinds = [self._kind(vehicle) for vehicle in day.vehicles]
        self.horizon = max(kind.returns for kind in self.kinds)
        calls = [self._calls(order) for order in day.orders]
        self.deliveries = [pair[0] for pair in calls if len(pair) == 1]
        self.shipments = [(pair[0], pair[1]) for pair in calls if len(pair) == 2]
        self.stock = list(self._stock_calls())

    def whole(self, value: float) -> int:
        return round(value * self.scale)

    def refuse(self, rules: Mapping[str, object]) -> None:
        """Raise CannotExpressError for each of these rules that is in use."""
        if used := [name for name, is_used in rules.items() if is_used]:
            raise CannotExpressError(", ".join(used))

    def routes(self, tours: Iterable[tuple[int, Sequence[Stop]]]) -> list[Route]:
        """Routes from each one's kind of vehicle and its stops."""
        free = [iter(kind.names) for kind in self.kinds]
        return [Route(vehicle=next(free[kind]), stops=list(s)) for kind, s in tours if s]

    def _kind(self, vehicle: Vehicle) -> Kind:
        hours, index = hours_of(self.case.day, vehicle), self.case.travel.index
        returns = min(hours.returns, _HORIZON)
        is_capped = hours.max_duration < returns - hours.leaves
        return Kind(
            names=[single.id for single in vehicle.singles()],
            start=index[str(vehicle.start)],
            end=index[str(vehicle.end)],
            leaves=self.whole(hours.leaves),
            returns=self.whole(returns),
            max_duration=self.whole(hours.max_duration) if is_capped else None,
            capacity=[self.whole(vehicle.capacity[unit]) for unit in self.units],
            reloads=vehicle.max_trips - 1,
        )

    def _window(self, windows: Sequence[tuple[float, float]]) -> tuple[int, int]:
        self.refuse({"several windows (not wired to the peers)": len(windows) > 1})
        opens, closes = windows[0] if windows else (0, _HORIZON)
        return self.whole(opens), max(self.whole(opens), min(self.whole(closes), self.horizon))

    def _calls(self, order: Order) -> list[Call]:
        visits = visits_of(self.case.day, order, order.to[0])
        kinds: list[StopType] = ["pickup", "delivery"]
        return [
            Call(
                Stop(type=kind, order=order.id, place=visit.place),
                self.case.travel.index[visit.place],
                *self._window(visit.windows),
                self.whole(visit.service),
                [self.whole(order.size.get(unit, 0)) for unit in self.units],
                order,
            )
            for kind, visit in zip(kinds[-len(visits) :], visits, strict=True)
        ]

    def _stock_calls(self) -> Iterator[Call]:
        for entry in self.case.day.stock:
            yield Call(
                Stop(type="stock", place=entry.place),
                self.case.travel.index[entry.place],
                *self._window(entry.windows or self.case.day.places[entry.place].windows),
                self.whole(entry.service),
                [self.whole(entry.supply - entry.demand)],
            )


def _is_whole(values: np.ndarray) -> bool:
    return bool(np.allclose(values, np.rint(values), rtol=0, atol=1e-6))


def _rules_beyond_the_harness(case: Case) -> dict[str, bool]:
    """Some peers have some of these; no benchmark family does, so none is translated."""
    day, orders, vehicles = case.day, case.day.orders, case.day.vehicles
    rules = {
        "traffic": bool(day.traffic),
        "closed roads": not math.isfinite(case.travel.minutes.max()),
        "compartments": any(locker.free is not None for locker in day.lockers),
        "alternatives or collections": any(len(order.to) != 1 for order in orders),
        "skills or locks": any(order.skills or order.vehicle for order in orders),
        "orders tied to a depot": any(o.from_ and day.is_depot_loaded(o) for o in orders),
        "breaks or fixed routes": any(v.break_ or v.fixed for v in vehicles),
        "open routes": any(v.start is None or v.end is None for v in vehicles),
        "reload times or hourly costs": any(v.reload_time or v.cost_per_hour for v in vehicles),
        "unlike load units": len({frozenset(v.capacity) for v in vehicles}) > 1,
    }
    return {f"{name} (not wired to the peers)": is_used for name, is_used in rules.items()}
