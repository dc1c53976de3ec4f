"""Says in words what the evaluator found wrong with a route."""

from collections.abc import Iterator

from fleetfront_solver.encoding.eligibility import refusal
from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.kernels import timetable as bits
from fleetfront_solver.kernels.problem import NO_WAY
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.kernels.timetable import Timetable
from fleetfront_solver.model.day import Day, Vehicle
from fleetfront_solver.model.plan import Route, Violation
from fleetfront_solver.model.values import LOAD_TOLERANCE, clock, figure


def violations(
    instance: Instance, table: Timetable, route: Route, faults: int
) -> Iterator[Violation]:
    """The faults of the route that `table` has just been filled in for."""
    vehicle = instance.day.fleet[instance.vehicle_numbers[route.vehicle]]
    yield from _of_times(table, route, vehicle, faults)
    was_overloaded = False
    for position, found in enumerate(array(table.cargo_faults)[: table.size - 1].tolist()):
        stop = position - 1 if position else None
        is_overloaded = bool(found & (bits.OVERLOADED | bits.OVERSTOCKED))
        if is_overloaded and not was_overloaded:
            load = route.load if stop is None else route.stops[stop].load
            yield Violation(rule="capacity", stop=stop, message=_overload(vehicle, load))
        was_overloaded = is_overloaded
        if stop is not None:
            for rule, message in _of_cargo(instance.day, vehicle, route, stop, found):
                yield Violation(rule=rule, stop=stop, message=message)


def _of_times(table: Timetable, route: Route, vehicle: Vehicle, faults: int) -> Iterator[Violation]:
    visits = array(table.visits)[: table.size]
    if faults & bits.NOT_READY:
        message = f"Its load is not ready until {clock(visits['ready'][0])}, after it must leave."
        yield Violation(rule="ready", message=message)
    for index, visit in enumerate(visits[1:]):
        stop = index if index < len(route.stops) else None
        if visit["minutes"] >= NO_WAY:
            yield Violation(
                rule="no_way", stop=stop, message="No road leads here from the stop before."
            )
            return  # every time from here on is meaningless
        if visit["missed"]:
            start, closes = clock(visit["start"]), clock(visit["closes"])
            if stop is None:
                yield Violation(rule="shift", message=f"It ends at {start}, and must by {closes}.")
            else:
                message = f"It starts at {start}, after its window closes at {closes}."
                yield Violation(rule="window", stop=stop, message=message)
    if faults & bits.TOO_LONG:
        limit = figure(vehicle.max_duration or 0)
        message = f"It lasts {figure(round(route.duration, 1))} minutes; the limit is {limit}."
        yield Violation(rule="max_duration", message=message)
    if faults & bits.NO_BREAK and vehicle.break_:
        opens, closes = map(clock, vehicle.break_.window)
        yield Violation(rule="break", message=f"It has no break between {opens} and {closes}.")


def _overload(vehicle: Vehicle, load: dict[str, float]) -> str:
    excesses = [
        f"{figure(load[unit])} {unit} of {figure(capacity)}"
        for unit, capacity in vehicle.capacity.items()
        if load[unit] > capacity + LOAD_TOLERANCE / 2
    ]
    return f"The vehicle is over its capacity: {', '.join(excesses)}."


def _of_cargo(
    day: Day, vehicle: Vehicle, route: Route, index: int, faults: int
) -> Iterator[tuple[str, str]]:
    stop = route.stops[index]
    order = day.orders_by_id.get(stop.order or "") if faults & bits.NOT_ALLOWED else None
    if order and (found := refusal(day, order, vehicle)):
        yield found
    if faults & bits.UNPAIRED:
        if stop.type == "pickup":
            yield "precedence", "It is picked up, but not delivered later on this route."
        else:
            yield "precedence", "It is not aboard: its pickup must come earlier on this route."
    if faults & bits.STRANDED:
        yield "stranded", "The route ends at no depot where this collection could be unloaded."
    if faults & bits.SHORT_OF_STOCK and stop.type == "stock":
        yield "stock", "Too little stock is aboard for this demand."
