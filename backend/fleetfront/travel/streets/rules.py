"""What OpenStreetMap's tags mean for a van: where it may drive, which way and how fast.

The speeds and the order of access tags are those of OSRM's car profile, so that the two sources
give comparable times.
"""

import re
from collections.abc import Mapping
from typing import Literal, NamedTuple

Tags = Mapping[str, str]
Access = Literal["open", "local", "closed"]

# Road class -> km/h where no limit is posted, and rank on the map (0 is the most important).
CLASSES = {
    "motorway": (90, 0),
    "motorway_link": (45, 1),
    "trunk": (85, 0),
    "trunk_link": (40, 1),
    "primary": (65, 1),
    "primary_link": (30, 2),
    "secondary": (55, 1),
    "secondary_link": (25, 2),
    "tertiary": (40, 2),
    "tertiary_link": (20, 2),
    "unclassified": (25, 3),
    "residential": (25, 3),
    "road": (25, 3),
    "living_street": (10, 3),
    "service": (15, 4),
    "pedestrian": (10, 4),
    "track": (10, 4),
}
SHARE_OF_LIMIT = 0.8

_ONLY_WITH_PERMISSION = {"pedestrian", "track"}
_ACCESS_KEYS = ("motorcar", "motor_vehicle", "vehicle", "access")  # The most specific first.
_OPEN = {"yes", "permissive", "designated"}
_LOCAL = {"destination", "delivery", "customers", "private", "permit", "residents"}
_CLOSED = {"no", "agricultural", "forestry", "emergency", "psv", "bus", "taxi", "military"}
_SOLID_BARRIERS = {
    *("bollard", "block", "jersey_barrier", "planter", "cycle_barrier", "bus_trap", "chain"),
    *("fence", "wall", "stile", "turnstile", "kissing_gate", "log", "debris"),
}
_NAMED_LIMITS = {
    "none": 140,
    "walk": 7,
    "living_street": 7,
    "bicycle_road": 30,
    "urban": 50,
    "rural": 90,
    "trunk": 110,
    "motorway": 130,
    "nsl_single": 96,
    "nsl_dual": 112,
}
_KMH_PER_UNIT = {"mph": 1.609344, "knots": 1.852}
_LIMIT = re.compile(r"(?:zone:?)?(\d+(?:\.\d+)?)\s*(mph|knots|km/h|kmh|kph)?")


class Road(NamedTuple):
    """How a way is driven. A speed is in km/h, and 0 in a direction that is forbidden."""

    forward: float
    backward: float
    rank: int
    local: bool  # Open to reach a place on it, but not as a short cut.
    no_stopping: bool  # A motorway or tunnel: a place beside or above it is not reached from it.


def road(tags: Tags) -> Road | None:
    """The way as a road, or None if a van may not drive on it."""
    kind = tags.get("highway", "").split(";")[0]
    if kind not in CLASSES or tags.get("area") == "yes" or tags.get("impassable") == "yes":
        return None
    access = _access(tags)
    if access is None and (kind in _ONLY_WITH_PERMISSION or _is_fire_lane(tags)):
        return None
    forward, backward = _directions(tags)
    if access == "closed" or not (forward or backward):
        return None
    default, rank = CLASSES[kind]
    return Road(
        forward=_speed(tags, "forward", default) if forward else 0,
        backward=_speed(tags, "backward", default) if backward else 0,
        rank=rank,
        local=access == "local" or kind == "pedestrian",
        no_stopping=kind.startswith("motorway") or tags.get("tunnel") == "yes",
    )


def blocks_the_way(tags: Tags) -> bool:
    """Whether a node is a barrier that a van cannot pass. Gates open unless tagged otherwise."""
    if "barrier" not in tags:
        return False
    if access := _access(tags):
        return access == "closed"
    return tags["barrier"] in _SOLID_BARRIERS and tags.get("bollard") != "rising"


def turn_rule(tags: Tags) -> Literal["no", "only"] | None:
    """Whether a relation forbids its turn or all others; None if it does not bind a van."""
    exempt = set(_values(tags.get("except", "")))
    if not tags.get("type", "").startswith("restriction") or exempt & set(_ACCESS_KEYS):
        return None
    keys = [f"restriction:{vehicle}" for vehicle in _ACCESS_KEYS[:3]] + ["restriction"]
    rule = next((tags[key] for key in keys if key in tags), "")
    if rule.endswith("_on_red"):
        return None
    return "no" if rule.startswith("no_") else "only" if rule.startswith("only_") else None


def speed_limit(text: str) -> float | None:
    """A `maxspeed` value in km/h: the lowest of several, and None if none can be read."""
    limits = []
    for value in _values(text.lower()):
        value = re.sub(r"^[a-z]{2}(-[a-z]+)?:", "", value)
        if number := _LIMIT.fullmatch(value):
            limits.append(float(number[1]) * _KMH_PER_UNIT.get(number[2], 1))
        elif value in _NAMED_LIMITS:
            limits.append(_NAMED_LIMITS[value])
    return min((limit for limit in limits if 3 <= limit <= 200), default=None)


def _speed(tags: Tags, direction: str, default: float) -> float:
    posted = tags.get(f"maxspeed:{direction}") or tags.get("maxspeed")
    limit = speed_limit(posted) if posted else None
    return limit * SHARE_OF_LIMIT if limit else default


def _directions(tags: Tags) -> tuple[bool, bool]:
    keys = ("oneway:motorcar", "oneway:motor_vehicle", "oneway")
    oneway = next((tags[key] for key in keys if key in tags), None)
    if oneway in ("yes", "1", "true"):
        return True, False
    if oneway in ("-1", "reverse"):
        return False, True
    if oneway == "reversible":
        return False, False
    implied = tags["highway"] == "motorway" or tags.get("junction") in ("roundabout", "circular")
    return True, not implied or oneway in ("no", "0", "false")


def _access(tags: Tags) -> Access | None:
    for key in _ACCESS_KEYS:
        values = set(_values(tags[key])) if key in tags else set()
        if values & _OPEN:
            return "open"
        if values & _LOCAL:
            return "local"
        if values & _CLOSED:
            return "closed"
    return None


def _is_fire_lane(tags: Tags) -> bool:
    return tags.get("service") == "emergency_access"


def _values(text: str) -> list[str]:
    return [value.strip() for value in re.split("[;|]", text)]
