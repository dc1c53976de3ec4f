"""The day as it stands after the vehicles have left, written as an ordinary day for the search.

The past is a vehicle's `fixed` beginning. A parcel that is aboard gets its `vehicle`. Whatever is
still at a depot is `ready` from now on, which keeps it off trips that have begun.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel, Field

from fleetfront.dispatch.compare import carriers
from fleetfront.dispatch.locks import fixed_part, is_still_wanted
from fleetfront.dispatch.position import Position, locate
from fleetfront.exports.build import stop_keys
from fleetfront.exports.roadbook import Outcome
from fleetfront.exports.wording import counted
from fleetfront_solver import Day, Evaluator, Plan, Route, Stop, TravelMatrix
from fleetfront_solver.model.day import Vehicle
from fleetfront_solver.model.limits import MAX_MINUTES


class Situation(BaseModel):
    """What a re-plan took as given. The next one starts from it."""

    now: float
    unavailable: list[str] = Field(default_factory=list)
    unloaded: list[str] = Field(default_factory=list, description="Their parcels are at the depot.")
    aboard: dict[str, str] = Field(default_factory=dict, description="Each loaded order's vehicle.")
    assumed: list[str] = Field(default_factory=list, description="Stops taken as done, by key.")
    notes: list[str] = Field(default_factory=list)


@dataclass(frozen=True)
class Published:
    """The plan that the drivers have, the day that it was made for, and what they have reported."""

    day: Day
    plan: Plan
    outcomes: Mapping[str, Outcome]


def stops_due(published: Published, now: float, working: Iterable[str]) -> list[str]:
    """The stops that should be over by now on the routes of drivers who have reported nothing."""
    vehicles = set(working)
    return [
        key
        for route in published.plan.routes
        if route.vehicle in vehicles and published.outcomes.keys().isdisjoint(stop_keys(route))
        for key, stop in zip(stop_keys(route), route.stops, strict=True)
        if key and stop.leave <= now
    ]


class Replanner:
    """Builds the day to plan. It adds to the situation's `aboard` and `notes` as it goes."""

    def __init__(self, day: Day, published: Published, situation: Situation) -> None:
        self.base, self.published, self.situation = day, published, situation
        self.orders = dict(day.orders_by_id)
        self.stock = {entry.place: entry for entry in day.stock}
        self.fleet = {vehicle.id: vehicle for vehicle in day.fleet}
        self.former = {vehicle.id: vehicle for vehicle in published.day.fleet}
        self.under_way: dict[str, Position] = {}

    def day(self, matrix_of: Callable[[Day], TravelMatrix]) -> Day:
        self._locate_fleet()
        for position in self.under_way.values():
            self._restore_served(position)
        self._settle_failed_pickups()
        self._take_stock_of_loads()
        self._hold_back_the_rest()
        for position in self.under_way.values():
            self._fix_beginning(position)
        draft = self._assemble()
        evaluator = Evaluator(draft, matrix_of(draft))
        for position in self.under_way.values():
            ending = self._shortest_ending(position)
            is_stuck = ending.stops and evaluator.time_route(ending, move_breaks=True).violations
            if is_stuck or position.route.violations:
                self._keep_as_published(position)
        return self._assemble()

    def _assemble(self) -> Day:
        """The day so far, with the places put back that were removed after they were visited."""
        used = {place for order in self.orders.values() for place in (order.from_, *order.to)}
        used |= {place for vehicle in self.fleet.values() for place in (vehicle.start, vehicle.end)}
        missing = {*used, *self.stock} - self.base.places.keys()
        lists: dict[str, list[Any]] = {
            "vehicles": [*self.fleet.values()],
            "orders": [*self.orders.values()],
            "stock": [*self.stock.values()],
        }
        for kind in ("depots", "clients", "lockers"):
            removed = [place for place in getattr(self.published.day, kind) if place.id in missing]
            lists[kind] = [*getattr(self.base, kind), *removed]
        return self.base.model_copy(update=lists)

    def _locate_fleet(self) -> None:
        situation, published = self.situation, self.published
        assumed = set(situation.assumed)
        for route in published.plan.routes:
            position = locate(route, situation.now, published.outcomes, assumed)
            if position.has_left:
                self.under_way[route.vehicle] = position
        for vehicle in dict.fromkeys([*self.under_way, *situation.aboard.values()]):
            self.fleet.setdefault(vehicle, self.former[vehicle])

    def _take_stock_of_loads(self) -> None:
        """The routes say what is aboard; the last re-plan knows of what is on no route."""
        situation, routed = self.situation, carriers(self.published.plan.routes)
        aboard = {order: on for order, on in situation.aboard.items() if order not in routed}
        for vehicle, position in self.under_way.items():
            aboard |= dict.fromkeys(position.aboard(self.published.day), vehicle)
        situation.aboard = {
            order: vehicle
            for order, vehicle in aboard.items()
            if order in self.orders and self.orders[order].to
            if not (vehicle in situation.unloaded and self._from_depot(order))
        }

    def _from_depot(self, order: str) -> bool:
        return self.base.is_depot_loaded(self.orders[order])

    def _hold_back_the_rest(self) -> None:
        """Nothing that has not begun may begin in the past."""
        now, aboard = self.situation.now, self.situation.aboard
        for name, order in self.orders.items():
            if name in aboard:
                self._change_order(name, vehicle=aboard[name], ready=None, optional=False)
            elif self._from_depot(name):
                self._change_order(name, ready=max(now, order.ready or 0.0))
        for name, vehicle in self.fleet.items():
            if name not in self.under_way:
                self._stand_by(vehicle)

    def _stand_by(self, vehicle: Vehicle) -> None:
        """A vehicle that is out keeps a shift of no length, so that its orders stay listed."""
        now = self.situation.now
        is_out = vehicle.id in self.situation.unavailable
        opens, closes = (now, now) if is_out else vehicle.shift or (now, MAX_MINUTES)
        stays_fixed = vehicle.fixed and vehicle.fixed.depart >= now and not is_out
        fixed = vehicle.fixed if stays_fixed else None
        self._change_vehicle(vehicle.id, shift=(max(now, opens), max(now, closes)), fixed=fixed)

    def _fix_beginning(self, position: Position) -> None:
        route, vehicle = position.route, self.fleet[position.route.vehicle]
        if vehicle.id in self.situation.unavailable:
            self._stop_short(position)
            return
        frozen = vehicle.fixed is not None and vehicle.fixed.closed
        if position.load_is_sealed and not frozen:
            stops, closed = self._so_far(position), self._is_home(position)
        else:
            last = len(route.stops) if frozen else position.trip_end
            stops = self._wanted(position, range(min(last + 1, len(route.stops))))
            closed = last == len(route.stops)
        free_at = None if closed or not stops else position.expected_leave(stops[-1])
        if free_at is not None and vehicle.break_ and vehicle.break_.window[1] < free_at:
            stops += [s for s in route.stops if s.type == "break" and s not in stops]
        self._fix(position, stops, closed=closed, free_at=free_at)

    def _so_far(self, position: Position) -> list[Stop]:
        """The stops served, and the one that the vehicle is on its way to."""
        ahead = self._wanted(position, range(position.reached, len(position.route.stops)))
        aboard = self.situation.aboard
        carried = (s for s in ahead if s.type != "delivery" or s.order in aboard)
        # A break has no place, so the stop after it is the one that is driven to.
        heading = [next(carried, None)]
        if heading[0] and heading[0].type == "break":
            heading.append(next(carried, None))
        return [*self._wanted(position, sorted(position.served)), *filter(None, heading)]

    def _is_home(self, position: Position) -> bool:
        """Whether the vehicle has done its stops, and has no trip left to make."""
        route = position.route
        return (
            len(position.served) == len(route.stops)
            and route.end + position.delay <= position.now
            and self.fleet[route.vehicle].max_trips == 1
        )

    def _stop_short(self, position: Position) -> None:
        """End a route at its last stop served. What is still aboard is left unassigned."""
        vehicle = position.route.vehicle
        stranded = [order for order, on in self.situation.aboard.items() if on == vehicle]
        served = self._wanted(position, sorted(position.served))
        self._fix(position, [s for s in served if s.order not in stranded], closed=True)
        if stranded:
            self._note(vehicle, f"is out, with {counted(len(stranded), 'order')} left aboard.")

    def _restore_served(self, position: Position) -> None:
        """What has been served is as it was published, whatever became of its record since."""
        former, vehicle = self.published.day, position.route.vehicle
        stock = {entry.place: entry for entry in former.stock}
        for stop in (position.route.stops[index] for index in sorted(position.served)):
            if stop.type == "stock" and stop.place:
                self.stock[stop.place] = stock[stop.place]
            elif stop.order:
                self.orders[stop.order] = former.orders_by_id[stop.order]
                self._change_order(stop.order, vehicle=vehicle)

    def _settle_failed_pickups(self) -> None:
        """There is nothing to deliver. The visit stays, as a collection of nothing, if it can."""
        routed = carriers(self.published.plan.routes)
        nothing = {"to": [], "size": {}, "windows": [], "service": 0.0, "due": None, "reward": 0.0}
        for order in list(self.orders):
            outcome = self.published.outcomes.get(f"pickup:{order}")
            if outcome is None or outcome.status != "failed":
                continue
            if order in routed and self.fleet[routed[order]].end is not None:
                self._change_order(order, **nothing)
            else:
                del self.orders[order]

    def _wanted(self, position: Position, indices: Iterable[int]) -> list[Stop]:
        """These stops of the published route, less those that have been cancelled."""
        stops = (position.route.stops[index] for index in indices)
        return [stop for stop in stops if is_still_wanted(stop, self.orders, self.stock)]

    def _fix(
        self, position: Position, stops: list[Stop], *, closed: bool, free_at: float | None = None
    ) -> None:
        vehicle = position.route.vehicle
        if all(stop.type in ("break", "reload") for stop in stops):
            self.situation.unavailable = list(dict.fromkeys([*self.situation.unavailable, vehicle]))
            self._stand_by(self.fleet[vehicle])
            return
        for stop in stops:
            if stop.order:
                former = self.published.day.orders_by_id[stop.order]
                self._change_order(stop.order, vehicle=vehicle, ready=former.ready)
        fixed = fixed_part(position.route.depart, stops, closed=closed, free_at=free_at)
        self._change_vehicle(vehicle, fixed=fixed)

    def _shortest_ending(self, position: Position) -> Route:
        """The fixed stops, then what cannot be left out: the deliveries of their pickups."""
        route = position.route
        fixed = self.fleet[route.vehicle].fixed
        stops = [Stop(**stop.model_dump()) for stop in fixed.stops] if fixed else []
        begun = {(stop.type, stop.order) for stop in stops}
        if fixed and not fixed.closed:
            stops += [
                stop
                for stop in self._wanted(position, range(len(route.stops)))
                if ("pickup", stop.order) in begun and (stop.type, stop.order) not in begun
            ]
        return Route(vehicle=route.vehicle, stops=stops)

    def _keep_as_published(self, position: Position) -> None:
        """Close a route that the search could make valid only by dropping what is aboard."""
        route = position.route
        if route.vehicle in self.situation.unavailable:
            return
        if len(position.served) < len(route.stops):
            self._note(
                route.vehicle, "cannot finish within its rules, so its route stays as it is."
            )
        self._fix(position, self._wanted(position, range(len(route.stops))), closed=True)

    def _change_order(self, order: str, **changes: Any) -> None:
        self.orders[order] = self.orders[order].model_copy(update=changes)

    def _change_vehicle(self, vehicle: str, **changes: Any) -> None:
        self.fleet[vehicle] = self.fleet[vehicle].model_copy(update=changes)

    def _note(self, vehicle: str, predicate: str) -> None:
        self.situation.notes.append(f"{self.fleet[vehicle].name or vehicle} {predicate}")
