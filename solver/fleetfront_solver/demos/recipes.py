"""Day files drawn at random after the experiments of five papers. One seed gives one day."""

import math
from random import Random
from typing import Any

from fleetfront_solver.demos.land import BUENOS_AIRES, MADRID, MILAN, WROCLAW, Area

Json = dict[str, Any]


def scatter(rng: Random, area: Area, prefix: str, name: str, count: int) -> list[Json]:
    """Numbered places anywhere in an area."""
    return [
        {"id": f"{prefix}{n}", "name": f"{name} {n}", **area.anywhere(rng)}
        for n in range(1, count + 1)
    ]


def groceries(shops: int = 200, seed: int = 0) -> Json:
    """Miguel, Frutos, Tohmé and Méndez (2019): boxes for shops, from four depots."""
    rng = Random(seed)
    sites = {"North": (0.2, 0.2), "East": (0.8, 0.2), "South": (0.8, 0.8), "West": (0.2, 0.8)}
    windows = [["08:00", "12:00"], ["12:00", "16:00"], ["16:00", "20:00"]]
    clients = [
        shop | {"windows": [list(rng.choice(windows))]}
        for shop in scatter(rng, BUENOS_AIRES, "C", "Shop", shops)
    ]
    trucks = {"count": math.ceil(shops / 40), "capacity": 400, "max_duration": 720}
    return {
        "name": "Groceries in Buenos Aires",
        "depots": [
            {"id": side, "name": f"{side} depot", "window": ["07:00", "22:00"]}
            | BUENOS_AIRES.at(*site)
            for side, site in sites.items()
        ],
        "clients": clients,
        "vehicles": [{"id": side.lower(), "start": side, **trucks} for side in sites],
        "orders": [
            {"id": f"O{n}", "to": shop["id"], "size": rng.randint(20, 30), "service": 15}
            for n, shop in enumerate(clients, 1)
        ],
        "travel": {"source": "estimate"},
    }


def lockers(parcels: int = 500, places: int = 75, vans: int | None = None, seed: int = 0) -> Json:
    """Idzikowski, Rudy and Jaroszczuk: parcels that reach the depot between 5:00 and noon.

    Each is due one to three hours later. By default there is a van for every ten.
    """
    rng = Random(seed)
    sites = [site | {"parking": 2} for site in scatter(rng, WROCLAW, "L", "Locker", places)]

    def parcel(number: int) -> Json:
        ready = rng.randint(300, 720)
        return {
            "id": f"P{number}",
            "to": rng.choice(sites)["id"],
            "size": {"kg": rng.randint(1, 20)},
            "service": 2,
            "ready": ready,
            "due": ready + rng.randint(60, 180),
            "priority": rng.randint(1, 10),
        }

    fleet = {"count": vans or math.ceil(parcels / 10), "capacity": {"kg": 1000}}
    return {
        "name": "Parcel lockers in Wrocław",
        "depots": [{"id": "hub", "name": "Sorting hub", **WROCLAW.at(0.15, 0.8)}],
        "lockers": sites,
        "vehicles": [{"id": "van", "start": "hub", "max_duration": 480, **fleet}],
        "orders": [parcel(number) for number in range(1, parcels + 1)],
        "travel": {"source": "estimate"},
    }


def couriers(agents: int = 10, cities: int = 40, hours: float = 168, seed: int = 0) -> Json:
    """Selective pickup and delivery with fair incentives, on a square of 1,000 km.

    A job appears every 20 minutes on average. Its deadline allows one to five times the direct
    drive, and the less it allows, the more it pays.
    """
    rng = Random(seed)
    speed, horizon = 80, 60 * hours
    towns: list[Json] = [
        {"id": f"T{n}", "name": f"Town {n}"} | {k: round(rng.uniform(0, 1000), 1) for k in "xy"}
        for n in range(1, cities + 1)
    ]
    jobs: list[Json] = []
    now = 0.0
    while (now := now + rng.expovariate(1 / 20)) < horizon:
        origin, target = rng.sample(towns, 2)
        drive = 60 * math.hypot(origin["x"] - target["x"], origin["y"] - target["y"]) / speed
        slack = rng.uniform(1, 5)
        window = [math.floor(now), math.ceil(now + slack * drive)]
        if now + drive <= horizon:
            jobs.append(
                {"id": f"J{len(jobs) + 1}", "from": origin["id"], "to": target["id"]}
                | {"pickup_windows": [window], "windows": [list(window)]}
                | {"optional": True, "reward": round(100 * (6 - slack), 2)}
            )
    fleet = {"count": agents, "shift": [0, horizon], "cost_per_km": 0.1}
    return {
        "name": "Couriers between towns",
        "clients": towns,
        "vehicles": [{"id": "courier", "start": None, **fleet}],
        "orders": jobs,
        "travel": {"source": "plane", "speed": speed},
    }


def shipments(count: int = 50, seed: int = 0) -> Json:
    """The kind of day of Little, Choudhury, Hu and Salomaa (2022): paired stops with windows."""
    rng = Random(seed)
    senders = scatter(rng, MADRID, "S", "Sender", count)
    receivers = scatter(rng, MADRID, "R", "Receiver", count)

    def shipment(number: int, sender: Json, receiver: Json) -> Json:
        opens = rng.randrange(480, 720, 15)
        arrives = opens + rng.randrange(30, 90, 15)
        return (
            {"id": f"O{number}", "from": sender["id"], "to": receiver["id"]}
            | {"size": rng.randint(10, 120), "pickup_service": 5, "service": 5}
            | {"pickup_windows": [[opens, opens + 120]], "windows": [[arrives, arrives + 120]]}
        )

    depot = {"id": "garage", "name": "Garage", "window": ["08:00", "16:00"]}
    return {
        "name": "Shipments across Madrid",
        "depots": [depot | MADRID.at(0.5, 0.6)],
        "clients": senders + receivers,
        "vehicles": [{"id": "van", "count": 2 + count // 4, "start": "garage", "capacity": 300}],
        "orders": [
            shipment(n, *pair) for n, pair in enumerate(zip(senders, receivers, strict=True), 1)
        ],
        "travel": {"source": "estimate"},
    }


def rebalancing(stations: int = 90, gain: int = 10, capacity: int = 40, seed: int = 0) -> Json:
    """Ting and Liao: stations are up to ten bikes over or short, and `gain` swells each surplus."""
    rng = Random(seed)
    docks = scatter(rng, MILAN, "B", "Station", stations)
    amounts = [rng.randint(1, 10) for _ in range(0, stations, 2)]
    entries = [entry for n in amounts for entry in ({"supply": n + gain}, {"demand": n})]
    return {
        "name": "Rental bikes in Milan",
        "depots": [{"id": "workshop", "name": "Workshop", **MILAN.at(0.5, 0.5)}],
        "clients": docks,
        "vehicles": [
            {"id": "truck", "start": "workshop", "capacity": capacity, "shift": ["06:00", "30:00"]}
        ],
        "stock": [
            {"place": dock["id"], **entry, "service": 4}
            for dock, entry in zip(docks, entries, strict=False)
        ],
        "travel": {"source": "estimate"},
    }
