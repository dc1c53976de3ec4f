"""Chromosomes with their fitness, and the rules by which they survive and mate."""

from dataclasses import dataclass

import numpy as np

from fleetfront_solver.kernels.structs import Struct, Table, Vector
from fleetfront_solver.search.ranking import crowded_order, preferred

_TINY = 1e-6  # a norm below this is the rounding of zeros


class Brood(Struct):
    """What a kernel fills in: a row of `children`, `points` and `faults` for each pair of mates."""

    parents: Table[int]
    mothers: Vector[int]  # rows of `parents`
    fathers: Vector[int]
    children: Table[int]
    points: Table[float]
    faults: Vector[float]


@dataclass(frozen=True)
class Population:
    """A row for each individual. After survival, the best comes first."""

    genes: np.ndarray
    points: np.ndarray
    faults: np.ndarray  # orders left out, or the size of a violation; fewer always wins

    def __len__(self) -> int:
        return len(self.genes)

    def __getitem__(self, rows: np.ndarray | slice | list[int]) -> "Population":
        return Population(self.genes[rows], self.points[rows], self.faults[rows])

    def __add__(self, other: "Population") -> "Population":
        return Population(
            np.concatenate([self.genes, other.genes]),
            np.concatenate([self.points, other.points]),
            np.concatenate([self.faults, other.faults]),
        )


def penalised(population: Population, reference: np.ndarray | None) -> np.ndarray:
    """g-dominance by penalty: points outside the preferred region get M more in each objective.

    M is just large enough to put them behind all others. Each step in faults costs 2 M.
    """
    points = population.points
    steps = 2 * np.unique(population.faults, return_inverse=True)[1] + ~preferred(points, reference)
    return np.asarray(points + steps[:, None] * (np.ptp(points, axis=0) + 1))


def nsga2_survival(population: Population, size: int, reference: np.ndarray | None) -> Population:
    """Whole fronts while they fit, and then the least crowded of the next."""
    return population[crowded_order(penalised(population, reference))[:size]]


def tournaments(size: int, count: int, rng: np.random.Generator) -> np.ndarray:
    """The winners of binary tournaments in a population that has its best first."""
    return np.asarray(rng.integers(size, size=(2, count)).min(axis=0))


def topsis_closeness(points: np.ndarray) -> np.ndarray:
    """TOPSIS scores from 0 to 1, for a set of points or a stack of sets.

    Hwang and Yoon divide each objective by its Euclidean norm, where the recommendation of a
    front's compromise divides by its range.
    """
    scaled = points / np.maximum(np.linalg.norm(points, axis=-2, keepdims=True), _TINY)
    to_best = np.linalg.norm(scaled - scaled.min(axis=-2, keepdims=True), axis=-1)
    to_worst = np.linalg.norm(scaled - scaled.max(axis=-2, keepdims=True), axis=-1)
    return np.asarray(to_worst / np.maximum(to_best + to_worst, _TINY**3))


def topsis_choice(points: np.ndarray) -> int:
    return int(topsis_closeness(points).argmax())
