"""Prices a shipment's pickup and drop together, over all pairs of gaps in one route."""

from fleetfront_solver.kernels.caches import leg_time, own_segment
from fleetfront_solver.kernels.cargo import may_carry
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.objectives import LATENESS, travel_price
from fleetfront_solver.kernels.pricing import (
    detour,
    lateness_price,
    parked,
    shortlist,
    then_lot,
    then_rest,
    time_price,
)
from fleetfront_solver.kernels.problem import Task
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE, Segment, finish, join
from fleetfront_solver.kernels.state import SAME_TRIP, Search


@inline
def _has_room(s: Search, vehicle: int, after: int) -> bool:
    for unit in range(len(s.loads)):
        load = s.loads[unit][after] + s.lot.sizes[unit]
        if load > s.problem.capacities[vehicle][unit] + TOLERANCE:
            return False
    return True


@inline
def _bound_drops(s: Search, vehicle: int, first: int) -> float:
    """Set `bounds[position]` to the least travel price of the drop there or later. The least."""
    lot, route, stops = s.lot, s.routes[vehicle], s.stops[vehicle]
    cheapest = s.bounds[route.size - 1] = NEVER
    for position in range(route.size - 2, first - 1, -1):
        gap = s.nodes[stops[position]]
        if finish(gap.prefix) <= lot.segment.latest + TOLERANCE:
            leaves = finish(lot.segment) + s.problem.minutes[lot.place][gap.next_place]
            if leaves <= gap.onward.latest + TOLERANCE:
                minutes, km = detour(s, gap, lot.place)
                cheapest = min(cheapest, travel_price(route, minutes, km))
        s.bounds[position] = cheapest
    return cheapest


@inline
def _price_pair(
    s: Search, pickup_after: int, after: int, before: Segment, place: int, travel: float, km: float
) -> None:
    """Finish pricing a pair whose drop follows `before`, which ends at `place`."""
    gap = s.nodes[after]
    served = then_lot(s, before, place)
    price = travel + time_price(s, gap.route, then_rest(s, served, s.lot.place, gap), km)
    if price < s.bar and s.aim.weights[LATENESS] > 0 and s.problem.has_dues:
        price += lateness_price(s, after, 0.0, served)
    if price < s.bar:
        shortlist(s, price, after, pickup_after, SAME_TRIP)


@inline
def _price_back_to_back(s: Search, after: int, picked: Segment, pickup: Task) -> None:
    problem, gap, there = s.problem, s.nodes[after], s.lot.place
    minutes = problem.minutes_to[pickup.place][gap.place] + problem.minutes[pickup.place][there]
    minutes += problem.minutes[there][gap.next_place] - gap.minutes
    km = problem.km_to[pickup.place][gap.place] + problem.km[pickup.place][there]
    km += problem.km[there][gap.next_place] - gap.km
    travel = travel_price(s.routes[gap.route], minutes, km)
    if travel < s.bar or s.pull.active:
        _price_pair(s, after, after, picked, pickup.place, travel, km)


@inline
def _price_later_drops(s: Search, vehicle: int, at: int, picked: Segment, pickup: Task) -> None:
    route, stops = s.routes[vehicle], s.stops[vehicle]
    gap = s.nodes[stops[at]]
    minutes, pickup_km = detour(s, gap, pickup.place)
    pickup_price = travel_price(route, minutes, pickup_km)
    minutes = s.problem.minutes[pickup.place][gap.next_place]
    leg = parked(minutes, pickup.place, gap.next_place, gap.next_parking)
    for position in range(at + 1, route.size - 1):
        after, bound = stops[position], s.bounds[position]
        if bound >= NEVER or (pickup_price + bound >= s.bar and not s.pull.active):
            return
        picked = join(picked, leg, own_segment(s, after))
        if finish(picked) > s.lot.segment.latest + TOLERANCE or not _has_room(s, vehicle, after):
            return
        gap, leg = s.nodes[after], leg_time(s, after)
        minutes, km = detour(s, gap, s.lot.place)
        travel = pickup_price + travel_price(route, minutes, km)
        if travel < s.bar or s.pull.active:
            _price_pair(s, stops[at], after, picked, gap.place, travel, pickup_km + km)


@kernel
def price_shipment(s: Search, vehicle: int) -> None:
    """Shortlist the cheap placements on one vehicle of the shipment whose drop is the lot."""
    problem, route, stops = s.problem, s.routes[vehicle], s.stops[vehicle]
    spec = problem.vehicles[vehicle]
    if route.stamp == s.stamp or spec.closed or not may_carry(problem, vehicle, s.lot.request):
        return
    route.stamp = s.stamp
    if _bound_drops(s, vehicle, spec.fixed) >= (NEVER if s.pull.active else s.bar):
        return
    pickup = problem.tasks[problem.requests[s.lot.request].pickup]
    alone = Segment(pickup.service, pickup.opens, pickup.closes)
    for position in range(spec.fixed, route.size - 1):
        after = stops[position]
        gap = s.nodes[after]
        if finish(gap.prefix) > pickup.closes + TOLERANCE or s.bounds[position] >= NEVER:
            return
        if finish(alone) > gap.onward.latest + TOLERANCE or not _has_room(s, vehicle, after):
            continue
        minutes = problem.minutes_to[pickup.place][gap.place]
        picked = join(gap.prefix, parked(minutes, gap.place, pickup.place, pickup.parking), alone)
        if picked.duration < NEVER:
            _price_back_to_back(s, after, picked, pickup)
            _price_later_drops(s, vehicle, position, picked, pickup)
