"""Times that fall before every shift, and so were probably meant for the next day."""

from collections.abc import Iterator
from typing import Any

from fleetfront_solver.model.contradictions import place_label, place_section
from fleetfront_solver.model.day import Day, Order, Vehicle
from fleetfront_solver.model.faults import Fault, edit
from fleetfront_solver.model.reach import hours_of
from fleetfront_solver.model.values import DAY_MINUTES, clock

Span = tuple[float, float]


def time_warnings(day: Day) -> Iterator[Fault]:
    """Each has a `fix` that moves the time to the next day."""
    for vehicle in day.vehicles:
        yield from _vehicle_warnings(day, vehicle)
    # On a day under way, a time that has passed is no slip of the pen.
    first = min(hours_of(day, v.model_copy(update={"fixed": None})).leaves for v in day.vehicles)
    for place in (*day.clients, *day.lockers):
        record = (place_label(place), place_section(place), place.id)
        yield from _early_windows(record, "windows", place.windows, first)
    for order in day.orders:
        yield from _order_warnings(order, first)
    for entry in day.stock:
        record = (f"stock {entry.place}", "stock", entry.place)
        yield from _early_windows(record, "windows", entry.windows, first)


def _written(minutes: float) -> str | float:
    """A time as a day file holds it, exactly."""
    return clock(minutes).zfill(5) if minutes.is_integer() else minutes


def _next_day(span: Span) -> list[str | float]:
    return [_written(time + DAY_MINUTES) for time in span]


def _offer(
    record: tuple[str, str, str], field: str, problem: str, times: Span | tuple[float], value: Any
) -> Fault:
    label, section, key = record
    given = " to ".join(clock(time) for time in times)
    moved = " to ".join(clock(time + DAY_MINUTES) for time in times)
    message = f"{given} {problem}. If the next day is meant, write {moved}."
    fix = edit("next_day", f"Move to the next day ({moved})", section, key, {field: value})
    return Fault(label, field, message, "before_shift", fix)


def _early_windows(
    record: tuple[str, str, str], field: str, windows: list[Span], first: float
) -> Iterator[Fault]:
    if windows and windows[0][1] < first:
        moved = [_next_day(w) if w[1] < first else [_written(t) for t in w] for w in windows]
        problem = f"is over before the first shift starts, at {clock(first)}"
        yield _offer(record, field, problem, windows[0], moved)


def _order_warnings(order: Order, first: float) -> Iterator[Fault]:
    record = (f"order {order.id}", "orders", order.id)
    yield from _early_windows(record, "windows", order.windows, first)
    yield from _early_windows(record, "pickup_windows", order.pickup_windows, first)
    if order.due is not None and order.due < first:
        problem = f"is before the first shift starts, at {clock(first)}"
        yield _offer(record, "due", problem, (order.due,), _written(order.due + DAY_MINUTES))


def _vehicle_warnings(day: Day, vehicle: Vehicle) -> Iterator[Fault]:
    record = (f"vehicle {vehicle.id}", "vehicles", vehicle.id)
    hours = hours_of(day, vehicle.model_copy(update={"fixed": None}))
    if (rest := vehicle.break_) and rest.window[1] < hours.leaves:
        problem = f"is over before its shift starts, at {clock(hours.leaves)}"
        moved = {"duration": rest.duration, "window": _next_day(rest.window)}
        yield _offer(record, "break", problem, rest.window, moved)
    if hours.returns < hours.leaves:
        message = (
            f"It cannot be used: its shift and depots let it leave at {clock(hours.leaves)} and "
            f"want it back by {clock(hours.returns)}. Make their hours overlap."
        )
        yield Fault(record[0], "shift", message, "no_hours")
