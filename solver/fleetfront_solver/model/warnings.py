"""What is allowed in a day but is probably a mistake, said before it is planned."""

import math
from collections import Counter
from collections.abc import Iterator

from fleetfront_solver.model.day import Day
from fleetfront_solver.model.faults import Fault, nearest, quote
from fleetfront_solver.model.position_warnings import position_warnings
from fleetfront_solver.model.proofs import prove
from fleetfront_solver.model.time_warnings import time_warnings
from fleetfront_solver.model.travel import LOCAL_SOURCES, TravelMatrix, travel_matrix
from fleetfront_solver.model.values import LOAD_TOLERANCE, figure

_FIELD_OF_CAUSE = {"too_big": "size", "skill": "skills", "window": "windows", "depot": "from"}


def day_warnings(day: Day, travel: TravelMatrix | None = None) -> list[Fault]:
    """The day's warnings. Those about reach need `travel` if it goes by streets or OSRM."""
    if travel is None and day.travel.source in LOCAL_SOURCES:
        travel = travel_matrix(day)
    early = list(time_warnings(day))
    return [
        *position_warnings(day),
        *early,
        *_unlimited_units(day),
        *_idle_keys(day),
        *_shortages(day),
        *_hopeless_orders(day, travel, skip={fault.record for fault in early if fault.fix}),
    ]


def _unlimited_units(day: Day) -> Iterator[Fault]:
    limited = {unit: None for vehicle in day.vehicles for unit in vehicle.capacity}
    if not limited:
        return
    users: dict[str, list[str]] = {}
    for order in day.orders:
        for unit in order.size.keys() - limited.keys():
            users.setdefault(unit, []).append(order.id)
    for unit, orders in sorted(users.items()):
        match = nearest(unit, limited)
        message = f"No vehicle's capacity names {quote(unit)}, so this unit is not limited"
        message += f" ({len(orders):,} orders use it). " if len(orders) > 1 else ". "
        message += (
            f"Did you mean {quote(match)}?"
            if match
            else f"Add it to the capacities, or give sizes in {', '.join(limited)}."
        )
        yield Fault(f"order {orders[0]}", "size", message, "unlimited_unit")


def _idle_keys(day: Day) -> Iterator[Fault]:
    """Keys that describe a stop which the order does not have."""
    for order in day.orders:
        if day.is_depot_loaded(order):
            keys = ("pickup_service", "pickup_windows")
            message = "It has no effect: the order is loaded at a depot. Use `ready` instead."
        elif not order.to:
            keys = ("service", "windows")
            message = "It has no effect: a collection has no delivery. Use `pickup_{key}` instead."
        else:
            continue
        for key in keys:
            if getattr(order, key):
                yield Fault(f"order {order.id}", key, message.format(key=key), "no_effect")


def _shortages(day: Day) -> Iterator[Fault]:
    """More to carry than the fleet holds, and more stock wanted than there is."""
    wanted: Counter[str] = Counter()
    for order in day.orders:
        if not order.optional and day.is_depot_loaded(order):
            wanted.update(order.size)
    loading = [vehicle for vehicle in day.fleet if vehicle.start is not None]
    for unit, demand in wanted.items():
        room = sum(v.capacity.get(unit, math.inf) * v.max_trips for v in loading)
        if loading and demand > room + LOAD_TOLERANCE * len(day.orders):
            message = (
                f"The required deliveries come to {figure(demand)} {unit}, and the fleet carries "
                f"{figure(room)} on all its trips. Add vehicles or trips, or some will be left out."
            )
            yield Fault("day", "vehicles", message, "over_capacity")
    supply, need = sum(s.supply for s in day.stock), sum(s.demand for s in day.stock)
    if need > supply + LOAD_TOLERANCE:
        message = (
            f"Demands come to {figure(need)} and supplies to {figure(supply)}. "
            "Add a supply, or some demands will not be met."
        )
        yield Fault("day", "stock", message, "short_supply")


def _hopeless_orders(day: Day, travel: TravelMatrix | None, skip: set[str]) -> Iterator[Fault]:
    for entry in prove(day, travel):
        order = day.orders_by_id[str(entry.order)]
        if not order.optional and (record := f"order {order.id}") not in skip:
            field = _FIELD_OF_CAUSE.get(entry.cause, "")
            yield Fault(record, field, f"{entry.reason} {entry.remedy}", "unservable")
