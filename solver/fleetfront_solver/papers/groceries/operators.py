"""Reads and writes chromosomes, and varies them so that every route stays valid."""

from fleetfront_solver.kernels.chance import below, chance
from fleetfront_solver.kernels.erx import EdgeMap
from fleetfront_solver.kernels.jit import entry, inline, kernel
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.structs import Vector
from fleetfront_solver.papers.draft import adopt, measure_point
from fleetfront_solver.papers.groceries.chromosome import MILLIONTHS
from fleetfront_solver.papers.groceries.insertion import (
    Nursery,
    add_route,
    begin,
    complete,
    insert,
    refresh,
)
from fleetfront_solver.papers.operators import cut_points, order_crossover
from fleetfront_solver.papers.population import Brood


@kernel
def _read(nursery: Nursery, sequence: Vector[int], genes: Vector[int]) -> None:
    """Cut a sequence of clients into routes where a chromosome's G2 and G3 say."""
    problem, g2 = nursery.draft.problem, len(nursery.clients)
    g3, begins = g2 + len(problem.vehicles), 0
    begin(nursery)
    for depot in range(len(problem.kind_starts) - 1):
        first = problem.kind_starts[depot]
        for slot in range(first, first + genes[g3 + depot]):
            add_route(nursery, problem.kind_members[slot], sequence, begins, genes[g2 + slot])
            begins = genes[g2 + slot]


@kernel
def _write(nursery: Nursery, brood: Brood, row: int) -> None:
    """Write G1, G2 and G3 of the drafted plan, and its fitness."""
    draft, problem, genes = nursery.draft, nursery.draft.problem, brood.children[row]
    g2, size = len(nursery.clients), 0
    g3 = g2 + len(problem.vehicles)
    for depot in range(len(problem.kind_starts) - 1):
        first, count = problem.kind_starts[depot], 0
        for slot in range(first, problem.kind_starts[depot + 1]):
            vehicle, genes[g2 + slot] = problem.kind_members[slot], 0
            if draft.routes[vehicle].size > 2:
                size = copy_stops(
                    draft.stops[vehicle], 1, draft.routes[vehicle].size - 1, genes, size
                )
                genes[g2 + first + count] = size
                count += 1
        genes[g3 + depot] = count
    brood.faults[row] = g2 - size
    for index in range(g2):
        if not nursery.is_routed[nursery.clients[index]]:
            genes[size] = nursery.clients[index]
            size += 1
    measure_point(draft, brood.points[row])


@kernel
def _mutate(nursery: Nursery) -> None:
    """Insertion mutation: a random client moves to a random feasible position of any route."""
    draft = nursery.draft
    task = nursery.clients[below(draft.dice, len(nursery.clients))]
    for vehicle in range(len(draft.routes)):
        stops, size = draft.stops[vehicle], draft.routes[vehicle].size
        for position in range(1, size - 1):
            if stops[position] == task:
                copy_stops(stops, 0, position, draft.trial, 0)
                if adopt(draft, copy_stops(stops, position + 1, size, draft.trial, position)):
                    nursery.is_routed[task] = False
                    refresh(nursery, vehicle)
                    insert(nursery, task, True)
                return


@inline
def _finish(nursery: Nursery, brood: Brood, row: int) -> None:
    genes = brood.children[row]
    complete(nursery, False)
    if chance(nursery.draft.dice, genes[len(genes) - 1] / MILLIONTHS):
        _mutate(nursery)
    _write(nursery, brood, row)


@entry
def draw_plans(nursery: Nursery, brood: Brood, first: int, last: int) -> None:
    for row in range(first, last):
        begin(nursery)
        complete(nursery, True)
        _write(nursery, brood, row)


@entry
def raise_child(nursery: Nursery, brood: Brood, row: int, is_crossed: bool) -> None:
    """A copy of the mother, or her order crossover with the father; mutated by its own G4."""
    mother, father = brood.parents[brood.mothers[row]], brood.parents[brood.fathers[row]]
    size = len(nursery.clients)
    if is_crossed:
        first, last = cut_points(nursery.draft.dice, size)
        order_crossover(mother, father, nursery.sequence, size, first, last, nursery.taken)
    _read(nursery, nursery.sequence if is_crossed else mother, mother)
    _finish(nursery, brood, row)


@entry
def write_parents(nursery: Nursery, brood: Brood, row: int, edges: EdgeMap) -> None:
    """Hand a child's parents to ERX-MD, as tours."""
    problem, g2 = nursery.draft.problem, len(nursery.clients)
    for parent in range(2):
        genes = brood.parents[brood.fathers[row] if parent else brood.mothers[row]]
        tour, size, begins = edges.parents[parent], 0, 0
        for slot in range(len(problem.vehicles)):
            if genes[g2 + slot] > 0:
                tour[size] = problem.kind_members[slot]
                size = copy_stops(genes, begins, genes[g2 + slot], tour, size + 1)
                begins = genes[g2 + slot]
        tour[size] = NONE


@entry
def raise_recombined(nursery: Nursery, brood: Brood, row: int, edges: EdgeMap, size: int) -> None:
    """The child of ERX-MD, mutated by its own G4."""
    tour, first = edges.child, 0
    begin(nursery)
    for last in range(1, size + 1):
        if last == size or tour[last] < len(nursery.draft.routes):
            add_route(nursery, tour[first], tour, first + 1, last)
            first = last
    _finish(nursery, brood, row)
