"""The genetic algorithm: TOPSIS tournaments, a packing crossover, swaps and elitism."""

import math
from functools import partial

import numpy as np

from fleetfront_solver.kernels.chance import chance
from fleetfront_solver.kernels.jit import entry, kernel
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.structs import Struct, Vector
from fleetfront_solver.papers.lockers.giant_tour import Scale, new_scale, pack, try_swap, weigh_tour
from fleetfront_solver.papers.operators import cut_points, swap
from fleetfront_solver.papers.population import Brood, Population, topsis_closeness
from fleetfront_solver.papers.run import Run

_TRIES_A_SWAP = 10  # for the first population, whose swaps must be feasible


class Hatchery(Struct):
    scale: Scale
    orders: Vector[int]  # in the sequence in which the child takes them
    taken: Vector[bool]  # [task]
    mutation: float


@kernel
def _swap_at_random(scale: Scale, genes: Vector[int]) -> bool:
    one, other = cut_points(scale.draft.dice, scale.served)
    if genes[one] == genes[other] or not try_swap(scale, genes, one, other):
        return False
    swap(genes, one, other)
    return True


@kernel
def _judge(scale: Scale, brood: Brood, row: int) -> None:
    genes = brood.children[row]
    weigh_tour(scale, genes, len(genes))
    brood.faults[row] = len(genes) - 1 - scale.served
    for index in range(len(scale.point)):
        brood.points[row][index] = scale.point[index]


@entry
def scramble(hatchery: Hatchery, brood: Brood, first: int, last: int) -> None:
    """Copies of the mothers, each with a feasible swap for every ten orders."""
    scale = hatchery.scale
    for row in range(first, last):
        genes = brood.children[row]
        copy_stops(brood.parents[brood.mothers[row]], 0, len(genes), genes, 0)
        weigh_tour(scale, genes, len(genes))
        swaps = (len(genes) - len(scale.draft.routes)) // 10
        for _ in range(_TRIES_A_SWAP * swaps):
            if swaps > 0 and _swap_at_random(scale, genes):
                swaps -= 1
        _judge(scale, brood, row)


@kernel
def cross(
    hatchery: Hatchery,
    mother: Vector[int],
    father: Vector[int],
    child: Vector[int],
    first: int,
    last: int,
) -> None:
    """A stretch of the mother, and then the father's other orders, packed into vehicles."""
    count = copy_stops(mother, first, last + 1, hatchery.orders, 0)
    for position in range(count):
        hatchery.taken[hatchery.orders[position]] = True
    for position in range(len(father)):
        order = father[position]
        if order != 0 and not hatchery.taken[order]:
            hatchery.orders[count] = order
            count += 1
        hatchery.taken[order] = False
    pack(hatchery.scale.draft, hatchery.orders, count, child)


@entry
def reproduce(hatchery: Hatchery, brood: Brood, first: int, last: int) -> None:
    scale, dice = hatchery.scale, hatchery.scale.draft.dice
    for row in range(first, last):
        mother, father = brood.parents[brood.mothers[row]], brood.parents[brood.fathers[row]]
        begins, ends = cut_points(dice, len(mother))
        cross(hatchery, mother, father, brood.children[row], begins, ends)
        _judge(scale, brood, row)
        if chance(dice, hatchery.mutation) and _swap_at_random(scale, brood.children[row]):
            _judge(scale, brood, row)


def genetic_algorithm(run: Run, start: Population) -> None:
    size, tasks = run.options["population"], len(run.job.instance.tasks)
    hatchery = Hatchery(
        scale=new_scale(run.job, run.rng),
        orders=np.zeros(tasks),
        taken=np.zeros(tasks),
        mutation=run.options["mutation"],
    )
    elite = round(run.options["elite"] * size)
    originals = run.rng.integers(len(start), size=(2, size))
    population = run.breed(partial(scramble, hatchery), start.genes, originals)
    run.record(population)
    while not run.is_over:
        mates = _winners(population, 2 * max(size - elite, 1), run.rng).reshape(2, -1)
        children = run.breed(partial(reproduce, hatchery), population.genes, mates)
        run.record(children)
        best = np.lexsort((-topsis_closeness(population.points), population.faults))
        population = population[best[:elite]] + children
        run.end_generation()


def _winners(population: Population, count: int, rng: np.random.Generator) -> np.ndarray:
    """Of tournaments as large as the root of the population, each ranked by TOPSIS."""
    entrants = rng.integers(len(population), size=(count, round(math.sqrt(len(population)))))
    scores = topsis_closeness(population.points[entrants]) - 2 * population.faults[entrants]
    return np.asarray(entrants[np.arange(count), scores.argmax(axis=1)])
