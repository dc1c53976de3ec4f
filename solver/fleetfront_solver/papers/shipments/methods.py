"""NSGA-II with route crossover, and a mutation between routes followed by one within them."""

from functools import partial

from fleetfront_solver.kernels.chance import below, chance
from fleetfront_solver.kernels.jit import entry, kernel
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.papers.draft import measure_point, unpadded, write_routes
from fleetfront_solver.papers.population import Brood
from fleetfront_solver.papers.run import Run
from fleetfront_solver.papers.shipments.crossover import cross, read_plan
from fleetfront_solver.papers.shipments.insertion import insert_loose, reinsert
from fleetfront_solver.papers.shipments.inter_route import mutate
from fleetfront_solver.papers.shipments.intra_route import improve
from fleetfront_solver.papers.shipments.names import TWO_OPT
from fleetfront_solver.papers.shipments.workshop import Workshop, begin, new_workshop
from fleetfront_solver.search.job import Job


@kernel
def _construct(shop: Workshop) -> None:
    begin(shop)
    insert_loose(shop, TWO_OPT, shop.first_routes, shop.first_routes > 0)


@kernel
def _reproduce(shop: Workshop, brood: Brood, row: int) -> None:
    draft, child = shop.draft, brood.children[row]
    mother, father = brood.parents[brood.mothers[row]], brood.parents[brood.fathers[row]]
    is_crossed = chance(draft.dice, shop.crossover)
    if is_crossed:
        cross(shop, mother, father)
    else:
        read_plan(shop, mother)
    write_routes(draft, child)
    if not mutate(shop, shop.inter_route[below(draft.dice, len(shop.inter_route))]):
        read_plan(shop, child)
    reinsert(shop)
    for vehicle in range(len(draft.routes)):
        if is_crossed or shop.is_changed[vehicle]:
            for index in range(len(shop.intra_route)):
                improve(shop, vehicle, shop.intra_route[index])


@entry
def make_plans(shop: Workshop, brood: Brood, first: int, last: int) -> None:
    """Children, or new plans if there are no parents. One entry, so that it compiles once."""
    for row in range(first, last):
        if len(brood.parents) == 0:
            _construct(shop)
        else:
            _reproduce(shop, brood, row)
        write_routes(shop.draft, brood.children[row])
        measure_point(shop.draft, brood.points[row])
        brood.faults[row] = 0.0
        for index in range(len(shop.requests)):
            brood.faults[row] += shop.carrier[shop.requests[index]] == NONE


ENTRIES = (make_plans,)


def nsga2(job: Job) -> None:
    shop, vehicles = new_workshop(job), len(job.instance.vehicles)
    fill, length = partial(make_plans, shop), 2 * len(shop.requests) + vehicles
    with Run(job, unpadded) as run:
        sequential = run.create(fill, 1, length)
        run.record(sequential)
        if run.is_over:
            return
        if run.options["construction"] == "parallel":
            routes = (unpadded(sequential.genes[0]) < vehicles).sum()
            shop.first_routes = run.options["routes"] or routes
        run.evolve(run.create(fill, run.options["population"], length), run.by_tournaments(fill))
