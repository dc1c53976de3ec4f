"""Puts a lot at its cheapest place: scan the gaps, confirm the estimates, and splice it in."""

from fleetfront_solver.kernels.caches import refresh
from fleetfront_solver.kernels.cargo import weigh
from fleetfront_solver.kernels.evaluate import time_route
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import (
    copy_stops,
    has_compartment,
    serve,
    spare_reload,
    spare_vehicle,
    touch,
)
from fleetfront_solver.kernels.lowering import prefetch
from fleetfront_solver.kernels.objectives import LATENESS, growth_price, travel_price
from fleetfront_solver.kernels.pricing import price_gap, price_new_trips
from fleetfront_solver.kernels.problem import COLLECTION, DELIVERY, DROP, NONE
from fleetfront_solver.kernels.segments import NEVER, Segment
from fleetfront_solver.kernels.shipments import price_shipment
from fleetfront_solver.kernels.state import RELOAD_AFTER, RELOAD_FIRST, Placement, Search
from fleetfront_solver.kernels.timetable import STOCK_FAULTS

# Where a lot is looked for a place.
NEARBY, EVERYWHERE, UNUSED_VEHICLES = range(3)

_SHORTLIST = 6  # placements kept for confirming, unless the whole plan is scanned
_CONFIRMED = 3  # valid ones among which the cheapest is taken


@kernel
def _gather_lot(s: Search, first: int, count: int, choice: int) -> None:
    """Make the lot of `count` loose requests, going to the given one of their places."""
    problem, lot = s.problem, s.lot
    service = due = 0.0
    lot.ready = lot.priority = lot.reward = 0.0
    for unit in range(len(lot.sizes)):
        lot.sizes[unit] = 0.0
    for member in range(count):
        index = lot.tasks[member] = problem.requests[s.loose[first + member]].first + choice
        task = problem.tasks[index]
        service += task.service
        due += task.due * task.priority
        lot.priority += task.priority
        lot.reward += task.reward
        lot.ready = max(lot.ready, task.ready)
        for unit in range(len(lot.sizes)):
            lot.sizes[unit] += problem.sizes[unit][index]
    task = problem.tasks[lot.tasks[count - 1]]
    lot.count, lot.request, lot.kind = count, s.loose[first], task.kind
    lot.place, lot.parking, lot.stock = task.place, task.parking, task.stock
    lot.room = lot.sizes[0] if task.kind == DELIVERY else 0.0
    lot.segment = Segment(service, task.opens, task.closes - (service - task.service))
    lot.due = due / lot.priority if lot.priority > 0 else 0.0


@inline
def _is_pair(s: Search) -> bool:
    return s.lot.kind == DROP and s.problem.requests[s.lot.request].carrier == NONE


@inline
def _prefetch_legs(s: Search, after: int) -> None:
    gap = s.nodes[after]
    if gap.room >= s.lot.room and gap.route != NONE:
        prefetch(s.problem.minutes_to[s.lot.place], gap.place)
        prefetch(s.problem.minutes[s.lot.place], gap.next_place)


@kernel
def _prefetch_nearby(s: Search) -> None:
    """A large day's matrix outgrows the cache. Asked for together, its legs arrive together."""
    neighbours = s.neighbours[s.lot.tasks[0] - s.problem.first_job]
    for rank in range(s.tactics.scanned):
        _prefetch_legs(s, neighbours[rank])
        _prefetch_legs(s, s.nodes[neighbours[rank]].previous)
    for index in range(s.touched_count if s.touched_count <= s.tactics.removed else 0):
        vehicle = s.touched[index]
        for position in range(min(s.routes[vehicle].size - 1, s.tactics.scanned)):
            _prefetch_legs(s, s.stops[vehicle][position])


@kernel
def _scan_route(s: Search, vehicle: int) -> None:
    if _is_pair(s):
        price_shipment(s, vehicle)
        return
    stops, last = s.stops[vehicle], s.routes[vehicle].size - 2
    if not s.problem.deliveries_only or s.nodes[stops[last]].room >= s.lot.room:
        for position in range(last + 1):
            price_gap(s, stops[position])


@kernel
def _scan_beside_neighbours(s: Search) -> None:
    neighbours = s.neighbours[s.lot.tasks[0] - s.problem.first_job]
    place = s.lot.place
    for rank in range(s.tactics.scanned):
        node = s.nodes[neighbours[rank]]
        if node.route == NONE:
            continue
        for after in (neighbours[rank], node.previous):
            gap = s.nodes[after]
            if gap.place != gap.next_place or gap.place == place:  # not inside another visit
                price_gap(s, after)


@kernel
def _scan_nearby(s: Search) -> None:
    """Beside the lot's neighbours, and all along the routes that this step has changed."""
    if _is_pair(s):
        for task in (s.problem.requests[s.lot.request].pickup, s.lot.tasks[0]):
            neighbours = s.neighbours[task - s.problem.first_job]
            for rank in range(s.tactics.scanned // 2):
                if s.nodes[neighbours[rank]].route != NONE:
                    price_shipment(s, s.nodes[neighbours[rank]].route)
    else:
        if s.tactics.prefetches:
            _prefetch_nearby(s)
        _scan_beside_neighbours(s)
    if s.touched_count > s.tactics.removed:
        return
    for index in range(s.touched_count):
        if 2 < s.routes[s.touched[index]].size <= s.tactics.scanned:
            _scan_route(s, s.touched[index])


@kernel
def _scan(s: Search, reach: int) -> None:
    problem = s.problem
    s.stamp += 1
    if problem.requests[s.lot.request].carrier != NONE:
        _scan_route(s, problem.requests[s.lot.request].carrier)
        return
    if reach == NEARBY:
        _scan_nearby(s)
    may_reload = problem.has_reloads and (s.lot.kind == DELIVERY or s.lot.kind == COLLECTION)
    if reach == EVERYWHERE or (may_reload and reach == NEARBY):
        for vehicle in range(len(s.routes)):
            if s.routes[vehicle].size > 2 and reach == EVERYWHERE:
                _scan_route(s, vehicle)
            if s.routes[vehicle].size > 2 and may_reload:
                price_new_trips(s, vehicle)
    if s.may_open and s.used < s.aim.route_limit:
        for kind in range(len(s.idle)):
            vehicle = spare_vehicle(s, kind)
            if vehicle != NONE:
                _scan_route(s, vehicle)
                if may_reload:
                    price_new_trips(s, vehicle)


@kernel
def _splice(s: Search, placement: Placement) -> int:
    """Write the route with the lot in it to `trial`, and give its size."""
    vehicle, lot, trial = s.nodes[placement.after].route, s.lot, s.trial
    stops, cut = s.stops[vehicle], s.nodes[placement.after].position + 1
    done = size = 0
    if placement.pickup_after != NONE:
        done = s.nodes[placement.pickup_after].position + 1
        size = copy_stops(stops, 0, done, trial, 0) + 1
        trial[size - 1] = s.problem.requests[lot.request].pickup
    size = copy_stops(stops, done, cut, trial, size)
    if placement.trip == RELOAD_FIRST:
        trial[size] = spare_reload(s, vehicle)
        size += 1
    lot.tasks[0] = placement.task
    size = copy_stops(lot.tasks, 0, lot.count, trial, size)
    if placement.trip == RELOAD_AFTER:
        trial[size] = spare_reload(s, vehicle)
        size += 1
    return copy_stops(stops, cut, s.routes[vehicle].size, trial, size)


@kernel
def _exact_price(s: Search, placement: Placement) -> float:
    problem, table, vehicle = s.problem, s.table, s.nodes[placement.after].route
    route, size = s.routes[vehicle], _splice(s, placement)
    if not problem.deliveries_only and weigh(problem, table, s.trial, size) & ~STOCK_FAULTS:
        return NEVER
    if time_route(problem, table, s.trial, size):
        return NEVER
    km = table.distance - route.distance
    price = travel_price(route, table.driving - route.driving, km)
    price += growth_price(s, vehicle, table.end - table.depart - route.duration, km)
    price += s.aim.weights[LATENESS] * (table.lateness - route.lateness)
    return price + s.pull.stock * (table.imbalance - route.imbalance)


@kernel
def _choose(s: Search, limit: float) -> int:
    """The index of the best placement on the shortlist, or NONE."""
    if s.problem.prices_exact:
        return 0 if s.shortlisted else NONE
    best, confirmed = NONE, 0
    for index in range(s.shortlisted):
        if best != NONE and s.shortlist[index].price >= limit - 1e-3 * s.aim.unit:
            break
        price = _exact_price(s, s.shortlist[index])
        if price < limit:
            best, limit = index, price
        confirmed += price < NEVER
        if confirmed == _CONFIRMED:
            break
    return best


@kernel
def _find(s: Search, first: int, count: int, limit: float, reach: int) -> int:
    request = s.problem.requests[s.loose[first]]
    s.shortlisted, s.bar = 0, limit
    s.shortlist_size = len(s.shortlist) if reach == EVERYWHERE else _SHORTLIST
    if s.problem.prices_exact:
        s.shortlist_size = 1
    for choice in range(request.choices):
        if has_compartment(s, request.first + choice):
            _gather_lot(s, first, count, choice)
            _scan(s, reach)
    return _choose(s, limit)


@kernel
def place(s: Search, first: int, count: int, limit: float, reach: int) -> bool:
    """Place `count` loose requests together, if that can be done for less than `limit`."""
    if reach == NEARBY and s.tactics.full_scan:
        reach = EVERYWHERE
    chosen = _find(s, first, count, limit, reach)
    if chosen == NONE and reach != EVERYWHERE and limit >= 0.1 * NEVER:
        chosen = _find(s, first, count, limit, EVERYWHERE)
    if chosen == NONE:
        return False
    placement = s.shortlist[chosen]
    vehicle, size = s.nodes[placement.after].route, _splice(s, placement)
    touch(s, vehicle)
    copy_stops(s.trial, 0, size, s.stops[vehicle], 0)
    for member in range(count):
        serve(s, s.loose[first + member], s.lot.tasks[member])
    s.broken |= not refresh(s, vehicle, size)
    return True
