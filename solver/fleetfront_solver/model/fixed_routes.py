"""Faults in the `fixed` beginnings of routes, which no search could put right."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile

from fleetfront_solver.model.day import Day, Fixed, FixedStop, Order, Vehicle
from fleetfront_solver.model.faults import Fault
from fleetfront_solver.model.reasons import Parcels, spare_room
from fleetfront_solver.model.travel import LOCAL_SOURCES, TravelMatrix, arrival_time, travel_matrix
from fleetfront_solver.model.values import DEFAULT_UNIT, LOAD_TOLERANCE, TOLERANCE, clock, figure

Problem = tuple[str, str]  # the field and the message

_UNFIX = "Change the fixed stops, or the rule."


def fixed_route_faults(day: Day, travel: TravelMatrix | None = None) -> list[Fault]:
    """The rules that the fixed parts of an otherwise sound day already break.

    Times on streets or OSRM are checked only when `travel` is given.
    """
    faults = []
    for vehicle in day.vehicles:
        if vehicle.fixed:
            route = _FixedRoute(day, vehicle, vehicle.fixed)
            problems = list(route.stop_problems()) or [
                *route.cargo_problems(),
                *route.time_problems(travel),
            ]
            faults += [Fault(f"vehicle {vehicle.id}", *p, "bad_fixed_route") for p in problems]
    return faults + list(_shared_faults(day))


def _shared_faults(day: Day) -> Iterator[Fault]:
    """Tasks that are fixed twice, and lockers that the fixed stops together overfill."""
    owners: dict[str, str] = {}
    parcels: Parcels = Counter()
    for vehicle in day.vehicles:
        for i, stop in enumerate(vehicle.fixed.stops if vehicle.fixed else []):
            if stop.type in ("break", "reload"):
                continue
            task = f"The {stop.type} stop of {stop.order or stop.place}"
            if task in owners:
                message = f"{task} is already fixed on {owners[task]}. Keep one."
                yield Fault(f"vehicle {vehicle.id}", _at(i), message, "bad_fixed_route")
            elif stop.type == "delivery" and stop.order:
                parcels[stop.place, day.orders_by_id[stop.order].compartment] += 1
            owners.setdefault(task, vehicle.id)
    for locker in day.lockers:
        if spare_room(locker, parcels, "L") < 0:
            message = f"Fixed routes bring more parcels than it has room for. {_UNFIX}"
            yield Fault(f"locker {locker.id}", "free", message, "bad_fixed_route")


def _at(index: int) -> str:
    return f"fixed.stops[{index}]"


class _FixedRoute:
    def __init__(self, day: Day, vehicle: Vehicle, fixed: Fixed) -> None:
        self.day, self.vehicle, self.fixed, self.stops = day, vehicle, fixed, fixed.stops
        self.stock = {entry.place: entry for entry in day.stock}

    def stop_problems(self) -> Iterator[Problem]:
        """Stops that make no sense for this vehicle, whatever their order."""
        kinds = Counter(stop.type for stop in self.stops)
        if (self.vehicle.count or 1) > 1:
            yield "fixed", "Only a single vehicle can have a fixed route. Remove `count`."
        if self.fixed.closed and not kinds.keys() - {"break", "reload"}:
            yield "fixed.stops", "The route is closed but serves nothing. Remove the vehicle."
        if kinds["reload"] >= self.vehicle.max_trips:
            yield "fixed.stops", f"They make {kinds['reload'] + 1} trips. Raise `max_trips`."
        if kinds["break"] > (1 if self.vehicle.break_ else 0):
            yield "fixed.stops", "They hold a break that the vehicle does not have. Remove it."
        for i, stop in enumerate(self.stops):
            if message := self._stop_problem(stop):
                yield _at(i), message

    def _stop_problem(self, stop: FixedStop) -> str | None:
        if stop.type in ("pickup", "delivery"):
            if stop.order is None or stop.place is None:
                return f"A {stop.type} needs an `order` and a `place`. Add them."
            return self._order_problem(stop, self.day.orders_by_id[stop.order])
        if stop.order is not None:
            return f"A {stop.type} stop has no `order`. Remove it."
        if stop.type == "stock" and stop.place not in self.stock:
            return "Its `place` must be one of those in `stock`. Correct it."
        if stop.type == "reload" and (stop.place is None or stop.place != self.vehicle.start):
            return "A reload's `place` must be the vehicle's start depot. Correct it."
        return None

    def _order_problem(self, stop: FixedStop, order: Order) -> str | None:
        vehicle, is_loaded = self.vehicle, self.day.is_depot_loaded(order)
        if stop.type == "pickup" and (is_loaded or stop.place != order.from_):
            return f"Order {order.id} is not picked up at {stop.place}. {_UNFIX}"
        if stop.type == "delivery" and stop.place not in order.to:
            return f"Order {order.id} does not go to {stop.place}. {_UNFIX}"
        if lacking := [skill for skill in order.skills if skill not in vehicle.skills]:
            return f"Order {order.id} needs {', '.join(lacking)}, which it lacks. {_UNFIX}"
        if order.vehicle not in (None, vehicle.singles()[0].id):
            return f"Order {order.id} is locked to {order.vehicle}. {_UNFIX}"
        if is_loaded and (vehicle.start is None or order.from_ not in (None, vehicle.start)):
            return f"It does not start at a depot where order {order.id} is loaded. {_UNFIX}"
        if not order.to and not vehicle.can_unload:
            return f"It has no end depot at which to unload order {order.id}. {_UNFIX}"
        return None

    def _loaded_for(self, stops: Sequence[FixedStop]) -> list[Order]:
        """The orders taken from the depot for the trip that begins with these stops."""
        trip = takewhile(lambda stop: stop.type != "reload", stops)
        orders = (self.day.orders_by_id[stop.order] for stop in trip if stop.order)
        return [order for order in orders if self.day.is_depot_loaded(order)]

    def cargo_problems(self) -> Iterator[Problem]:
        """The first stop at which the load is impossible."""
        aboard = {order.id: order for order in self._loaded_for(self.stops)}
        stock = 0.0
        if message := self._overload(aboard, stock):
            yield "fixed.stops", message
            return
        for i, stop in enumerate(self.stops):
            if stop.type == "reload":
                aboard = {key: order for key, order in aboard.items() if order.to}
                aboard |= {order.id: order for order in self._loaded_for(self.stops[i + 1 :])}
            elif stop.type == "stock" and stop.place:
                stock += self.stock[stop.place].supply - self.stock[stop.place].demand
            elif stop.type == "pickup" and stop.order:
                aboard[stop.order] = self.day.orders_by_id[stop.order]
            elif stop.order and aboard.pop(stop.order, None) is None:
                message = f"Order {stop.order} is not aboard. Fix its pickup before this stop."
            if message := message or self._overload(aboard, stock):
                yield _at(i), message
                return
        left = [key for key, order in aboard.items() if order.to or self.vehicle.end is None]
        if self.fixed.closed and left:
            yield "fixed.closed", f"It would end with {', '.join(left)} aboard. Add the stop."

    def _overload(self, aboard: dict[str, Order], stock: float) -> str | None:
        if stock < -LOAD_TOLERANCE:
            return f"Too little stock is aboard for this demand. {_UNFIX}"
        for unit, capacity in self.vehicle.capacity.items():
            load = sum(order.size.get(unit, 0.0) for order in aboard.values())
            load += stock if unit == DEFAULT_UNIT else 0.0
            if load > capacity + LOAD_TOLERANCE:
                return f"It would carry {figure(load)} {unit} of {figure(capacity)}. {_UNFIX}"
        return None

    def time_problems(self, travel: TravelMatrix | None) -> Iterator[Problem]:
        """A departure that is too early, and the first time limit that the stops miss."""
        vehicle = self.vehicle
        openings = [start for start, _ in self._depot_hours(vehicle.start)]
        earliest = max([self._ready(self.stops), *openings, (vehicle.shift or (0, 0))[0]])
        if self.fixed.depart < earliest - TOLERANCE:
            yield (
                "fixed.depart",
                f"Its shift, depot and load let it leave at {clock(earliest)}. Leave later.",
            )
        if travel is None and self.day.travel.source in LOCAL_SOURCES:
            visited = [vehicle.start, vehicle.end, *(stop.place for stop in self.stops)]
            travel = travel_matrix(self.day, [p for p in dict.fromkeys(visited) if p])
        if travel is not None and (problem := self._drive(travel)):
            yield problem

    def _depot_hours(self, depot: str | None) -> list[tuple[float, float]]:
        return self.day.places[depot].windows if depot else []

    def _ready(self, stops: Sequence[FixedStop]) -> float:
        return max((order.ready or 0.0 for order in self._loaded_for(stops)), default=0.0)

    def _terms(self, index: int) -> tuple[list[tuple[float, float]], float]:
        """The windows in which a stop may start (none for any time), and its minutes."""
        stop, vehicle = self.stops[index], self.vehicle
        if stop.type == "break" and vehicle.break_:
            return [vehicle.break_.window], vehicle.break_.duration
        assert stop.place is not None
        hours = self.day.places[stop.place].windows
        if stop.type == "reload":
            closes = hours[0][1] if hours else float("inf")
            return [(self._ready(self.stops[index + 1 :]), closes)], vehicle.reload_time
        if stop.order is None:
            return self.stock[stop.place].windows or hours, self.stock[stop.place].service
        order = self.day.orders_by_id[stop.order]
        if stop.type == "pickup":
            return order.pickup_windows or hours, order.pickup_service
        return order.windows or hours, order.service

    def _arrive(
        self, travel: TravelMatrix, now: float, here: str | None, there: str | None
    ) -> float:
        if here is None or there is None:
            return now
        free_flow = float(travel.minutes[travel.index[here], travel.index[there]])
        return arrival_time(self.day.traffic, now, free_flow)

    def _drive(self, travel: TravelMatrix) -> Problem | None:
        now, here = self.fixed.depart, self.vehicle.start
        for i, stop in enumerate(self.stops):
            if stop.type != "break" and stop.place and stop.place != here:
                now = self._arrive(travel, now, here, stop.place)
                if now == float("inf"):
                    return _at(i), f"There is no way from {here} to {stop.place}. {_UNFIX}"
                now, here = now + self.day.places[stop.place].parking, stop.place
            windows, service = self._terms(i)
            starts = [max(now, a) for a, b in windows if max(now, a) <= b + TOLERANCE]
            if windows and not starts:
                return _at(i), f"It is reached at {clock(now)}, after its window. {_UNFIX}"
            now = (starts[0] if starts else now) + service
        if self.stops:
            now = max(now, self.fixed.free_at or 0.0)
        if self.fixed.closed:
            now = self._arrive(travel, now, here, self.vehicle.end)
        return self._ending_problem(now)

    def _ending_problem(self, end: float) -> Problem | None:
        """What is broken by a route that cannot end before `end`."""
        vehicle, depart = self.vehicle, self.fixed.depart
        if end == float("inf"):
            return "fixed.stops", f"There is no way from the last to {vehicle.end}. {_UNFIX}"
        limits = {}
        if hours := self._depot_hours(vehicle.end):
            limits["its depot closes"] = hours[0][1]
        if vehicle.shift:
            limits["its shift ends"] = vehicle.shift[1]
        if vehicle.max_duration is not None:
            limits["its `max_duration` is up"] = depart + vehicle.max_duration
        has_rested = any(stop.type == "break" for stop in self.stops)
        if vehicle.break_ and not has_rested and depart <= vehicle.break_.window[0]:
            limits["its break must start"] = vehicle.break_.window[1]
        for what, limit in limits.items():
            if end > limit + TOLERANCE:
                return (
                    "fixed",
                    f"It lasts until {clock(end)}, but {what} at {clock(limit)}. {_UNFIX}",
                )
        return None
