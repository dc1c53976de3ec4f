"""The environmental selection of SPEA2 (Zitzler, Laumanns and Thiele 2001)."""

import math

import numpy as np
from scipy.spatial import KDTree

from fleetfront_solver.papers.population import Population, penalised


def spea2_survival(population: Population, size: int, reference: np.ndarray | None) -> Population:
    """The archive: the non-dominated, filled up by fitness or truncated by nearness."""
    spans = np.ptp(population.points, axis=0)
    points = penalised(population, reference) / np.where(spans > 0, spans, 1)
    fitness = raw_fitness(points) + _density(points)
    order = np.argsort(fitness, kind="stable")
    best = order[fitness[order] < 1]
    return population[best[truncate(points[best], size)] if len(best) > size else order[:size]]


def raw_fitness(points: np.ndarray) -> np.ndarray:
    """The summed strengths of a point's dominators. Strength is how many a point dominates."""
    no_worse = np.logical_and.reduce([column[:, None] <= column for column in points.T])
    dominates = (no_worse & ~no_worse.T).astype(np.float32)
    return np.asarray(dominates.sum(axis=1) @ dominates, float)


def _density(points: np.ndarray) -> np.ndarray:
    distances, _ = KDTree(points).query(points, [math.isqrt(len(points)) + 1])
    return np.asarray(1 / (distances[:, 0] + 2))


def truncate(points: np.ndarray, size: int) -> np.ndarray:
    """The indices left once the point nearest to its neighbours has gone, again and again."""
    _, kept, groups = np.unique(points, axis=0, return_index=True, return_inverse=True)
    if len(kept) <= size:  # only copies need go, and those of the most copied point go first
        order = np.argsort(groups, kind="stable")
        copy_number = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
        return np.sort(order[np.argsort(copy_number, kind="stable")[:size]])
    while len(kept) > size:
        distances, _ = KDTree(points[kept]).query(points[kept], [4, 3, 2])
        kept = np.delete(kept, np.lexsort(distances.T)[0])
    return np.sort(kept)
