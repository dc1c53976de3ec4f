"""Hand edits as changes to the order of stops. The evaluator times and judges the result."""

from collections.abc import Iterable, Sequence
from typing import Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from fleetfront.errors import Invalid
from fleetfront.exports.plans_file import RouteOutline, StopOutline
from fleetfront_solver import Day, Evaluator, Route, Stop, TravelMatrix
from fleetfront_solver.model.faults import quote

_POSITIONS_TRIED = 6


class Move(BaseModel):
    """Move one stop, named by `vehicle` and `stop`, or an `order`."""

    model_config = ConfigDict(extra="forbid")

    vehicle: str | None = None
    stop: int | None = Field(None, ge=0, description="An index into that vehicle's stops.")
    order: str | None = None
    place: str | None = Field(None, description="Which of the order's alternatives to deliver to.")
    to_vehicle: str | None = Field(description="Null takes it off its route.")
    to_index: int | None = Field(None, ge=0, description="Left out, the best position is chosen.")


class Edit(BaseModel):
    """Either one `move`, or `routes` that replace those vehicles' routes."""

    model_config = ConfigDict(extra="forbid")

    move: Move | None = None
    routes: list[RouteOutline] | None = None

    @model_validator(mode="after")
    def _one_of_both(self) -> Self:
        if (self.move is None) == (self.routes is None):
            raise ValueError("Give either `move` or `routes`.")
        return self


class Editor:
    """Applies edits to the plans of one day. It keeps nothing between calls."""

    def __init__(self, day: Day, travel: TravelMatrix) -> None:
        self.day, self.travel = day, travel
        self.evaluator = Evaluator(day, travel)
        self._fleet = {vehicle.id: vehicle for vehicle in day.fleet}

    def apply(self, routes: Sequence[Route], edit: Edit, objectives: list[str]) -> list[Route]:
        """The routes after an edit, in the fleet's order.

        When a task is moved, the breaks of the routes that it leaves and joins move if they must.
        """
        before = {route.vehicle: route.stops for route in routes}
        stops = {vehicle: list(route) for vehicle, route in before.items()}
        if edit.move is None:
            self._replace(stops, edit.routes or [])
            return self._routes(stops)
        moves_breaks = self._find(stops, edit.move)[1].type != "break"
        self._move(stops, edit.move, objectives)
        return [
            self.evaluator.time_route(route, move_breaks=True)
            if moves_breaks and route.stops != before.get(route.vehicle)
            else route
            for route in self._routes(stops)
        ]

    def _routes(self, stops: dict[str, list[Stop]]) -> list[Route]:
        tidied = ((vehicle, _tidy(stops.get(vehicle, []))) for vehicle in self._fleet)
        return [Route(vehicle=vehicle, stops=kept) for vehicle, kept in tidied if kept]

    def _replace(self, stops: dict[str, list[Stop]], outlines: list[RouteOutline]) -> None:
        named = {_subject(stop) for o in outlines for stop in o.stops if _is_task(stop)}
        for vehicle, route in stops.items():
            stops[vehicle] = [s for s in route if not (_is_task(s) and _subject(s) in named)]
        for outline in outlines:
            self._check_vehicle(outline.vehicle)
            stops[outline.vehicle] = outline.to_route().stops

    def _move(self, stops: dict[str, list[Stop]], move: Move, objectives: list[str]) -> None:
        source, moved = self._find(stops, move)
        ends = self._ends(stops.get(source or "", []), moved, move.place)
        held = next(stop for stop in ends if stop.type == moved.type)
        if source is not None:
            stops[source] = [stop for stop in stops[source] if stop is not moved]
        route = stops.get(move.to_vehicle or "", [])
        if move.to_index is not None:
            route = [*route[: move.to_index], held, *route[move.to_index :]]
        if source is not None and moved.order:
            stops[source] = [stop for stop in stops[source] if stop.order != moved.order]
        if move.to_vehicle is None:
            return
        self._check_vehicle(move.to_vehicle)
        if not _is_task(moved) and move.to_vehicle != source:
            raise Invalid(f"A {moved.type} belongs to its vehicle. Move it within its own route.")
        if move.to_index is None:
            route = self._place_freely(stops, move, ends, objectives)
        elif len(ends) == 2:
            route = self._place_other_end(move.to_vehicle, route, ends, held)
        stops[move.to_vehicle] = route

    def _find(self, stops: dict[str, list[Stop]], move: Move) -> tuple[str | None, Stop]:
        """The stop that is dragged and its vehicle; a new stop for an unassigned order."""
        if move.order is None:
            route = stops.get(move.vehicle or "", [])
            if move.stop is None or move.stop >= len(route):
                raise Invalid("Name an `order`, or a `vehicle` and the index of one of its stops.")
            return move.vehicle, route[move.stop]
        for vehicle, route in stops.items():
            for stop in route:
                if stop.order == move.order:
                    return vehicle, stop
        return None, self._stops_of(move.order)[0]

    def _stops_of(self, order_id: str) -> list[Stop]:
        order = self.day.orders_by_id.get(order_id)
        if order is None:
            raise Invalid(f"Order {quote(order_id)} is not in the day that this plan was made for.")
        pickups = [] if self.day.is_depot_loaded(order) else [order.from_]
        return [
            *(Stop(type="pickup", order=order_id, place=place) for place in pickups),
            *(Stop(type="delivery", order=order_id, place=place) for place in order.to[:1]),
        ]

    def _ends(self, route: list[Stop], moved: Stop, place: str | None) -> list[Stop]:
        """The stops that move together, pickup first, with the delivery at the chosen place."""
        if moved.order is None:
            return [moved]
        if place is not None and place not in self.day.orders_by_id[moved.order].to:
            raise Invalid(f"Order {moved.order} does not go to {quote(place)}.")
        existing = {stop.type: stop for stop in route if stop.order == moved.order}
        ends = [existing.get(stop.type, stop) for stop in self._stops_of(moved.order)]
        if place is not None:
            ends[-1] = Stop(type="delivery", order=moved.order, place=place)
        return ends

    def _place_freely(
        self, stops: dict[str, list[Stop]], move: Move, ends: list[Stop], objectives: list[str]
    ) -> list[Stop]:
        """The search's own choice if the order fits this vehicle, or else the least harmful."""
        vehicle, order = move.to_vehicle or "", ends[0].order
        if order and move.place is None:
            places = self.evaluator.best_places(
                self._routes(stops), order, objectives, count=len(self._fleet)
            )
            if best := next((place for place in places if place.vehicle == vehicle), None):
                return list(best.route.stops)
        route = stops.get(vehicle, [])
        return self._insert(vehicle, route, ends, range(len(route) + 1))

    def _place_other_end(
        self, vehicle: str, route: list[Stop], ends: list[Stop], held: Stop
    ) -> list[Stop]:
        """Leave a shipment's other end where it is if the pickup still comes first."""
        if [stop for stop in route if stop.order == held.order] == ends:
            return route
        route = [stop for stop in route if stop is held or stop.order != held.order]
        at = route.index(held)
        if held is ends[0]:
            return self._insert(vehicle, route, ends[1:], range(at + 1, len(route) + 1))
        return self._insert(vehicle, route, ends[:1], range(at + 1))

    def _insert(
        self, vehicle: str, route: list[Stop], new: list[Stop], positions: Iterable[int]
    ) -> list[Stop]:
        """Of the positions with the shortest detours, take the one that breaks fewest rules."""
        options = [[*route[:at], *new, *route[at:]] for at in positions]
        options.sort(key=lambda stops: self._driving(vehicle, stops))
        return min(options[:_POSITIONS_TRIED], key=lambda stops: self._harm(vehicle, stops))

    def _driving(self, vehicle: str, stops: list[Stop]) -> float:
        ends = self._fleet[vehicle]
        places = filter(None, (ends.start, *(stop.place for stop in stops), ends.end))
        rows = [self.travel.index[place] for place in places]
        return float(self.travel.minutes[rows[:-1], rows[1:]].sum())

    def _harm(self, vehicle: str, stops: list[Stop]) -> tuple[int, float, float]:
        route = self.evaluator.time_route(Route(vehicle=vehicle, stops=stops), move_breaks=True)
        return len(route.violations), route.lateness, route.duration

    def _check_vehicle(self, vehicle: str) -> None:
        if vehicle not in self._fleet:
            raise Invalid(f"Vehicle {quote(vehicle)} is not in the day that this plan is for.")


def _is_task(stop: Stop | StopOutline) -> bool:
    return stop.type not in ("break", "reload")


def _subject(stop: Stop | StopOutline) -> tuple[str, str | None]:
    return ("order", stop.order) if stop.order else ("place", stop.place)


def _tidy(stops: list[Stop]) -> list[Stop]:
    """Drop the reloads around a trip that has been emptied; and all, if no task is left."""
    kept: list[Stop] = []
    trip_has_work = False
    for index, stop in enumerate(stops):
        if stop.type != "reload":
            kept.append(stop)
            trip_has_work |= _is_task(stop)
        elif trip_has_work and any(map(_is_task, stops[index:])):
            kept.append(stop)
            trip_has_work = False
    return kept if any(map(_is_task, kept)) else []
