"""A generated day on which the rules of a real fleet all meet."""

import math
from random import Random

from fleetfront_solver.demos.land import TOULOUSE
from fleetfront_solver.demos.recipes import Json, scatter

_OPENING_HOURS: tuple[list[list[str]], ...] = (
    [],
    [["08:00", "12:00"]],
    [["13:00", "17:30"]],
    [["08:00", "11:00"], ["14:00", "17:00"]],
)
_RUSH_HOURS = (("07:30", 0.7), ("09:30", 1), ("16:30", 0.75), ("18:30", 1))


def mixed_fleet(orders: int = 160, seed: int = 0) -> Json:
    """Deliveries, collections, shipments and locker parcels for three kinds of vehicle."""
    rng = Random(seed)
    clients = [
        client | {"parking": 3, "windows": [list(w) for w in rng.choice(_OPENING_HOURS)]}
        for client in scatter(rng, TOULOUSE, "C", "Client", 2 + orders // 2)
    ]
    lockers = [
        locker | {"parking": 2, "free": {"S": 3, "M": 3, "L": 2}}
        for locker in scatter(rng, TOULOUSE, "L", "Locker", 2 + orders // 10)
    ]
    hours = {"window": ["06:30", "20:00"]}
    return {
        "name": "A mixed fleet in Toulouse",
        "depots": [
            {"id": "north", "name": "North depot", **hours, **TOULOUSE.at(0.4, 0.1)},
            {"id": "south", "name": "South depot", **hours, **TOULOUSE.at(0.6, 0.85)},
        ],
        "clients": clients,
        "lockers": lockers,
        "vehicles": _fleet(math.ceil(orders / 50)),
        "orders": [{"id": f"O{n}", **_order(rng, clients, lockers)} for n in range(1, orders + 1)],
        "travel": {"source": "estimate", "speed": 30},
        "traffic": [{"from": time, "speed": speed} for time, speed in _RUSH_HOURS],
    }


def _fleet(scale: int) -> list[Json]:
    hours = {"shift": ["07:00", "19:00"], "max_duration": 540}
    lunch = {"break": {"duration": 30, "window": ["11:30", "13:30"]}}
    return [
        {"id": "van", "count": 2 * scale, "start": "south", "capacity": {"kg": 300, "m3": 2}}
        | {"fixed_cost": 50, "cost_per_km": 0.3, "cost_per_hour": 22}
        | {"max_trips": 3, "reload_time": 20, **hours, **lunch},
        {"id": "cooled", "count": scale, "start": "north", "end": "south", "skills": ["cooling"]}
        | {"capacity": {"kg": 900, "m3": 5}, "fixed_cost": 90, "cost_per_km": 0.5}
        | {"cost_per_hour": 24, **hours, **lunch},
        {"id": "hired", "count": scale, "start": "north", "end": None}
        | {"capacity": {"kg": 200, "m3": 1}, "fixed_cost": 15, "cost_per_hour": 32, **hours},
    ]


def _order(rng: Random, clients: list[Json], lockers: list[Json]) -> Json:
    client, other = (place["id"] for place in rng.sample(clients, 2))
    locker = rng.choice(lockers)["id"]
    delivery = {"to": client, "service": 5}
    all_day = [["08:00", "18:00"]]
    kinds: list[Json] = [
        delivery,
        delivery | {"skills": ["cooling"]},
        delivery | {"optional": True, "reward": rng.randint(4, 20)},
        {"from": client, "pickup_service": 4},
        {"from": other, "pickup_service": 3, "pickup_windows": all_day, **delivery},
        {"to": [client, locker], "service": 2, "compartment": rng.choice("SML")},
        {"to": locker, "service": 1, "compartment": "S", "ready": "08:00"}
        | {"due": rng.choice(["10:00", "11:00", "13:00"]), "priority": rng.randint(1, 3)},
    ]
    size = {"kg": rng.randint(5, 50), "m3": rng.randint(5, 30) / 100}
    return {"size": size, **rng.choices(kinds, weights=[6, 2, 2, 2, 2, 3, 3])[0]}
