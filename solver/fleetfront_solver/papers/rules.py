"""Finds the rules of a day that a paper's method knows nothing of, and refuses them by name."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from fleetfront_solver.encoding.eligibility import vehicle_kinds
from fleetfront_solver.model.day import Day, Order, Vehicle
from fleetfront_solver.model.faults import Fault


class Rule(NamedTuple):
    words: str
    field: str
    users: Callable[[Day], Iterable[str]]  # the records of a day that use it


def _of_orders(words: str, field: str, uses: Callable[[Day, Order], object]) -> Rule:
    return Rule(words, field, lambda day: (f"order {o.id}" for o in day.orders if uses(day, o)))


def _of_vehicles(words: str, field: str, uses: Callable[[Vehicle], object]) -> Rule:
    return Rule(words, field, lambda day: (f"vehicle {v.id}" for v in day.vehicles if uses(v)))


def _unlike_the_first(day: Day) -> Iterator[str]:
    return (
        f"vehicle {v.id}" for v, kind in zip(day.fleet, vehicle_kinds(day), strict=True) if kind
    )


def _stations_with_windows(day: Day) -> Iterator[str]:
    return (f"stock {s.place}" for s in day.stock if s.windows or day.places[s.place].windows)


DELIVERIES = _of_orders("deliveries from a depot", "from", lambda day, o: day.is_depot_loaded(o))
COLLECTIONS = _of_orders("collections", "to", lambda _, order: not order.to)
SHIPMENTS = _of_orders("shipments", "from", lambda day, o: o.to and not day.is_depot_loaded(o))
ALTERNATIVES = _of_orders("alternative places", "to", lambda _, order: len(order.to) > 1)
OPTIONAL_ORDERS = _of_orders("optional orders", "optional", lambda _, order: order.optional)
REQUIRED_ORDERS = _of_orders("required orders", "optional", lambda _, order: not order.optional)
LOCKS = _of_orders("orders locked to a vehicle", "vehicle", lambda _, order: order.vehicle)
ORDERS = _of_orders("orders, only stock", "", lambda *_: True)
RELOADS = _of_vehicles("reloads", "max_trips", lambda vehicle: vehicle.max_trips > 1)
FIXED_ROUTES = _of_vehicles("frozen routes or re-planning", "fixed", lambda v: v.fixed)
MIXED_FLEET = Rule("vehicles that differ", "", _unlike_the_first)
FLEET = Rule("more than one vehicle", "", lambda day: (f"vehicle {v.id}" for v in day.fleet[1:]))
STOCK = Rule("stock", "", lambda day: (f"stock {entry.place}" for entry in day.stock))
STOCK_WINDOWS = Rule("time windows", "windows", _stations_with_windows)
COMPARTMENTS = Rule(
    "limited locker compartments",
    "free",
    lambda day: (f"locker {locker.id}" for locker in day.lockers if locker.free is not None),
)


def refusals(algorithm: str, day: Day, rules: Iterable[Rule]) -> Iterator[Fault]:
    """A fault for each of these rules that the day uses, with the first record that does."""
    for rule in rules:
        if record := next(iter(rule.users(day)), None):
            message = f"{algorithm} does not support {rule.words}. Use hy-nsga2, which does."
            yield Fault(record, rule.field, message, "unsupported_rule")
