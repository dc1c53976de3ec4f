"""Generated days: a seeded generator for each kind of day, and a small demo from each.

The first line of a demo's docstring is the description that users see.
"""

from collections.abc import Callable
from typing import Any

from fleetfront_solver.demos.mixed_fleet import mixed_fleet
from fleetfront_solver.demos.recipes import couriers, groceries, lockers, rebalancing, shipments

__all__ = ["DEMOS", "couriers", "groceries", "lockers", "mixed_fleet", "rebalancing", "shipments"]


def _groceries() -> dict[str, Any]:
    """200 shops, 4 depots and delivery windows: total working time against an even workload."""
    return groceries(200)


def _lockers() -> dict[str, Any]:
    """Parcels that arrive all morning for 30 lockers: working time against lateness."""
    return lockers(150, places=30)


def _shipments() -> dict[str, Any]:
    """40 shipments from door to door: fewer vans against less driving."""
    return shipments(40)


def _couriers() -> dict[str, Any]:
    """Two days of paid jobs that couriers may take or leave: profit against fair pay."""
    return couriers(agents=5, cities=20, hours=48)


def _rebalancing() -> dict[str, Any]:
    """One truck takes rental bikes from full stations to empty ones by the shortest way."""
    return rebalancing(60)


def _mixed_fleet() -> dict[str, Any]:
    """Vans, cooled trucks and hired drivers, with breaks, reloads, lockers and rush hours."""
    return mixed_fleet(80)


DEMOS: dict[str, Callable[[], dict[str, Any]]] = {
    "groceries": _groceries,
    "lockers": _lockers,
    "shipments": _shipments,
    "couriers": _couriers,
    "rebalancing": _rebalancing,
    "mixed-fleet": _mixed_fleet,
}
