"""The two route crossovers (Algorithm 2). A chromosome is a tour, padded with NONE."""

from fleetfront_solver.kernels.chance import below
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.structs import Vector
from fleetfront_solver.papers.shipments.insertion import reinsert
from fleetfront_solver.papers.shipments.workshop import (
    Workshop,
    begin,
    set_route,
    spare_vehicle,
    unload,
)

_SMALL_ROUTE = 4  # tasks: one request, with the start and the end


@inline
def _is_head(shop: Workshop, task: int) -> bool:
    return 0 <= task < len(shop.draft.routes)


@kernel
def take_route(shop: Workshop, tour: Vector[int], head: int, keeps_parts: bool) -> None:
    """Give a spare vehicle the route that begins at a position, less the requests it repeats."""
    draft, vehicle, size = shop.draft, spare_vehicle(shop.draft), 1
    if vehicle == NONE:
        return
    for position in range(head + 1, len(tour)):
        task = tour[position]
        if task < len(draft.routes):
            break
        if shop.carrier[draft.problem.tasks[task].request] == NONE:
            draft.trial[size] = task
            size += 1
        elif not keeps_parts:
            return
    draft.trial[0], draft.trial[size] = vehicle, draft.problem.vehicles[vehicle].end
    set_route(shop, size + 1)


@kernel
def read_plan(shop: Workshop, tour: Vector[int]) -> None:
    begin(shop)
    for position in range(len(tour)):
        if _is_head(shop, tour[position]):
            take_route(shop, tour, position, True)
    for vehicle in range(len(shop.is_changed)):
        shop.is_changed[vehicle] = False


@kernel
def _list_routes(shop: Workshop, parent: int, tour: Vector[int]) -> None:
    shop.head_counts[parent] = 0
    for position in range(len(tour)):
        if _is_head(shop, tour[position]):
            shop.heads[parent][shop.head_counts[parent]] = position
            shop.head_counts[parent] += 1


@kernel
def _take_any_route(shop: Workshop, parent: int, tour: Vector[int]) -> None:
    heads, count = shop.heads[parent], shop.head_counts[parent]
    if count > 0:
        index = below(shop.draft.dice, count)
        take_route(shop, tour, heads[index], shop.keeps_parts)
        heads[index], shop.head_counts[parent] = heads[count - 1], count - 1


@kernel
def cross(shop: Workshop, mother: Vector[int], father: Vector[int]) -> None:
    begin(shop)
    _list_routes(shop, 0, mother)
    _list_routes(shop, 1, father)
    while shop.head_counts[0] + shop.head_counts[1] > 0:
        _take_any_route(shop, 0, mother)
        _take_any_route(shop, 1, father)
    for vehicle in range(len(shop.draft.routes)):
        if shop.keeps_parts and shop.draft.routes[vehicle].size == _SMALL_ROUTE:
            unload(shop, vehicle)
    reinsert(shop)
