"""Tabu search over all swaps of two positions in the giant tour."""

import math

import numpy as np

from fleetfront_solver.kernels.archive import TIE
from fleetfront_solver.kernels.jit import entry, inline, kernel
from fleetfront_solver.kernels.structs import Struct, Table, Vector, array
from fleetfront_solver.papers.lockers.giant_tour import Scale, new_scale, try_swap, weigh_tour
from fleetfront_solver.papers.population import Population, topsis_choice
from fleetfront_solver.papers.run import Run

_MOST_CANDIDATES = 4096


class Neighbourhood(Struct):
    """The current tour, and the Pareto set of the swaps tried so far."""

    scale: Scale
    genes: Vector[int]
    tabu: Table[int]  # the last swaps made, as many as the cadence
    swaps: Table[int]
    points: Table[float]
    count: int


@inline
def _is_no_worse(point: Vector[float], other: Vector[float]) -> bool:
    index = 0
    while index < len(point) and point[index] <= other[index] + TIE:
        index += 1
    return index == len(point)


@inline
def _store(hood: Neighbourhood, row: int, point: Vector[float], one: int, other: int) -> None:
    hood.swaps[row][0], hood.swaps[row][1] = one, other
    for index in range(len(point)):
        hood.points[row][index] = point[index]


@kernel
def _offer(hood: Neighbourhood, one: int, other: int) -> None:
    point, kept = hood.scale.point, 0
    for row in range(hood.count):
        if _is_no_worse(hood.points[row], point):
            return
    for row in range(len(hood.tabu)):
        if hood.tabu[row][0] == one and hood.tabu[row][1] == other:
            return
    for row in range(hood.count):
        if not _is_no_worse(point, hood.points[row]):
            _store(hood, kept, hood.points[row], hood.swaps[row][0], hood.swaps[row][1])
            kept += 1
    kept = min(kept, len(hood.points) - 1)
    _store(hood, kept, point, one, other)
    hood.count = kept + 1


@entry
def try_swaps(hood: Neighbourhood, first: int, last: int) -> int:
    """Swap each of these positions with every later one. The number of tours evaluated."""
    scale, genes, evaluations = hood.scale, hood.genes, 0
    if first == 0:
        weigh_tour(scale, genes, len(genes))
        hood.count = 0
    for one in range(first, last):
        for other in range(one + 1, scale.served):
            if genes[one] != genes[other]:
                evaluations += 1
                if try_swap(scale, genes, one, other):
                    _offer(hood, one, other)
    return evaluations


def tabu_search(run: Run, start: Population) -> None:
    current = start[[topsis_choice(start.points)]]
    length = current.genes.shape[1]
    cadence = run.options["cadence"] or max(math.isqrt(length - 1), 1)
    hood = Neighbourhood(
        scale=new_scale(run.job, run.rng),
        genes=current.genes[0],
        tabu=np.zeros((cadence, 2)),
        swaps=np.zeros((_MOST_CANDIDATES, 2)),
        points=np.zeros((_MOST_CANDIDATES, start.points.shape[1])),
    )
    genes = array(hood.genes)
    while not run.is_over:
        for first, last in run.slices(length, cost=length):
            run.count(try_swaps(hood, first, last))
        if hood.count == 0:
            return
        best = topsis_choice(array(hood.points)[: hood.count])
        move = array(hood.tabu)[run.generations % cadence] = array(hood.swaps)[best]
        genes[move] = genes[move[::-1]]
        run.record(Population(genes[None], array(hood.points)[[best]], current.faults))
        run.end_generation()
