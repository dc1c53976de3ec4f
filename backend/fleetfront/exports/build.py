"""From a day and a timed plan to its roadbook."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from fleetfront.errors import NotFound
from fleetfront.exports.colours import route_colour
from fleetfront.exports.roadbook import ACTIONS, LeftOut, Outcome, Point, Roadbook, Roadmap, Row
from fleetfront.exports.wording import plain
from fleetfront.travel import OSM_CREDIT, RouteLine, Travel
from fleetfront.travel.service import FileTravel
from fleetfront_solver import Day, Plan, Route, Stop, Unassigned
from fleetfront_solver.model.day import Locker, Place
from fleetfront_solver.model.faults import quote
from fleetfront_solver.model.travel import has_distances
from fleetfront_solver.model.values import DEFAULT_UNIT


@dataclass(frozen=True)
class Dispatched:
    """What is known of a plan beyond its routes. Outcomes go by stop key, links by vehicle."""

    edition: str = ""
    outcomes: Mapping[str, Outcome] = field(default_factory=dict)
    links: Mapping[str, str] = field(default_factory=dict)


def stop_keys(route: Route) -> list[str | None]:
    """A name for each stop that stays the same from one plan to the next; None for a break."""
    keys: list[str | None] = []
    reloads = 0
    for stop in route.stops:
        reloads += stop.type == "reload"
        subject = (
            f"{reloads}:{route.vehicle}" if stop.type == "reload" else stop.order or stop.place
        )
        keys.append(None if stop.type == "break" else f"{stop.type}:{subject}")
    return keys


def build_roadbook(
    day: Day,
    plan: Plan,
    travel: Travel | FileTravel | None,
    *,
    vehicle: str | None = None,
    dispatched: Dispatched | None = None,
) -> Roadbook:
    """All of the plan's roadmaps, or one vehicle's. Without `travel` they have no lines."""
    builder = _Builder(day, dispatched or Dispatched())
    routes = sorted(_routes_of(plan, vehicle), key=lambda route: builder.index[route.vehicle])
    lines: Sequence[RouteLine] = travel.lines(day, routes) if travel else []
    points = {line.vehicle: line.points for line in lines}
    return Roadbook(
        title=plain(day.name) or "Delivery day",
        date=day.date,
        edition=builder.dispatched.edition,
        whole=vehicle is None,
        fleet_size=len(day.fleet),
        geographic=builder.geographic,
        estimated=day.travel.source == "estimate",
        credit=OSM_CREDIT if day.travel.source in ("streets", "osrm") else None,
        network=travel.network(day.travel.network) if travel and day.travel.network else None,
        roadmaps=[builder.roadmap(route, points.get(route.vehicle, [])) for route in routes],
        left_out=[builder.left_out(entry) for entry in plan.unassigned if vehicle is None],
    )


def _routes_of(plan: Plan, vehicle: str | None) -> list[Route]:
    routes = [route for route in plan.routes if vehicle in (None, route.vehicle)]
    if vehicle is not None and not routes:
        used = ", ".join(route.vehicle for route in plan.routes[:20]) or "none"
        raise NotFound(f"Vehicle {quote(vehicle)} has no route in this plan. In use: {used}.")
    return routes


class _Builder:
    def __init__(self, day: Day, dispatched: Dispatched) -> None:
        self.day, self.dispatched = day, dispatched
        self.index = {vehicle.id: index for index, vehicle in enumerate(day.fleet)}
        self.stock = {entry.place: entry for entry in day.stock}
        on_globe = any(place.lat is not None for place in day.places.values())
        self.geographic = on_globe and day.travel.source != "plane"

    def roadmap(self, route: Route, line: Sequence[Point]) -> Roadmap:
        index = self.index[route.vehicle]
        vehicle = self.day.fleet[index]
        rows = self._stop_rows(route)
        if vehicle.start:
            rows.insert(0, self._depot_row("start", vehicle.start, route.depart, route.load))
        if vehicle.end:
            rows.append(self._depot_row("end", vehicle.end, route.end, {}))
        return Roadmap(
            vehicle=plain(vehicle.id),
            name=plain(vehicle.name or vehicle.id),
            colour=route_colour(index),
            depart=route.depart,
            end=route.end,
            driving=route.driving,
            waiting=route.waiting,
            distance=route.distance if has_distances(self.day) else None,
            cost=route.cost,
            capacity=vehicle.capacity,
            rows=rows,
            warnings=[plain(v.message) for v in route.violations if v.stop is None],
            line=list(line),
            link=self.dispatched.links.get(vehicle.id),
        )

    def left_out(self, entry: Unassigned) -> LeftOut:
        order = self.day.orders_by_id.get(entry.order or "")
        place_id = next(iter(order.to), order.from_) if order else entry.place
        place = self.day.places.get(place_id or "")
        name = (order and order.name) or (place and place.name) or place_id
        return LeftOut(plain(entry.order or entry.place), plain(name), plain(entry.reason))

    def _stop_rows(self, route: Route) -> list[Row]:
        rows, number = [], 0
        for index, (stop, key) in enumerate(zip(route.stops, stop_keys(route), strict=True)):
            is_task = stop.type not in ("break", "reload")
            number += is_task
            fields = {
                **stop.model_dump(exclude={"order", "place"}),
                **self._where(stop.place if key else None),
                "action": ACTIONS[stop.type],
                "key": key,
                "number": number if is_task else None,
                "warnings": [plain(v.message) for v in route.violations if v.stop == index],
                "outcome": self.dispatched.outcomes.get(key or ""),
            }
            rows.append(Row(**fields | self._what(stop)))
        return rows

    def _depot_row(self, end: Any, depot: str, time: float, load: dict[str, float]) -> Row:
        times = {"arrival": time, "start": time, "leave": time}
        return Row(type=end, action=ACTIONS[end], load=load, **times | self._where(depot))

    def _where(self, place_id: str | None) -> dict[str, Any]:
        if place_id is None:
            return {}
        place = self.day.places[place_id]
        return {
            "place": plain(place.id),
            "locker": isinstance(place, Locker),
            "name": plain(place.name or place.id),
            "address": plain(place.address),
            "phone": plain(place.phone),
            "notes": plain(place.notes),
            "point": self._point(place),
        }

    def _point(self, place: Place) -> Point | None:
        north, east = (place.lat, place.lon) if self.geographic else (place.y, place.x)
        return None if north is None or east is None else (north, east)

    def _what(self, stop: Stop) -> dict[str, Any]:
        """The fields that come from the stop's order or stock entry, over those of its place."""
        if stop.place is None or stop.type in ("break", "reload"):
            return {}
        place = self.day.places[stop.place]
        if stop.order is None:
            entry = self.stock[stop.place]
            return {
                "action": "Collect" if entry.supply else "Drop off",
                "size": {DEFAULT_UNIT: entry.supply or entry.demand},
                "windows": entry.windows or place.windows,
            }
        order = self.day.orders_by_id[stop.order]
        delivers = stop.type == "delivery"
        return {
            "order": plain(order.id),
            "recipient": plain(order.name) if order.name != place.name else "",
            "phone": plain(order.phone or place.phone),
            "notes": plain("\n".join(dict.fromkeys(filter(None, (order.notes, place.notes))))),
            "size": order.size,
            "windows": (order.windows if delivers else order.pickup_windows) or place.windows,
            "due": order.due if delivers else None,
            "compartment": order.compartment if delivers and isinstance(place, Locker) else "",
        }
