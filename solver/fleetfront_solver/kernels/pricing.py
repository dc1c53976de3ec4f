"""Can the lot go in this gap, and at what price? Constant time, and never too strict.

The answers are exact for capacity, single windows, ready times and duration caps. Traffic, breaks,
further windows and lateness are estimated; `insertion.py` confirms those.
"""

from fleetfront_solver.kernels.caches import own_segment
from fleetfront_solver.kernels.cargo import may_carry
from fleetfront_solver.kernels.chance import chance
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import spare_reload
from fleetfront_solver.kernels.objectives import LATENESS, growth_price, travel_price
from fleetfront_solver.kernels.problem import COLLECTION, DELIVERY, END, NONE, RELOAD
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE, Segment, finish, held_until, join
from fleetfront_solver.kernels.state import RELOAD_AFTER, RELOAD_FIRST, SAME_TRIP, Node, Search

_DOUBTFUL = 1e3  # in units of the aim: lists last what will probably break its duration cap


@kernel
def shortlist(s: Search, price: float, after: int, pickup_after: int, trip: int) -> None:
    """Enter a placement that beats the bar among the cheapest, unless the search blinks."""
    if chance(s.dice, s.blink):
        return
    index = min(s.shortlisted, s.shortlist_size - 1)
    s.shortlisted = index + 1
    while index > 0 and s.shortlist[index - 1].price > price:
        cheaper, dearer = s.shortlist[index - 1], s.shortlist[index]
        dearer.price, dearer.task, dearer.after = cheaper.price, cheaper.task, cheaper.after
        dearer.pickup_after, dearer.trip = cheaper.pickup_after, cheaper.trip
        index -= 1
    entry = s.shortlist[index]
    entry.price, entry.task, entry.after = price, s.lot.tasks[0], after
    entry.pickup_after, entry.trip = pickup_after, trip
    if s.shortlisted == s.shortlist_size:
        s.bar = s.shortlist[s.shortlisted - 1].price


@inline
def parked(minutes: float, origin: int, target: int, parking: float) -> float:
    return minutes + parking if origin != target else minutes


@inline
def detour(s: Search, gap: Node, place: int) -> tuple[float, float]:
    """The minutes that going by way of a place adds, and the kilometres if they have a price."""
    problem = s.problem
    minutes = problem.minutes_to[place][gap.place] + problem.minutes[place][gap.next_place]
    if not s.aim.heeds_km:
        return minutes - gap.minutes, 0.0
    km = problem.km_to[place][gap.place] + problem.km[place][gap.next_place]
    return minutes - gap.minutes, km - gap.km


@inline
def then_lot(s: Search, before: Segment, place: int) -> Segment:
    """A segment that ends at a place, and after it the lot."""
    lot = s.lot
    travel = parked(s.problem.minutes_to[lot.place][place], place, lot.place, lot.parking)
    return join(before, travel, lot.segment)


@inline
def then_rest(s: Search, before: Segment, place: int, gap: Node) -> Segment:
    """A segment that ends at a place, and after it all that follows a gap."""
    minutes = s.problem.minutes[place][gap.next_place]
    return join(before, parked(minutes, place, gap.next_place, gap.next_parking), gap.onward)


@inline
def time_price(s: Search, vehicle: int, whole: Segment, km: float) -> float:
    """The price of the route's time once it is `whole`, or NEVER."""
    route, cap = s.routes[vehicle], s.problem.vehicles[vehicle].max_duration + TOLERANCE
    if whole.duration > cap:
        return NEVER
    longer = whole.duration - route.span
    doubt = _DOUBTFUL * s.aim.unit if route.duration + longer > cap else 0.0
    return growth_price(s, vehicle, longer, km) + doubt


@inline
def _delay_cost(s: Search, after: int, delay: float) -> float:
    urgency = s.urgencies[after]
    return max(urgency.late * delay, urgency.priority * delay - urgency.slack, 0.0)


@kernel
def lateness_price(s: Search, after: int, held: float, served: Segment) -> float:
    """A low estimate, for the lot done at the end of `served` on a trip `held` for so long."""
    lot, gap = s.lot, s.nodes[after]
    done = finish(served)
    push = done + s.problem.minutes[lot.place][gap.next_place] - finish(gap.prefix) - gap.minutes
    lateness = lot.priority * max(0.0, done - lot.due) + _delay_cost(s, after, push)
    if held > 0 and s.routes[gap.route].reloads == 0:
        lateness += max(0.0, _delay_cost(s, gap.route, held) - _delay_cost(s, after, held))
    return s.aim.weights[LATENESS] * lateness


@inline
def _stock_price(s: Search, after: int) -> float:
    level, amount = s.levels[after], s.lot.stock
    shortage = max(0.0, -level.least_before, -level.least_after - amount)
    excess = max(0.0, -level.spare_before, amount - level.spare_after)
    return s.pull.stock * (shortage + excess - s.routes[s.nodes[after].route].imbalance)


@inline
def _fits(s: Search, after: int, vehicle: int) -> bool:
    lot = s.lot
    if lot.kind != DELIVERY and lot.kind != COLLECTION:
        return True
    for unit in range(len(lot.sizes)):
        if s.problem.deliveries_only:
            peak = s.loads[unit][vehicle]
        elif lot.kind == DELIVERY:
            peak = s.peaks_before[unit][after]
        else:
            peak = s.peaks_after[unit][after]
        if peak + lot.sizes[unit] > s.problem.capacities[vehicle][unit] + TOLERANCE:
            return False
    return True


@inline
def price_gap(s: Search, after: int) -> None:
    """Shortlist the lot's placement after a routed task, if it is possible and cheap enough."""
    lot, gap = s.lot, s.nodes[after]
    if gap.room < lot.room or gap.stamp == s.stamp:
        return
    gap.stamp = s.stamp
    minutes, km = detour(s, gap, lot.place)
    price = travel_price(s.routes[gap.route], minutes, km)
    if lot.stock != 0:
        price += _stock_price(s, after)
    if price >= s.bar and not s.pull.active:
        return
    prefix, held = gap.prefix, 0.0
    if lot.ready > 0 and lot.ready > s.releases[after].ready:
        if lot.ready > s.releases[after].latest + TOLERANCE:
            return
        prefix = held_until(prefix, lot.ready + s.releases[after].busy)
        held = finish(prefix) - finish(gap.prefix)
    served = then_lot(s, prefix, gap.place)
    price += time_price(s, gap.route, then_rest(s, served, lot.place, gap), km)
    if price >= s.bar:
        return
    if s.aim.weights[LATENESS] > 0 and s.problem.has_dues:
        price += lateness_price(s, after, held, served)
    if (
        price < s.bar
        and _fits(s, after, gap.route)
        and may_carry(s.problem, gap.route, lot.request)
    ):
        shortlist(s, price, after, NONE, SAME_TRIP)


@inline
def _reload_segment(s: Search, reload: int, ready: float) -> Segment:
    task = s.problem.tasks[reload]
    if ready > task.closes + TOLERANCE:
        return Segment(NEVER, 0.0, NEVER)
    return Segment(task.service, max(task.opens, ready), task.closes)


@kernel
def _price_new_trip(s: Search, after: int, reload: int, trip: int) -> None:
    problem, lot, gap = s.problem, s.lot, s.nodes[after]
    depot = problem.tasks[reload].place
    first, second = (depot, lot.place) if trip == RELOAD_FIRST else (lot.place, depot)
    if trip == RELOAD_FIRST:
        reloading = _reload_segment(s, reload, lot.ready)
        served = then_lot(s, join(gap.prefix, problem.minutes[gap.place][depot], reloading), depot)
        both = served
    else:
        before, ready = gap.prefix, 0.0
        if after == gap.route:  # the old first trip takes its ready time along
            before, ready = _reload_segment(s, after, lot.ready), own_segment(s, after).earliest
        served = then_lot(s, before, gap.place)
        both = join(served, problem.minutes[lot.place][depot], _reload_segment(s, reload, ready))
    minutes = problem.minutes[gap.place][first] + problem.minutes[first][second]
    minutes += problem.minutes[second][gap.next_place] - gap.minutes
    km = problem.km[gap.place][first] + problem.km[first][second]
    km += problem.km[second][gap.next_place] - gap.km
    price = travel_price(s.routes[gap.route], minutes, km)
    price += time_price(s, gap.route, then_rest(s, both, second, gap), km)
    if price < s.bar and problem.has_dues:
        price += lateness_price(s, after, 0.0, served)
    if price < s.bar:
        shortlist(s, price, after, NONE, trip)


@kernel
def price_new_trips(s: Search, vehicle: int) -> None:
    """Price the lot on a trip of its own before, between or after the vehicle's others."""
    problem, lot, spec = s.problem, s.lot, s.problem.vehicles[vehicle]
    reload = spare_reload(s, vehicle)
    if reload == NONE or spec.closed or not may_carry(problem, vehicle, lot.request):
        return
    for unit in range(len(lot.sizes)):
        if lot.sizes[unit] > problem.capacities[vehicle][unit] + TOLERANCE:
            return
    stops, size = s.stops[vehicle], s.routes[vehicle].size
    if size > 2 and spec.fixed == 0:
        _price_new_trip(s, vehicle, reload, RELOAD_AFTER)
    for position in range(spec.fixed, size - 1):
        following = problem.tasks[stops[position + 1]].kind
        if position > 0 and (following == RELOAD or following == END):
            _price_new_trip(s, stops[position], reload, RELOAD_FIRST)
        if following == END and spec.open_ended and lot.kind == COLLECTION:
            _price_new_trip(s, stops[position], reload, RELOAD_AFTER)
