"""Searching a day on which a frozen route breaks a rule.

The search only knows valid plans. But a dispatcher may freeze a route that they have knowingly
overloaded, and one that is on the road cannot be called back. Such a route is taken out of the day
with all that it serves, and put back into every plan that is found for the rest.
"""

from collections.abc import Callable
from typing import Any

import fleetfront_solver as solver
from fleetfront_solver import (
    Day,
    Evaluator,
    Front,
    Progress,
    Route,
    Stop,
    TravelMatrix,
    merge_fronts,
)
from fleetfront_solver.model.day import COMPARTMENTS, Locker

# A route adds its own value to these, so a target for the whole fleet can be shifted by it.
_SUMS = {"total_time", "driving_time", "distance", "vehicles", "lateness", "cost", "profit"}


def solve_around_broken_routes(
    day: Day,
    *,
    travel: TravelMatrix,
    objectives: list[str],
    reference: list[float] | None,
    on_front: Callable[[Front, Progress], None],
    **settings: Any,
) -> Front:
    """`solve`, but a closed route that breaks a rule is in every plan, with its violations."""
    settings |= {"travel": travel, "objectives": objectives}
    closed = _closed_routes(day)
    evaluator = Evaluator(day, travel) if closed else None
    broken = [route for route in closed if evaluator and evaluator.time_route(route).violations]
    if evaluator is None or not broken:
        return solver.solve(day, reference=reference, on_front=on_front, **settings)
    order = {vehicle.id: index for index, vehicle in enumerate(day.fleet)}

    def whole(front: Front) -> Front:
        fleets = (sorted([*broken, *p.routes], key=lambda r: order[r.vehicle]) for p in front.plans)
        plans = [evaluator.evaluate(routes, objectives) for routes in fleets]
        return merge_fronts([Front(objectives=objectives, reference=reference, plans=plans)])

    own = evaluator.evaluate(broken, objectives).values
    targets = zip(objectives, reference or [], strict=False)
    shifted = [target - own[name] if name in _SUMS else target for name, target in targets]
    front = solver.solve(
        _without(day, broken),
        reference=shifted or None,
        on_front=lambda front, progress: on_front(whole(front), progress),
        **settings,
    )
    return whole(front)


def _closed_routes(day: Day) -> list[Route]:
    return [
        Route(vehicle=vehicle.id, stops=[Stop(**dict(stop)) for stop in vehicle.fixed.stops])
        for vehicle in day.fleet
        if vehicle.fixed and vehicle.fixed.closed
    ]


def _without(day: Day, routes: list[Route]) -> Day:
    """The vehicles stay, with no time to work, so that orders can still be locked to them."""
    stops = [stop for route in routes for stop in route.stops]
    orders = {stop.order for stop in stops}
    stock = {stop.place for stop in stops if stop.type == "stock"}
    vehicles = {route.vehicle for route in routes}
    idle = {"fixed": None, "shift": (0.0, 0.0)}
    return day.model_copy(
        update={
            "vehicles": [v.model_copy(update=idle) if v.id in vehicles else v for v in day.fleet],
            "orders": [order for order in day.orders if order.id not in orders],
            "stock": [entry for entry in day.stock if entry.place not in stock],
            "lockers": [_filled(day, locker, stops) for locker in day.lockers],
        }
    )


def _filled(day: Day, locker: Locker, stops: list[Stop]) -> Locker:
    """The locker once these stops' parcels are in it, each in the smallest compartment it fits."""
    if locker.free is None:
        return locker
    free = dict(locker.free)
    for stop in stops:
        if stop.order and stop.type == "delivery" and stop.place == locker.id:
            fitting = COMPARTMENTS[COMPARTMENTS.index(day.orders_by_id[stop.order].compartment) :]
            if size := next((size for size in fitting if free.get(size)), None):
                free[size] -= 1
    return locker.model_copy(update={"free": free})
