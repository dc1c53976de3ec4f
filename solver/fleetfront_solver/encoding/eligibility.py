"""Which vehicles may carry which orders, and which vehicles are interchangeable."""

from collections.abc import Hashable

from fleetfront_solver.model.day import Day, Order, Vehicle


def refusal(day: Day, order: Order, vehicle: Vehicle) -> tuple[str, str] | None:
    """The rule, and a sentence, by which the vehicle may not carry the order."""
    if lacking := [skill for skill in order.skills if skill not in vehicle.skills]:
        return "skills", f"It needs {', '.join(lacking)}, which {vehicle.id} lacks."
    if order.vehicle not in (None, vehicle.id):
        return "locked", f"It is locked to {order.vehicle}."
    if day.is_depot_loaded(order):
        if vehicle.start is None:
            return "depot", f"It is loaded at a depot, and {vehicle.id} starts at none."
        if order.from_ not in (None, vehicle.start):
            return "depot", f"It is loaded at {order.from_}, where {vehicle.id} does not start."
    return None


def access_key(day: Day, order: Order) -> Hashable:
    """The same for orders that `refusal` treats alike."""
    is_loaded = day.is_depot_loaded(order)
    return frozenset(order.skills), order.vehicle, is_loaded, order.from_ if is_loaded else None


def vehicle_kinds(day: Day) -> list[int]:
    """For each vehicle of the fleet, a number that it shares with those that are its equals."""
    locked = {order.vehicle for order in day.orders}
    kinds: dict[str, int] = {}
    return [
        kinds.setdefault(
            vehicle.model_dump_json(
                exclude=set() if vehicle.id in locked or vehicle.fixed else {"id", "name"}
            ),
            len(kinds),
        )
        for vehicle in day.fleet
    ]
