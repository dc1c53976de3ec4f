"""The six mutations between routes. One that fails may leave the plan half changed."""

from fleetfront_solver.kernels.chance import below, chance
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.papers.draft import Draft
from fleetfront_solver.papers.shipments import names
from fleetfront_solver.papers.shipments.insertion import bound_times, insert, price
from fleetfront_solver.papers.shipments.workshop import (
    Workshop,
    is_pickup,
    remove,
    spare_vehicle,
    unload,
)


@kernel
def _any_route(draft: Draft, but: int) -> int:
    chosen, seen = NONE, 0
    for vehicle in range(len(draft.routes)):
        if draft.routes[vehicle].size > 2 and vehicle != but:
            seen += 1
            chosen = vehicle if below(draft.dice, seen) == 0 else chosen
    return chosen


@inline
def _any_request(draft: Draft, vehicle: int) -> int:
    position = 1 + below(draft.dice, draft.routes[vehicle].size - 2)
    return draft.problem.tasks[draft.stops[vehicle][position]].request


@kernel
def _relocate(shop: Workshop, request: int, vehicle: int) -> bool:
    return remove(shop, request) and insert(shop, vehicle, request)


@kernel
def _single_pair(shop: Workshop, source: int) -> bool:
    """A request of the route moves to the other route that takes it most cheaply."""
    request, lowest, target = _any_request(shop.draft, source), NEVER, NONE
    for vehicle in range(len(shop.draft.routes)):
        if shop.draft.routes[vehicle].size > 2 and vehicle != source:
            bound_times(shop, vehicle)
            added = price(shop, vehicle, request)
            if added < lowest:
                lowest, target = added, vehicle
    return target != NONE and _relocate(shop, request, target)


@kernel
def _double_pair(shop: Workshop, one: int, other: int) -> bool:
    given, taken = _any_request(shop.draft, one), _any_request(shop.draft, other)
    return remove(shop, given) and _relocate(shop, taken, one) and insert(shop, other, given)


@kernel
def _best_customer(shop: Workshop, target: int) -> bool:
    """The route gains the request of another that it takes most cheaply."""
    lowest, best = NEVER, NONE
    bound_times(shop, target)
    for request in range(len(shop.carrier)):
        if shop.carrier[request] != target and shop.carrier[request] != NONE:
            added = price(shop, target, request)
            if added < lowest:
                lowest, best = added, request
    return best != NONE and _relocate(shop, best, target)


@kernel
def _divide(shop: Workshop, source: int) -> bool:
    """Each request of the route moves to a new one, or stays, by the toss of a coin."""
    draft, target = shop.draft, spare_vehicle(shop.draft)
    if target == NONE:
        return False
    for position in range(
        copy_stops(draft.stops[source], 0, draft.routes[source].size, shop.best, 0)
    ):
        task = shop.best[position]
        moves = is_pickup(draft, task) and chance(draft.dice, 0.5)
        if moves and not _relocate(shop, draft.problem.tasks[task].request, target):
            return False
    return True


@kernel
def mutate(shop: Workshop, operator: int) -> bool:
    """Whether it succeeded. Ejection leaves its requests for the caller to insert."""
    route = _any_route(shop.draft, NONE)
    if route == NONE:
        return False
    if operator == names.EJECTION:
        unload(shop, route)
        return True
    if operator == names.DIVIDE:
        return _divide(shop, route)
    if operator == names.SINGLE_PAIR:
        return _single_pair(shop, route)
    if operator == names.BEST_CUSTOMER:
        return _best_customer(shop, route)
    other = _any_route(shop.draft, route)
    if other == NONE:
        return False
    if operator == names.DOUBLE_PAIR:
        return _double_pair(shop, route, other)
    return _relocate(shop, _any_request(shop.draft, other), route)
