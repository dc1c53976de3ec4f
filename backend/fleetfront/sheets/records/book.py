"""What is already stored, as far as reading a sheet needs to know."""

import datetime
import math
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median
from typing import Any

from fleetfront_solver.model.values import DEFAULT_UNIT

Record = dict[str, Any]
"""A record as a day file holds it."""
Position = tuple[float, float]


@dataclass
class Book:
    places: dict[str, Record] = field(default_factory=dict)
    kinds: dict[str, str] = field(default_factory=dict)
    """Whether each place is among the "depots", "clients" or "lockers"."""
    vehicles: dict[str, Record] = field(default_factory=dict)
    orders: dict[str, Record] = field(default_factory=dict)
    """Those that the day has already."""
    date: datetime.date | None = None
    is_complete: bool = True
    """False on the command line, where a sheet may name places and vehicles that are not known."""

    @cached_property
    def centre(self) -> Position | None:
        """Where the company works: amid its depots, or failing those its other places."""
        placed = {key: p for key, p in self.places.items() if p.get("lat") is not None}
        depots = [place for key, place in placed.items() if self.kinds[key] == "depots"]
        return middle([(place["lat"], place["lon"]) for place in depots or placed.values()])

    @property
    def units(self) -> list[str]:
        """The units in which the vehicles are limited."""
        capacities = [vehicle.get("capacity", {}) for vehicle in self.vehicles.values()]
        named = (c if isinstance(c, dict) else [DEFAULT_UNIT] for c in capacities)
        return list(dict.fromkeys(unit for units in named for unit in units))


def middle(positions: list[Position]) -> Position | None:
    if not positions:
        return None
    return median(lat for lat, _ in positions), median(lon for _, lon in positions)


def rough_km(a: Position, b: Position) -> float:
    """Good enough to tell the same door, the same region and another continent apart."""
    east = (a[1] - b[1] + 180) % 360 - 180
    return 111.2 * math.hypot(a[0] - b[0], east * math.cos(math.radians((a[0] + b[0]) / 2)))


def places_named(record: Record) -> list[str]:
    """The places that an order, a vehicle or a stock entry refers to."""
    to = record.get("to") or []
    stops = (record.get("fixed") or {}).get("stops", [])
    named = [
        *(record.get(key) for key in ("from", "start", "end", "place")),
        *([to] if isinstance(to, str) else to),
        *(stop.get("place") for stop in stops),
    ]
    return [place for place in dict.fromkeys(named) if place]
