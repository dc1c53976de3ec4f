"""2-opt and or-opt within one long route.

Each sweeps along the route from a given stop and carries the extremes of stock along, so that a
move is priced and checked for load in constant time. The evaluator confirms the best one.
"""

from fleetfront_solver.kernels.chance import below, chance, uniform
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.objectives import travel_price
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.rewrite import try_route
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE
from fleetfront_solver.kernels.state import Search

_LONGEST_STRING = 30
_BLINK = 0.1


@inline
def _leg(s: Search, vehicle: int, origin: int, target: int) -> float:
    """The price of driving from the stop at one position to that at another."""
    route, stops = s.routes[vehicle], s.stops[vehicle]
    here, there = s.nodes[stops[origin]].place, s.nodes[stops[target]].place
    minutes = s.problem.minutes[here][there]
    return travel_price(route, minutes, s.problem.km[here][there]) + route.per_duration * minutes


@inline
def _note_levels(s: Search, vehicle: int) -> float:
    """Write the stock on leaving each position to `bounds`. Gives the most that may be aboard."""
    level = 0.0
    for position in range(s.routes[vehicle].size):
        level += s.problem.tasks[s.stops[vehicle][position]].stock
        s.bounds[position] = level
    return s.problem.capacities[vehicle][s.problem.stock_unit] + TOLERANCE


@inline
def _copy_reversed(s: Search, vehicle: int, first: int, last: int, at: int) -> int:
    for position in range(first, last):
        s.trial[at + last - 1 - position] = s.stops[vehicle][position]
    return at + last - first


@kernel
def two_opt(s: Search, vehicle: int, cut: int) -> bool:
    """Reverse the best stretch that begins after position `cut`."""
    size, levels, capacity = s.routes[vehicle].size, s.bounds, _note_levels(s, vehicle)
    turned = -_leg(s, vehicle, cut, cut + 1)
    low = high = levels[cut]
    best, cheapest = NONE, NEVER
    for last in range(cut + 2, size - 1):
        turned += _leg(s, vehicle, last, last - 1) - _leg(s, vehicle, last - 1, last)
        low, high = min(low, levels[last - 1]), max(high, levels[last - 1])
        mirror = levels[cut] + levels[last]
        if mirror - high < -TOLERANCE or mirror - low > capacity:
            continue
        price = turned + _leg(s, vehicle, cut, last) + _leg(s, vehicle, cut + 1, last + 1)
        price -= _leg(s, vehicle, last, last + 1)
        if price < cheapest and not chance(s.dice, _BLINK):
            best, cheapest = last, price
    if best == NONE:
        return False
    copy_stops(s.stops[vehicle], 0, size, s.trial, 0)
    _copy_reversed(s, vehicle, cut + 1, best + 1, cut + 1)
    return try_route(s, s.trial, size)


@inline
def _extremes(s: Search, first: int, last: int) -> tuple[float, float]:
    low, high = NEVER, -NEVER
    for position in range(first, last + 1):
        low, high = min(low, s.bounds[position]), max(high, s.bounds[position])
    return low, high


@kernel
def _best_gap(s: Search, vehicle: int, first: int, last: int, turn: bool) -> int:
    """The position after which the string from `first` to `last` goes best, or NONE."""
    levels, capacity = s.bounds, _note_levels(s, vehicle)
    net = levels[last] - levels[first - 1]
    low, high = _extremes(s, first - 1, last)
    own_low = levels[last] - high if turn else low - levels[first - 1]
    own_high = levels[last] - low if turn else high - levels[first - 1]
    head, tail = (last, first) if turn else (first, last)
    best, cheapest = NONE, NEVER
    for step in (1, -1):
        after = last + 1 if step > 0 else first - 2
        while s.problem.vehicles[vehicle].fixed <= after < s.routes[vehicle].size - 1:
            passed = levels[after] - net if step > 0 else levels[after + 1] + net
            if not -TOLERANCE <= passed <= capacity:
                break
            level = passed if step > 0 else levels[after]
            if level + own_low >= -TOLERANCE and level + own_high <= capacity:
                price = _leg(s, vehicle, after, head) + _leg(s, vehicle, tail, after + 1)
                price -= _leg(s, vehicle, after, after + 1)
                if price < cheapest and not chance(s.dice, _BLINK):
                    best, cheapest = after, price
            after += step
    return best


@kernel
def or_opt(s: Search, vehicle: int, cut: int) -> bool:
    """Move a string that begins after position `cut` to its best other place, perhaps turned."""
    stops, size = s.stops[vehicle], s.routes[vehicle].size
    first = cut + 1
    last = min(first + int(_LONGEST_STRING * uniform(s.dice) ** 2), size - 2)
    turn = below(s.dice, 2) == 1
    after = _best_gap(s, vehicle, first, last, turn) if first <= last else NONE
    if after == NONE:
        return False
    copy_stops(stops, 0, size, s.trial, 0)
    if after > last:
        at = copy_stops(stops, last + 1, after + 1, s.trial, first)
    else:
        at = after + 1
        copy_stops(stops, at, first, s.trial, at + last + 1 - first)
    if turn:
        _copy_reversed(s, vehicle, first, last + 1, at)
    else:
        copy_stops(stops, first, last + 1, s.trial, at)
    return try_route(s, s.trial, size)
