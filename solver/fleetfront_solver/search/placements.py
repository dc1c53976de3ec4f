"""Finds each vehicle's cheapest way to take one more order."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from fleetfront_solver.encoding.eligibility import refusal
from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.kernels.placements import Trial, try_everywhere
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.kernels.timetable import new_timetable
from fleetfront_solver.model.day import Order, Vehicle
from fleetfront_solver.model.plan import Route
from fleetfront_solver.model.reasons import Parcels, spare_room


def cheapest_routes(
    instance: Instance, routes: Sequence[Route], order_id: str, objectives: Sequence[str]
) -> Iterator[tuple[int, np.ndarray]]:
    """Vehicles with their tasks once the order is added. One unused vehicle stands for its kind."""
    day, order = instance.day, instance.day.orders_by_id[order_id]
    request = instance.requests[day.orders.index(order)]
    choices = _open_choices(instance, routes, order, int(request["first"]))
    table = new_timetable(instance.problem, max((len(r.stops) for r in routes), default=0))
    for number, tasks in _candidates(instance, routes):
        vehicle = day.fleet[number]
        if (vehicle.fixed and vehicle.fixed.closed) or refusal(day, order, vehicle):
            continue
        route = [number, *tasks, instance.task_list.ends[number]]
        size = len(route) + 1 + (request["pickup"] != NONE)
        trial = Trial(route=route, best=np.zeros(size), pickup=request["pickup"], price=NEVER)
        _set_prices(trial, vehicle, objectives)
        found = False
        for task in choices:
            trial.last = task
            found |= try_everywhere(instance.problem, table, trial)
        if found:
            yield number, array(trial.best)[1:-1]


def _candidates(instance: Instance, routes: Sequence[Route]) -> Iterator[tuple[int, list[int]]]:
    used = {instance.vehicle_numbers[route.vehicle]: route for route in routes}
    for number, route in used.items():
        yield number, [instance.task_of(number, s) for s in route.stops if s.type != "break"]
    spares: dict[int, int] = {}
    for number, spec in enumerate(instance.vehicles):
        if number not in used and not spec["fixed"]:
            spares.setdefault(spec["kind"], number)
    yield from ((number, []) for number in spares.values())


def _open_choices(
    instance: Instance, routes: Sequence[Route], order: Order, first: int
) -> list[int]:
    """The order's last tasks, less those at lockers that the routes have filled."""
    orders, lockers = instance.day.orders_by_id, instance.task_list.lockers
    parcels: Parcels = Counter(
        (stop.place, orders[stop.order].compartment)
        for route in routes
        for stop in route.stops
        if stop.type == "delivery" and stop.order and stop.place in lockers
    )
    return [
        task
        for task, place in enumerate(order.to or [""], first)
        if place not in lockers or spare_room(lockers[place], parcels, order.compartment) >= 1
    ]


def _set_prices(trial: Trial, vehicle: Vehicle, objectives: Sequence[str]) -> None:
    """The first objective decides, and each later one breaks the ties of those before."""
    trial.per_minute = 1e-9
    for rank, name in enumerate(objectives):
        weight = 1e-3**rank
        if name in ("cost", "profit"):
            trial.per_km += weight * vehicle.cost_per_km
            trial.per_duration += weight * vehicle.cost_per_hour / 60
        elif name in ("distance", "unfairness"):
            trial.per_km += weight
        elif name == "driving_time":
            trial.per_minute += weight
        elif name == "lateness":
            trial.per_late += weight
        elif name != "vehicles":
            trial.per_duration += weight
