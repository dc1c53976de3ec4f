"""Each paper's kind of day, from its recipe or from the public data that it used."""

from functools import cache
from pathlib import Path

import numpy as np

from fleetfront_solver import demos, parse_day
from fleetfront_solver.comparison.trials import Case
from fleetfront_solver.formats import read_day

_WROCLAW_DEPOTS = 3  # the first rows of its matrix


def groceries(shops: int, reference: list[float] | None = None) -> Case:
    day = parse_day(demos.groceries(shops))
    return Case(f"groceries, {shops} shops", day, ["total_time", "balance"], reference)


def lockers(folder: Path, parcels: int, places: int, vans: int, seed: int) -> Case:
    """On the road minutes of Wrocław, with a depot and lockers drawn from the paper's."""
    day, rng = demos.lockers(parcels, places, vans, seed), np.random.default_rng(seed)
    minutes = _wroclaw(folder)
    sites = rng.choice(np.arange(_WROCLAW_DEPOTS, len(minutes)), places, replace=False)
    rows = [rng.integers(_WROCLAW_DEPOTS), *sites]
    ids = [place["id"] for place in (*day["depots"], *day["lockers"])]
    day["travel"] = {"source": "matrix", "places": ids, "minutes": minutes[np.ix_(rows, rows)]}
    return Case(f"lockers, {parcels} parcels", parse_day(day), ["total_time", "lateness"])


@cache
def _wroclaw(folder: Path) -> np.ndarray:
    return np.loadtxt(folder / "wroclaw" / "travel-minutes.csv", delimiter=",")


def shipments(folder: Path, name: str) -> Case:
    return Case(name, read_day(folder / "sartori" / f"{name}.txt"), ["vehicles", "driving_time"])


def rebalancing(folder: Path, name: str, gain: int, capacity: int) -> Case:
    day = read_day(folder / "pdtsp" / f"{name}.tsp", gain=gain, capacity=capacity)
    return Case(f"{name}, gain {gain}, capacity {capacity}", day, ["distance"])


def couriers(agents: int, cities: int) -> Case:
    day = parse_day(demos.couriers(agents, cities))
    return Case(f"{agents} couriers, {cities} cities", day, ["profit", "unfairness"])
