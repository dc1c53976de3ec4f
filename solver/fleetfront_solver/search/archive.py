"""A run's non-dominated plans, and the rules by which one plan drives out another."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

import numpy as np

from fleetfront_solver.search.ranking import non_dominated, thin

_CAPACITY = 160


class Ranked(Protocol):
    @property
    def point(self) -> np.ndarray: ...
    @property
    def missing(self) -> int: ...
    @property
    def driving(self) -> float: ...
    @property
    def workloads(self) -> np.ndarray: ...


R = TypeVar("R", bound=Ranked)


@dataclass(frozen=True, eq=False)
class Individual:
    """A valid plan, as the search holds it."""

    tour: np.ndarray
    point: np.ndarray  # the run's objectives, signed so that lower is better
    missing: int  # required orders and demands that it leaves out
    driving: float
    workloads: np.ndarray  # the durations of its routes, sorted


def points_of(plans: Sequence[Ranked]) -> np.ndarray:
    return np.array([plan.point for plan in plans])


def survivors(plans: Sequence[R], objectives: Sequence[str]) -> list[R]:
    """Those that leave out least and are not dominated, best first in the first objective."""
    if not plans:
        return []
    fewest = min(plan.missing for plan in plans)
    kept = sorted((plan for plan in plans if plan.missing == fewest), key=lambda p: p.driving)
    if set(objectives) == {"total_time", "balance"}:
        kept = _not_merely_even(kept)
    kept = [plan for plan, stays in zip(kept, non_dominated(points_of(kept)), strict=True) if stays]
    return sorted(kept, key=lambda plan: plan.point.tolist())


def _not_merely_even(plans: list[R]) -> list[R]:
    """Drop a plan when another with as many routes has every sorted duration no longer."""
    stays = np.ones(len(plans), bool)
    sizes = np.array([len(plan.workloads) for plan in plans])
    for size in np.unique(sizes):
        group = np.flatnonzero(sizes == size)
        stays[group] = non_dominated(np.array([plans[index].workloads for index in group]))
    return [plan for plan, keep in zip(plans, stays, strict=True) if keep]


class FrontArchive:
    """The best plans so far. `members` is replaced, never changed, so any thread may read it."""

    def __init__(self, objectives: Sequence[str], reference: np.ndarray | None) -> None:
        self._objectives, self._reference = objectives, reference
        self.members: list[Individual] = []

    def add(self, individuals: Sequence[Individual]) -> None:
        members = survivors([*self.members, *individuals], self._objectives)
        if len(members) > _CAPACITY:
            members = [members[i] for i in thin(points_of(members), _CAPACITY, self._reference)]
        self.members = members
