"""The greedy heuristic: each order in turn goes to the position that TOPSIS likes best."""

import numpy as np

from fleetfront_solver.kernels.jit import entry
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.structs import Struct, Table, Vector, array
from fleetfront_solver.papers.lockers.giant_tour import (
    Scale,
    add_routes,
    new_scale,
    pack,
    route_end,
    start_from_whole,
    take_off_routes,
    weigh_tour,
)
from fleetfront_solver.papers.lockers.keys import sort_by_key
from fleetfront_solver.papers.population import Population, topsis_choice
from fleetfront_solver.papers.run import Run
from fleetfront_solver.search.ranking import non_dominated


class Insertions(Struct):
    """A partial tour, and the valid positions in it for one more order."""

    scale: Scale
    genes: Vector[int]
    route: Vector[int]  # being tried, with its zero
    positions: Vector[int]
    points: Table[float]


@entry
def list_insertions(trials: Insertions, size: int, order: int) -> int:
    """How many there are. Of the unused vehicles, only the first is tried."""
    scale, genes, count, first, has_tried_unused = trials.scale, trials.genes, 0, 0, False
    weigh_tour(scale, genes, size)
    while first < size:
        end = route_end(genes, first)
        for position in range(first, first if end == first and has_tried_unused else end + 1):
            trials.route[copy_stops(genes, first, position, trials.route, 0)] = order
            length = copy_stops(genes, position, end + 1, trials.route, position - first + 1)
            start_from_whole(scale)
            take_off_routes(scale, first, end)
            if add_routes(scale, trials.route, 0, length - 1):
                trials.positions[count] = position
                for index in range(len(scale.point)):
                    trials.points[count][index] = scale.point[index]
                count += 1
        has_tried_unused |= end == first
        first = end + 1
    return count


@entry
def pack_the_rest(trials: Insertions) -> None:
    """Make a tour of `route`, which holds a partial one and then the orders that it lacks."""
    pack(trials.scale.draft, trials.route, len(trials.route), trials.genes)
    weigh_tour(trials.scale, trials.genes, len(trials.genes))


def greedy_front(run: Run) -> Population:
    """The non-dominated ways to insert the last order. A run that ends first packs the rest."""
    instance = run.job.instance
    orders = instance.requests["first"][instance.requests["movable"]]
    weights = array(instance.problem.sizes)[0, orders]
    orders = orders[sort_by_key(instance.tasks[orders], weights, run.options["key"])]
    size, length = len(instance.vehicles), len(instance.vehicles) + len(orders)
    trials = Insertions(
        scale=new_scale(run.job, run.rng),
        **{name: np.zeros(length) for name in ("genes", "route", "positions")},
        points=np.zeros((length, len(run.job.settings.objectives))),
    )
    genes, left_out = array(trials.genes), []
    for number, order in enumerate(orders.tolist()):
        if run.is_spent:
            left_out += orders[number:].tolist()
            break
        count = list_insertions(trials, size, order)
        run.count(count)
        positions, points = array(trials.positions)[:count], array(trials.points)[:count]
        if count == 0:
            left_out.append(order)
        elif number == len(orders) - 1:
            best = non_dominated(points)
            partial = np.array([*genes[:size], *left_out], np.int32)
            tours = np.array([np.insert(partial, position, order) for position in positions[best]])
            return Population(tours, points[best], np.full(len(tours), float(len(left_out))))
        else:
            genes[: size + 1] = np.insert(genes[:size], positions[topsis_choice(points)], order)
            size += 1
    array(trials.route)[:] = [*genes[:size], *left_out]
    pack_the_rest(trials)
    faults = length - 1.0 - trials.scale.served
    return Population(genes[None], array(trials.scale.point)[None], np.array([faults]))
