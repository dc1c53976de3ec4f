"""Orders points of objective space. A point is a row, and lower is better in every column."""

from collections.abc import Sequence

import moocore
import numpy as np

from fleetfront_solver.model.objectives import MAXIMISED

_TIE = 1e-6  # values that differ by less are equal


def signs(objectives: Sequence[str]) -> np.ndarray:
    """What turns the objectives' values into a point, and back."""
    return np.array([-1.0 if name in MAXIMISED else 1.0 for name in objectives])


def non_dominated(points: np.ndarray) -> np.ndarray:
    """A mask of the points that no other dominates. Of equal points, the first stays."""
    no_worse = np.ones((len(points), len(points)), bool)
    for column in points.T:
        no_worse &= column[:, None] <= column + _TIE + 1e-12 * np.abs(column)
    earlier = np.triu(np.ones_like(no_worse), 1)
    return np.asarray(~(no_worse & (earlier | ~no_worse.T)).any(axis=0))


def preferred(points: np.ndarray, reference: np.ndarray | None) -> np.ndarray:
    """A mask of the g-dominance region: no worse than the reference in all, or no better."""
    if reference is None:
        return np.ones(len(points), bool)
    return np.asarray((points <= reference).all(axis=1) | (points >= reference).all(axis=1))


def sort_into_fronts(points: np.ndarray, reference: np.ndarray | None = None) -> np.ndarray:
    """Each point's front, from 0. Under g-dominance, the region's fronts come before all others."""
    inside, fronts = preferred(points, reference), np.zeros(len(points), int)
    if inside.any():
        fronts[inside] = _pareto_fronts(points[inside])
    if not inside.all():
        fronts[~inside] = _pareto_fronts(points[~inside]) + (fronts.max() + 1) * inside.any()
    return fronts


def _pareto_fronts(points: np.ndarray) -> np.ndarray:
    if points.shape[1] == 1:
        return np.unique(points[:, 0], return_inverse=True)[1]
    ranks: np.ndarray = moocore.pareto_rank(points)
    return ranks - int(ranks.min())


def crowding(points: np.ndarray) -> np.ndarray:
    """Each point's crowding distance within one front; infinite at its ends."""
    distances = np.zeros(len(points))
    for column in points.T:
        order = np.argsort(column, kind="stable")
        if (span := column[order[-1]] - column[order[0]]) > 0:
            distances[order[1:-1]] += (column[order[2:]] - column[order[:-2]]) / span
            distances[order[[0, -1]]] = np.inf
    return distances


def crowded_order(points: np.ndarray, reference: np.ndarray | None = None) -> np.ndarray:
    """Indices from best to worst by NSGA-II's comparison: by front, and then least crowded."""
    fronts, distances = sort_into_fronts(points, reference), np.zeros(len(points))
    for front in np.unique(fronts):
        distances[fronts == front] = crowding(points[fronts == front])
    return np.lexsort((-distances, fronts))


def tournament(size: int, rng: np.random.Generator) -> int:
    """The winner of a binary tournament in a population that is in crowded order."""
    return int(rng.integers(size, size=2).min())


def thin(points: np.ndarray, count: int, reference: np.ndarray | None = None) -> np.ndarray:
    """Indices of at most `count` well-spread points of one front, the preferred region first.

    A quarter of the places stay with points outside the region, to show what it gives up.
    """
    inside = preferred(points, reference)
    within, outside = np.flatnonzero(inside), np.flatnonzero(~inside)
    within = within[_spread(points[within], count - min(len(outside), count // 4))]
    return np.sort([*within, *outside[_spread(points[outside], count - len(within))]]).astype(int)


def _spread(points: np.ndarray, count: int) -> np.ndarray:
    kept = np.arange(len(points))
    while len(kept) > count:
        kept = np.delete(kept, crowding(points[kept]).argmin())
    return kept


def closest_to_ideal(points: np.ndarray, weights: np.ndarray | None = None) -> int:
    """TOPSIS: the point nearest to the ideal for its distance from the worst, on a 0-1 scale."""
    spans = np.ptp(points, axis=0)
    scaled = (points - points.min(axis=0)) / np.where(spans > 0, spans, 1)
    scaled *= 1 if weights is None else weights
    to_best = np.linalg.norm(scaled, axis=1)
    to_worst = np.linalg.norm(scaled.max(axis=0) - scaled, axis=1)
    return int(np.argmax(to_worst / np.maximum(to_best + to_worst, 1e-12)))
