"""The signed permutation. Node n is the task n - 1 after the first job; a minus skips a supply."""

from fleetfront_solver.kernels.cargo import weigh
from fleetfront_solver.kernels.chance import chance
from fleetfront_solver.kernels.evaluate import time_route
from fleetfront_solver.kernels.jit import entry, inline, kernel
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.segments import TOLERANCE
from fleetfront_solver.kernels.structs import Struct, Vector
from fleetfront_solver.papers.draft import Draft, measure_point, note_totals
from fleetfront_solver.papers.operators import cut_points, invert, order_crossover, shuffle
from fleetfront_solver.papers.population import Brood


class Truck(Struct):
    draft: Draft
    nodes: Vector[int]  # those that can be reached
    is_supply: Vector[bool]  # [node]
    taken: Vector[bool]  # [node]: scratch space of the order crossover
    places: Vector[int]  # [position in the trial route]
    crossover: float
    flip: float  # the chance for each supply
    inversion: float
    has_local_search: bool


@kernel
def _decode(truck: Truck, genes: Vector[int]) -> int:
    """Write the trial route, and give its size."""
    problem, route, size = truck.draft.problem, truck.draft.trial, 1
    route[0] = 0
    for position in range(len(genes)):
        route[size] = problem.first_job + genes[position] - 1
        size += genes[position] > 0
    route[size] = problem.vehicles[0].end
    return size + 1


@kernel
def _judge(truck: Truck, brood: Brood, row: int) -> None:
    """The violation is the worst excess plus the worst shortage (equation 7).

    A route that overruns its hours adds its duration.
    """
    draft, table, size = truck.draft, truck.draft.table, _decode(truck, brood.children[row])
    weigh(draft.problem, table, draft.trial, size)
    overruns = time_route(draft.problem, table, draft.trial, size) != 0
    brood.faults[row] = table.imbalance + (table.end - table.depart if overruns else 0.0)
    note_totals(draft.routes[0], table, size)
    measure_point(draft, brood.points[row])


@kernel
def _flip(truck: Truck, genes: Vector[int], probability: float) -> None:
    for position in range(len(genes)):
        if chance(truck.draft.dice, probability) and truck.is_supply[abs(genes[position])]:
            genes[position] = -genes[position]


@kernel
def _two_opt(truck: Truck, first: int, last: int) -> None:
    """Invert stretches of the trial route within these positions until none shortens it."""
    legs, places, has_improved = truck.draft.legs, truck.places, True
    while has_improved:
        has_improved = False
        for one in range(first, last):
            turning = 0.0  # what driving the stretch backwards adds, where legs are one-way
            for other in range(one + 1, last + 1):
                before, head, tail, after = (
                    places[one - 1],
                    places[one],
                    places[other],
                    places[other + 1],
                )
                turning += legs[tail][places[other - 1]] - legs[places[other - 1]][tail]
                added = legs[before][tail] + legs[head][after] + turning
                if added < legs[before][head] + legs[tail][after] - TOLERANCE:
                    invert(places, one, other)
                    invert(truck.draft.trial, one, other)
                    has_improved, turning = True, -turning


@inline
def _gives(truck: Truck, position: int) -> bool:
    return truck.draft.problem.tasks[truck.draft.trial[position]].stock > 0


@kernel
def local_search(truck: Truck, genes: Vector[int]) -> None:
    """2-opt between each peak of the load and the next valley, which leaves both as they are."""
    problem, route, size = truck.draft.problem, truck.draft.trial, _decode(truck, genes)
    for position in range(size):
        truck.places[position] = problem.tasks[route[position]].place
    first = 1
    for last in range(1, size - 1):
        if last == size - 2 or _gives(truck, last) != _gives(truck, last + 1):
            _two_opt(truck, first, last)
            first = last + 1
    stop = 1
    for position in range(len(genes)):
        if genes[position] > 0:
            genes[position] = route[stop] - problem.first_job + 1
            stop += 1


@kernel
def _draw(truck: Truck, genes: Vector[int]) -> None:
    copy_stops(truck.nodes, 0, len(genes), genes, 0)
    shuffle(genes, len(genes), truck.draft.dice)
    _flip(truck, genes, 0.5)


@kernel
def _reproduce(truck: Truck, mother: Vector[int], father: Vector[int], child: Vector[int]) -> None:
    dice, size = truck.draft.dice, len(child)
    first, last = cut_points(dice, size) if chance(dice, truck.crossover) else (0, size - 1)
    order_crossover(mother, father, child, size, first, last, truck.taken)
    _flip(truck, child, truck.flip)
    if chance(dice, truck.inversion):
        first, last = cut_points(dice, size)
        invert(child, first, last)
    if truck.has_local_search:
        local_search(truck, child)


@entry
def make_routes(truck: Truck, brood: Brood, first: int, last: int) -> None:
    """Children, or random chromosomes if there are no parents."""
    for row in range(first, last):
        if len(brood.parents) == 0:
            _draw(truck, brood.children[row])
        else:
            mother, father = brood.parents[brood.mothers[row]], brood.parents[brood.fathers[row]]
            _reproduce(truck, mother, father, brood.children[row])
        _judge(truck, brood, row)
