"""Times and checks routes that were made by hand or read from a file."""

import threading
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.encoding.timer import RouteTimer
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.model.day import Day, Locker, Vehicle
from fleetfront_solver.model.faults import DayError, Fault
from fleetfront_solver.model.objectives import choose_objectives
from fleetfront_solver.model.plan import Plan, Route, Stop, Violation
from fleetfront_solver.model.reasons import Parcels, spare_room
from fleetfront_solver.model.travel import TravelMatrix
from fleetfront_solver.search.placements import cheapest_routes
from fleetfront_solver.search.ranking import signs


@dataclass(frozen=True)
class Placement:
    """A route with an order added, and the `change` that this makes to each objective."""

    vehicle: str
    route: Route
    change: dict[str, float]


class Evaluator:
    """The search's own evaluator, for one day. Threads may share it.

    Only the `vehicle` and the stops' `type`, `order` and `place` are read from a route. A broken
    rule goes in its `violations`; a stop that the day does not know is a DayError. With
    `move_breaks`, a route whose break is missing or does not fit gets it at the best moment.
    """

    def __init__(self, day: Day, travel: TravelMatrix | None = None) -> None:
        self._instance = Instance(day, travel)
        self._timer = RouteTimer(self._instance)
        self._lock = threading.RLock()

    def time_route(self, route: Route, *, move_breaks: bool = False) -> Route:
        """One route, timed and checked by itself."""
        number, tasks = self._tasks_of(route)
        vehicle, pause = self._instance.day.fleet[number], self._instance.task_list.pauses[number]
        with self._lock:
            timed = self._timer.route(number, tasks, add_break=False)
            if move_breaks and timed.violations and vehicle.break_ and _keeps_fixed(vehicle, route):
                others = [task for task in tasks if task != pause]
                moved = self._timer.route(number, others, add_break=True)
                timed = moved if len(moved.violations) < len(timed.violations) else timed
        timed.violations += _counting_violations(vehicle, timed)
        return timed

    def evaluate(
        self,
        routes: Sequence[Route],
        objectives: Sequence[str] | None = None,
        *,
        move_breaks: bool = False,
    ) -> Plan:
        """The plan that these routes make. Routes without stops are left out of it."""
        routes = [route for route in routes if route.stops]
        _refuse_repeats(routes)
        timed = [self.time_route(route, move_breaks=move_breaks) for route in routes]
        _mark_full_lockers(self._instance.day, timed)
        return self._timer.plan(timed, self._objectives(objectives))

    def best_places(
        self,
        routes: Sequence[Route],
        order_id: str,
        objectives: Sequence[str] | None = None,
        count: int = 5,
    ) -> list[Placement]:
        """Where an order could go without breaking a rule: the best, at most one a vehicle.

        Changes are measured from `routes` as given, whether or not they serve the order.
        """
        instance, names = self._instance, self._objectives(objectives)
        if order_id not in instance.day.orders_by_id:
            raise DayError(
                [Fault(f"order {order_id}", "", "The day has no such order.", "unknown")]
            )
        given = {r.vehicle: self.time_route(r) for r in routes if r.stops}
        before = self._timer.values(list(given.values()), names)
        rest = {vehicle: self._without(route, order_id) for vehicle, route in given.items()}
        rest = {vehicle: route for vehicle, route in rest.items() if route.stops}
        placements = []
        with self._lock:
            for number, tasks in cheapest_routes(instance, list(rest.values()), order_id, names):
                route = self._timer.route(number, tasks, add_break=True)
                after = self._timer.values(list((rest | {route.vehicle: route}).values()), names)
                change = {name: after[name] - before[name] for name in names}
                placements.append(Placement(route.vehicle, route, change))
        placements.sort(key=lambda p: (signs(names) * list(p.change.values())).round(6).tolist())
        return [placement for placement in placements if not placement.route.violations][:count]

    def _without(self, route: Route, order_id: str) -> Route:
        stops = [stop for stop in route.stops if stop.order != order_id]
        if len(stops) == len(route.stops):
            return route
        if all(stop.type in ("break", "reload") for stop in stops):
            return Route(vehicle=route.vehicle, stops=[])
        return self.time_route(Route(vehicle=route.vehicle, stops=stops), move_breaks=True)

    def _objectives(self, names: Sequence[str] | None) -> list[str]:
        """Any number may be named here, unlike in a search."""
        day, has_km = self._instance.day, self._instance.travel.km is not None
        if not names:
            return choose_objectives(day, None, has_km)
        return [choose_objectives(day, [name], True)[0] for name in names]

    def _tasks_of(self, route: Route) -> tuple[int, list[int]]:
        record, number = (
            f"route of {route.vehicle}",
            self._instance.vehicle_numbers.get(route.vehicle),
        )
        if number is None:
            raise DayError([Fault(record, "vehicle", "The day has no such vehicle.", "unknown")])
        tasks = [self._instance.task_of(number, stop) for stop in route.stops]
        faults = [
            Fault(record, f"stops[{index}]", f"The day has no {_describe(stop)}.", "unknown")
            for index, (task, stop) in enumerate(zip(tasks, route.stops, strict=True))
            if task == NONE
        ]
        if faults:
            raise DayError(faults)
        return number, tasks


def _describe(stop: Stop) -> str:
    if stop.type == "break":
        return "break for this vehicle"
    return f"{stop.type} {f'of order {stop.order}' if stop.order else 'stop'} at {stop.place}"


def _refuse_repeats(routes: Sequence[Route]) -> None:
    things = Counter(f"vehicle {route.vehicle}" for route in routes)
    things.update(
        f"the {stop.type} stop of {stop.order or stop.place}"
        for route in routes
        for stop in route.stops
        if stop.type not in ("break", "reload")
    )
    if repeats := [(thing, count) for thing, count in things.items() if count > 1]:
        raise DayError(
            Fault("plan", "routes", f"They hold {t} {n} times.", "repeat") for t, n in repeats
        )


def _keeps_fixed(vehicle: Vehicle, route: Route) -> bool:
    if vehicle.fixed is None:
        return True
    head = route.stops if vehicle.fixed.closed else route.stops[: len(vehicle.fixed.stops)]
    return [(s.type, s.order, s.type != "break" and s.place) for s in head] == [
        (s.type, s.order, s.type != "break" and s.place) for s in vehicle.fixed.stops
    ]


def _counting_violations(vehicle: Vehicle, route: Route) -> Iterator[Violation]:
    """Faults that the search cannot make, and so the kernels do not look for."""
    for kind, rule, most in (
        ("reload", "max_trips", vehicle.max_trips - 1 if vehicle.start else 0),
        ("break", "break", 1),
    ):
        for index in [i for i, stop in enumerate(route.stops) if stop.type == kind][most:]:
            yield Violation(rule=rule, stop=index, message=f"This is one {kind} too many.")
    if route.stops and all(stop.type in ("break", "reload") for stop in route.stops):
        yield Violation(rule="empty", message="It serves no order.")
    if not _keeps_fixed(vehicle, route):
        yield Violation(rule="fixed", message="It changes the fixed part of the route.")


def _mark_full_lockers(day: Day, routes: Sequence[Route]) -> None:
    parcels: Parcels = Counter()
    for route in routes:
        for index, stop in enumerate(route.stops):
            locker = day.places.get(stop.place or "")
            if stop.type != "delivery" or not isinstance(locker, Locker) or locker.free is None:
                continue
            size = day.orders_by_id[stop.order or ""].compartment
            if spare_room(locker, parcels, size) < 1:
                message = f"Locker {locker.id} has no compartment left for a parcel of size {size}."
                route.violations.append(Violation(rule="locker", stop=index, message=message))
            else:
                parcels[locker.id, size] += 1
