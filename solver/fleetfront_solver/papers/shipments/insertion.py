"""Cheapest insertion of requests, in parallel (Algorithm 1) and in sequence (Algorithm 3)."""

from fleetfront_solver.kernels.chance import below
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.problem import NONE, Problem
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE
from fleetfront_solver.papers.draft import Draft, detour, fits, leg, minutes
from fleetfront_solver.papers.shipments.intra_route import improve
from fleetfront_solver.papers.shipments.names import NO_OP
from fleetfront_solver.papers.shipments.workshop import Workshop, set_route, spare_vehicle


@inline
def _leave(problem: Problem, now: float, origin: int, target: int) -> float:
    """The earliest that a stop can be left, or NEVER if it cannot be reached in time."""
    task, arrival = problem.tasks[target], now + minutes(problem, origin, target)
    return NEVER if arrival > task.closes + TOLERANCE else max(arrival, task.opens) + task.service


@kernel
def bound_times(shop: Workshop, vehicle: int) -> None:
    """Prepare `price` for a route. The bounds spare the evaluator most hopeless positions."""
    problem, stops = shop.draft.problem, shop.draft.stops[vehicle]
    last = shop.draft.routes[vehicle].size - 1
    shop.earliest[0] = problem.tasks[vehicle].opens
    for at in range(1, last):
        shop.earliest[at] = _leave(problem, shop.earliest[at - 1], stops[at - 1], stops[at])
    shop.latest[last] = problem.tasks[stops[last]].closes
    for at in range(last - 1, 0, -1):
        task, onward = problem.tasks[stops[at]], minutes(problem, stops[at], stops[at + 1])
        shop.latest[at] = min(task.closes, shop.latest[at + 1] - onward - task.service)


@inline
def _write(draft: Draft, vehicle: int, request: int, pickup_at: int, drop_at: int) -> int:
    stops, trial, spec = draft.stops[vehicle], draft.trial, draft.problem.requests[request]
    trial[copy_stops(stops, 0, pickup_at, trial, 0)] = spec.pickup
    trial[copy_stops(stops, pickup_at, drop_at, trial, pickup_at + 1)] = spec.first
    return copy_stops(stops, drop_at, draft.routes[vehicle].size, trial, drop_at + 2)


@kernel
def price(shop: Workshop, vehicle: int, request: int) -> float:
    """The length that the cheapest valid insertion adds, or NEVER. Call `bound_times` first."""
    draft, problem, stops = shop.draft, shop.draft.problem, shop.draft.stops[vehicle]
    pickup, drop = problem.requests[request].pickup, problem.requests[request].first
    lowest, size = NEVER, draft.routes[vehicle].size
    for pickup_at in range(1, size):
        now = _leave(problem, shop.earliest[pickup_at - 1], stops[pickup_at - 1], pickup)
        added, previous = detour(draft, stops[pickup_at - 1], pickup, stops[pickup_at]), pickup
        for drop_at in range(pickup_at, size):
            if now > problem.tasks[drop].closes or added >= lowest:
                break
            following = stops[drop_at]
            total = added + detour(draft, previous, drop, following)
            arrival = _leave(problem, now, previous, drop) + minutes(problem, drop, following)
            is_hopeful = total < lowest and arrival <= shop.latest[drop_at] + TOLERANCE
            if is_hopeful and fits(draft, _write(draft, vehicle, request, pickup_at, drop_at)):
                lowest, shop.pickup_at, shop.drop_at = total, pickup_at, drop_at
            now, previous = _leave(problem, now, previous, following), following
    return lowest + leg(draft, vehicle, stops[1]) if size == 2 else lowest


@kernel
def insert(shop: Workshop, vehicle: int, request: int) -> bool:
    """Put a request into a route at its cheapest positions, if it fits."""
    bound_times(shop, vehicle)
    if price(shop, vehicle, request) >= NEVER:
        return False
    return set_route(shop, _write(shop.draft, vehicle, request, shop.pickup_at, shop.drop_at))


@kernel
def _gather_loose(shop: Workshop) -> int:
    count = 0
    for index in range(len(shop.requests)):
        if shop.carrier[shop.requests[index]] == NONE:
            shop.loose[count] = shop.requests[index]
            count += 1
    return count


@kernel
def _price_route(shop: Workshop, vehicle: int, count: int) -> None:
    is_open = shop.draft.routes[vehicle].size > 2
    if is_open:
        bound_times(shop, vehicle)
    for row in range(count):
        shop.prices[row][vehicle] = price(shop, vehicle, shop.loose[row]) if is_open else NEVER


@kernel
def _cheapest(shop: Workshop, count: int, first: int, last: int) -> tuple[int, int]:
    """The row of `loose` and the vehicle, of a range of them, that go together best."""
    lowest, chosen, carrier = NEVER, NONE, NONE
    for row in range(count):
        for vehicle in range(first, last):
            if shop.prices[row][vehicle] < lowest:
                lowest, chosen, carrier = shop.prices[row][vehicle], row, vehicle
    return chosen, carrier


@kernel
def insert_loose(shop: Workshop, operator: int, seeds: int, in_parallel: bool) -> None:
    """Insert all requests without a carrier, the cheapest first, improving each route as it grows.

    In parallel all routes compete, and in sequence only the newest may grow. A random request
    opens a route when none fits, as do the first `seeds`.
    """
    vehicles, count = len(shop.draft.routes), _gather_loose(shop)
    first, last = 0, vehicles if in_parallel else 0
    for vehicle in range(last if count else 0):
        _price_route(shop, vehicle, count)
    while count > 0:
        row, vehicle = _cheapest(shop, count, first, last)
        if row == NONE or (seeds > 0 and spare_vehicle(shop.draft) != NONE):
            row, vehicle = below(shop.draft.dice, count), spare_vehicle(shop.draft)
        if vehicle == NONE:
            return
        insert(shop, vehicle, shop.loose[row])
        improve(shop, vehicle, operator)
        count, seeds = count - 1, seeds - 1
        shop.loose[row] = shop.loose[count]
        for other in range(first, last):
            shop.prices[row][other] = shop.prices[count][other]
        _price_route(shop, vehicle, count)
        if not in_parallel:
            first, last = vehicle, vehicle + 1


@inline
def reinsert(shop: Workshop) -> None:
    insert_loose(shop, NO_OP, 0, True)
