"""A benchmark file as a day, under its family's convention, with its best-known result."""

import csv
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fleetfront_solver import Day, TravelMatrix, choose_objectives, travel_matrix
from fleetfront_solver.formats import read_instance
from fleetfront_solver.model.travel import has_distances

# By a VRPLIB file's TYPE: how its family rounds legs, and what its .sol files multiply costs by.
_CONVENTIONS = {
    "CVRP": ("nearest", 1),
    "VRPTW": ("one-decimal", 1),
    "PCVRPTW": ("one-decimal", 10),
    "MTVRPTWR": ("one-decimal", 10),
    "MDVRPTW": ("none", 1000),
}
_SUFFIXES = (".vrp", ".txt", ".tsp", ".json")
_LEGS_A_VEHICLE = 20  # where the fleet counts first, a vehicle costs this many longest legs


class Score(NamedTuple):
    """A plan as its family ranks it: `vehicles` is 0 unless the fleet counts first."""

    vehicles: int
    length: float


@dataclass(frozen=True)
class Case:
    day: Day
    objectives: tuple[str, ...]

    @cached_property
    def travel(self) -> TravelMatrix:
        return travel_matrix(self.day)

    @property
    def fleet_first(self) -> bool:
        return self.objectives[0] == "vehicles"

    @property
    def wants_front(self) -> bool:
        return len(self.objectives) > 1 and not self.fleet_first

    @cached_property
    def lengths(self) -> np.ndarray:
        """The table that the objectives sum over."""
        by_km = {"distance", "profit"} & set(self.objectives)
        return self.travel.km if by_km and self.travel.km is not None else self.travel.minutes

    @cached_property
    def vehicle_cost(self) -> float:
        longest = float(self.lengths[np.isfinite(self.lengths)].max())
        return _LEGS_A_VEHICLE * longest if self.fleet_first else 0.0

    def score(self, values: Mapping[str, float]) -> Score:
        """With prizes, the length is the distance plus the prizes that are not collected."""
        if self.fleet_first:
            return Score(round(values["vehicles"]), values[self.objectives[1]])
        if self.objectives[0] == "profit":
            return Score(0, sum(order.reward for order in self.day.orders) - values["profit"])
        return Score(0, values[self.objectives[0]])

    def cost(self, score: Score) -> float:
        """A score as the one number that the peers minimise."""
        return score.vehicles * self.vehicle_cost + score.length


def load_case(
    path: Path,
    objectives: Sequence[str] | None = None,
    gain: float | None = None,
    capacity: float | None = None,
) -> Case:
    day, _, own = read_instance(path, gain=gain, capacity=capacity, rounding=_convention(path)[0])
    return Case(day, tuple(choose_objectives(day, objectives or own, has_distances(day))))


def best_known(path: Path) -> Score | None:
    """From a `.sol` file of the same name, or a row of the folder's `best-known.csv`."""
    solution, table = path.with_suffix(".sol"), path.with_name("best-known.csv")
    if solution.exists() and (cost := re.search(r"Cost:?\s+([\d.]+)", solution.read_text())):
        return Score(0, float(cost[1]) / _convention(path)[1])
    for name, vehicles, length in csv.reader(table.read_text().split() if table.exists() else []):
        if name == path.stem:
            return Score(int(vehicles), float(length))
    return None


def find_files(folder: Path, patterns: Sequence[str]) -> list[Path]:
    """The instances of a folder whose names match any pattern; all, if there is none."""
    files = [
        path
        for path in sorted(folder.iterdir())
        if path.suffix in _SUFFIXES
        and not path.name.endswith(".plans.json")
        and any(fnmatchcase(path.stem, pattern) for pattern in patterns or ["*"])
    ]
    if not files:
        raise SystemExit(f"No instance in {folder} matches.")
    return files


def _convention(path: Path) -> tuple[str, int]:
    with path.open(errors="replace") as file:
        head = file.read(2000)
    if "CUST NO" in head:  # Solomon's layout
        return _CONVENTIONS["VRPTW"]
    kind = re.search(r"^TYPE\s*:\s*(\w+)", head, re.MULTILINE)
    return _CONVENTIONS.get(kind[1] if kind else "", ("none", 1))
