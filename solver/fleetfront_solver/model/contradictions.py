"""Faults between the values of a day: unknown or repeated ids, and keys that clash."""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import pairwise

from fleetfront_solver.model.day import Day, Order, Place, Travel
from fleetfront_solver.model.faults import Fault, edit, nearest, quote
from fleetfront_solver.model.limits import MAX_UNITS
from fleetfront_solver.model.values import clock, figure

_SUGGESTIONS = 20  # each one compares a name with every id of the day

# For each source of travel times: the keys that it needs, and those that it may have.
_TRAVEL_KEYS = {
    "matrix": (("places", "minutes"), ("km",)),
    "plane": ((), ("speed",)),
    "estimate": ((), ("speed", "detour")),
    "streets": (("network",), ()),
    "osrm": ((), ()),
}


def contradictions(day: Day) -> Iterator[Fault]:
    """Every fault that shows only when values are read together."""
    if not day.vehicles:
        yield Fault("day", "vehicles", "There are no vehicles. Add at least one.", "no_vehicles")
    yield from _repeats(day)
    yield from _unknown_ids(day)
    for place in day.places.values():
        yield from _position_faults(place, day.travel.source)
    for order in day.orders:
        yield from _order_faults(day, order)
    yield from _stock_faults(day)
    yield from _unit_faults(day)
    yield from _travel_faults(day.travel)
    yield from _matrix_faults(day)


def place_label(place: Place) -> str:
    """How a message names a place: "client C7"."""
    return f"{type(place).__name__.lower()} {place.id}"


def place_section(place: Place) -> str:
    """The list of the day file that holds a place."""
    return f"{type(place).__name__.lower()}s"


def swap_fix(place: Place) -> dict[str, object]:
    """The `Fault.fix` that exchanges a place's latitude and longitude."""
    section, swapped = place_section(place), {"lat": place.lon, "lon": place.lat}
    return edit("swap_coordinates", "Swap latitude and longitude", section, place.id, swapped)


def _repeats(day: Day) -> Iterator[Fault]:
    seen: dict[str, Place] = {}
    for place in (*day.depots, *day.clients, *day.lockers):
        if (first := seen.setdefault(place.id, place)) is not place:
            message = f"{quote(place.id)} is also the id of {place_label(first)}. Rename one."
            yield Fault(place_label(place), "id", message, "duplicate_id")
    singles = [s.id for v in {v.id: v for v in day.vehicles}.values() for s in v.singles()]
    groups = [
        ("order", "id", [order.id for order in day.orders], "Rename all but one."),
        ("vehicle", "id", [vehicle.id for vehicle in day.vehicles], "Rename all but one."),
        ("vehicle", "id", singles, "A `count` numbers its vehicles from 1; rename the other."),
        ("stock", "place", [entry.place for entry in day.stock], "Merge them into one."),
    ]
    for kind, field, keys, remedy in groups:
        for key, times in Counter(keys).items():
            if times > 1:
                message = f"{times} records have this {field}. {remedy}"
                yield Fault(f"{kind} {key}", field, message, "duplicate_id")
    for earlier, later in pairwise(day.traffic):
        if earlier.from_ == later.from_ and earlier.speed != later.speed:
            message = f"Two speeds begin at {clock(later.from_)}. Keep one."
            yield Fault("day", "traffic", message, "contradiction")


def _references(day: Day) -> Iterator[tuple[str, str, str | None, str]]:
    """Each use of an id: the record, the field, the id and the kind of thing that it must name."""
    for vehicle in day.vehicles:
        label = f"vehicle {vehicle.id}"
        yield label, "start", vehicle.start, "depot"
        if vehicle.end != vehicle.start:
            yield label, "end", vehicle.end, "depot"
        for i, stop in enumerate(vehicle.fixed.stops if vehicle.fixed else []):
            yield label, f"fixed.stops[{i}].order", stop.order, "order"
            yield label, f"fixed.stops[{i}].place", stop.place, "place"
    for order in day.orders:
        label = f"order {order.id}"
        yield label, "from", order.from_, "place"
        yield from ((label, "to", place, "place") for place in order.to)
        yield label, "vehicle", order.vehicle, "single vehicle"
    for entry in day.stock:
        yield f"stock {entry.place}", "place", entry.place, "place"


def _unknown_ids(day: Day) -> Iterator[Fault]:
    known: dict[str, Collection[str]] = {
        "depot": {depot.id: depot for depot in day.depots},
        "place": day.places,
        "order": day.orders_by_id,
        "single vehicle": {vehicle.id: vehicle for vehicle in day.fleet},
    }
    found = 0
    for record, field, key, kind in _references(day):
        if key is not None and key not in known[kind]:
            found += 1
            match = nearest(key, known[kind]) if found <= _SUGGESTIONS else None
            remedy = f"Did you mean {quote(match)}?" if match else "Add it, or correct the id."
            yield Fault(record, field, f"There is no {kind} {quote(key)}. {remedy}", "unknown_id")


def _position_faults(place: Place, source: str) -> Iterator[Fault]:
    label = place_label(place)
    needed = {"matrix": None, "plane": "x"}.get(source, "lat")
    for pair in (("lat", "lon"), ("x", "y")):
        absent = [key for key in pair if getattr(place, key) is None]
        if len(absent) == 1:
            message = f"It is missing. Give both {pair[0]} and {pair[1]}."
            yield Fault(label, absent[0], message, "missing")
        elif absent and needed == pair[0]:
            message = f"Travel by '{source}' needs {pair[0]} and {pair[1]}. Add them"
            if place.x is not None:
                message += ", or set travel.source to 'plane' to use x and y"
            yield Fault(label, needed, f"{message}.", "no_position")
    if place.lat is not None and abs(place.lat) > 90:
        can_swap = place.lon is not None and abs(place.lon) <= 90
        remedy = "Latitude and longitude look swapped." if can_swap else "Correct it."
        message = f"{figure(place.lat)} is not between -90 and 90. {remedy}"
        yield Fault(label, "lat", message, "bad_value", swap_fix(place) if can_swap else None)


def _order_faults(day: Day, order: Order) -> Iterator[Fault]:
    def fault(field: str, message: str) -> Fault:
        return Fault(f"order {order.id}", field, message, "contradiction")

    if day.is_depot_loaded(order):
        if not order.to:
            yield fault("to", "It goes nowhere. Add `to`, or a client as `from` to collect it.")
        return
    if order.ready is not None and order.from_ in day.places:
        yield fault("ready", "Only an order loaded at a depot has one. Use `pickup_windows`.")
    if order.due is not None and not order.to:
        yield fault("due", "A collection has no delivery to be late for. Use `pickup_windows`.")


def _stock_faults(day: Day) -> Iterator[Fault]:
    for entry in day.stock:
        label = f"stock {entry.place}"
        if entry.supply and entry.demand:
            message = "It has both a supply and a demand. Give only their difference."
            yield Fault(label, "demand", message, "contradiction")
        elif not entry.model_fields_set & {"supply", "demand"}:
            yield Fault(label, "supply", "Give either a supply or a demand.", "missing")


def _unit_faults(day: Day) -> Iterator[Fault]:
    units = {unit for order in day.orders for unit in order.size}
    units |= {unit for vehicle in day.vehicles for unit in vehicle.capacity}
    if len(units) > MAX_UNITS:
        message = f"Sizes and capacities name {len(units)} units; the limit is {MAX_UNITS}."
        yield Fault("day", "orders", f"{message} Keep those that can fill a vehicle.", "too_large")


def _travel_faults(travel: Travel) -> Iterator[Fault]:
    needed, allowed = _TRAVEL_KEYS[travel.source]
    for key, value in travel:
        if value is None and key in needed:
            message = f"Travel by '{travel.source}' needs it. Add it."
            yield Fault("travel", key, message, "missing")
        elif value is not None and key not in ("source", *needed, *allowed):
            owner = next(s for s, (a, b) in _TRAVEL_KEYS.items() if key in a + b)
            message = f"Travel by '{travel.source}' has no use for it."
            remedy = f"Remove it, or set source to '{owner}'."
            yield Fault("travel", key, f"{message} {remedy}", "contradiction")


def _matrix_faults(day: Day) -> Iterator[Fault]:
    travel = day.travel
    if travel.source != "matrix" or travel.places is None:
        return
    rows = Counter(travel.places)
    for key, times in rows.items():
        if times > 1:
            message = f"{quote(key)} is listed {times} times. Give each place one row."
            yield Fault("travel", "places", message, "duplicate_id")
    for place in day.places.values():
        if place.id not in rows:
            message = f"It lacks {place_label(place)}. Add its id, row and column."
            yield Fault("travel", "places", message, "unknown_id")
    for key, table in (("minutes", travel.minutes), ("km", travel.km)):
        if table is not None and len(table) != len(travel.places):
            message = f"It has {len(table)} rows for {len(travel.places)} places. Give one a place."
            yield Fault("travel", key, message, "contradiction")
