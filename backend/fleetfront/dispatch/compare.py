"""Two plans side by side, and what going from one to the other means for each driver."""

from dataclasses import dataclass
from typing import Literal

from pydantic import BaseModel, Field

from fleetfront_solver import Day, Plan, Route

_NOTICEABLE = 5.0  # minutes by which a stop must shift before its driver need be told


@dataclass(frozen=True)
class Side:
    """A plan with the day that it was made for, and its value in the objectives of both."""

    day: Day
    plan: Plan
    values: dict[str, float]


class ObjectiveChange(BaseModel):
    objective: str
    before: float | None = Field(description="Null if that plan's day cannot give this objective.")
    after: float | None


class Workload(BaseModel):
    depart: float
    end: float
    duration: float
    stops: int


class DriverChange(BaseModel):
    """`retimed` means the same stops in the same order, one of them 5 minutes or more apart."""

    vehicle: str
    name: str
    before: Workload | None
    after: Workload | None
    change: Literal["none", "retimed", "reordered", "orders"]
    gained: list[str]
    lost: list[str]


class Handover(BaseModel):
    """An order that changes hands. A null vehicle means unassigned, or not in that plan's day."""

    order: str
    name: str
    before: str | None
    after: str | None
    status: Literal["moved", "new", "removed"] = Field(description="`new`: not in the first day.")


class Comparison(BaseModel):
    objectives: list[ObjectiveChange]
    unassigned_before: int
    unassigned_after: int
    drivers: list[DriverChange]
    orders: list[Handover]


def compare(before: Side, after: Side, objectives: list[str]) -> Comparison:
    """Drivers come in the fleet's order; those who have a route in neither plan are left out."""
    names = {v.id: v.name or v.id for v in (*after.day.fleet, *before.day.fleet)}
    old, new = ({route.vehicle: route for route in side.plan.routes} for side in (before, after))
    return Comparison(
        objectives=[
            ObjectiveChange(objective=o, before=before.values.get(o), after=after.values.get(o))
            for o in objectives
        ],
        unassigned_before=len(before.plan.unassigned),
        unassigned_after=len(after.plan.unassigned),
        drivers=[
            _driver(vehicle, name, old.get(vehicle), new.get(vehicle))
            for vehicle, name in names.items()
            if vehicle in old or vehicle in new
        ],
        orders=_handovers(before, after),
    )


def carriers(routes: list[Route]) -> dict[str, str]:
    """The vehicle of each order that is on one."""
    return {stop.order: route.vehicle for route in routes for stop in route.stops if stop.order}


def outline(route: Route | None) -> list[tuple[str, str | None, str | None]]:
    """A route's stops without their times."""
    return [(stop.type, stop.order, stop.place) for stop in route.stops] if route else []


def _driver(vehicle: str, name: str, old: Route | None, new: Route | None) -> DriverChange:
    had, has = (carriers([route] if route else []) for route in (old, new))
    change: Literal["none", "retimed", "reordered", "orders"] = "none"
    if old is None or new is None or had != has:
        change = "orders"
    elif outline(old) != outline(new):
        change = "reordered"
    elif _largest_shift(old, new) >= _NOTICEABLE:
        change = "retimed"
    return DriverChange(
        vehicle=vehicle,
        name=name,
        before=_workload(old),
        after=_workload(new),
        change=change,
        gained=[order for order in has if order not in had],
        lost=[order for order in had if order not in has],
    )


def _largest_shift(old: Route, new: Route) -> float:
    starts = (a.start - b.start for a, b in zip(old.stops, new.stops, strict=True))
    return max(map(abs, (old.depart - new.depart, *starts)))


def _workload(route: Route | None) -> Workload | None:
    if route is None:
        return None
    stops = sum(stop.type not in ("break", "reload") for stop in route.stops)
    return Workload(depart=route.depart, end=route.end, duration=route.duration, stops=stops)


def _handovers(before: Side, after: Side) -> list[Handover]:
    old, new = carriers(before.plan.routes), carriers(after.plan.routes)
    was, now = before.day.orders_by_id, after.day.orders_by_id
    return [
        Handover(
            order=order,
            name=_order_name(after.day if order in now else before.day, order),
            before=old.get(order),
            after=new.get(order),
            status="new" if order not in was else "moved" if order in now else "removed",
        )
        for order in was | now
        if old.get(order) != new.get(order) or order not in was
    ]


def _order_name(day: Day, order_id: str) -> str:
    order = day.orders_by_id[order_id]
    place = day.places.get(next(iter(order.to), order.from_) or "")
    return order.name or (place and (place.name or place.id)) or ""
