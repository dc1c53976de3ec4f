"""The sixteen operators within a route. Each makes its best move until none shortens the route.

Every move but the boundary ones cuts the units at four points, and puts the three pieces between
them back in some order, each forwards or backwards.
"""

import math

from fleetfront_solver.kernels.chance import below, chance, uniform
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.segments import TOLERANCE
from fleetfront_solver.kernels.structs import Vector
from fleetfront_solver.papers.draft import Draft, adopt, fits, leg
from fleetfront_solver.papers.operators import swap
from fleetfront_solver.papers.shipments import names
from fleetfront_solver.papers.shipments.workshop import Workshop, is_pickup

# Orders of the pieces A, B and C, a hexadecimal digit for each.
_ABC, _BAC, _CBA = 0x012, 0x102, 0x210
_ORDERS = (_ABC, 0x021, _BAC, 0x120, 0x201, _CBA)
_DISPLACED = 2  # units that displacement moves
_SAMPLES = 100  # of the 4-opt neighbourhood


@inline
def _partner(draft: Draft, stops: Vector[int], pickup: int) -> int:
    """The position of the delivery that belongs to the pickup at a position."""
    tasks, position = draft.problem.tasks, pickup + 1
    while tasks[stops[position]].request != tasks[stops[pickup]].request:
        position += 1
    return position


@kernel
def form_units(shop: Workshop, is_blocked: bool) -> None:
    stops = shop.draft.stops[shop.vehicle]
    shop.units = 0
    for position in range(1, shop.draft.routes[shop.vehicle].size - 1):
        if not is_blocked or is_pickup(shop.draft, stops[position]):
            shop.unit_starts[shop.units] = position
            last = _partner(shop.draft, stops, position) if is_blocked else position
            shop.unit_ends[shop.units] = last
            shop.units += 1


@kernel
def _write_units(shop: Workshop, first: int, last: int, is_reversed: bool, size: int) -> int:
    """Append units to the trial route. Of a stop in several blocks, the first copy stays."""
    stops = shop.draft.stops[shop.vehicle]
    for index in range(first, last):
        unit = first + last - 1 - index if is_reversed else index
        for position in range(shop.unit_starts[unit], shop.unit_ends[unit] + 1):
            if not shop.is_written[position]:
                shop.draft.trial[size], shop.is_written[position] = stops[position], True
                size += 1
    return size


@inline
def _length(draft: Draft, stops: Vector[int], size: int) -> float:
    length = 0.0
    for position in range(1, size):
        length += leg(draft, stops[position - 1], stops[position])
    return length


@kernel
def _consider_trial(shop: Workshop) -> None:
    draft, size = shop.draft, shop.draft.routes[shop.vehicle].size
    length = _length(draft, draft.trial, size)
    if length < shop.best_length - TOLERANCE and fits(draft, size):
        shop.best_length = length
        copy_stops(draft.trial, 0, size, shop.best, 0)


@kernel
def _reconnect(shop: Workshop, a: int, b: int, c: int, d: int, order: int, flips: int) -> None:
    """Try the move that cuts before these four units. Bit 0 of `flips` reverses A, and so on."""
    draft, cuts = shop.draft, (a, b, c, d)
    draft.trial[0] = shop.vehicle
    size = _write_units(shop, 0, cuts[0], False, 1)
    for shift in (8, 4, 0):
        piece = order >> shift & 3
        size = _write_units(shop, cuts[piece], cuts[piece + 1], flips >> piece & 1 == 1, size)
    size = _write_units(shop, cuts[3], shop.units, False, size)
    draft.trial[size] = draft.problem.vehicles[shop.vehicle].end
    for position in range(size):
        shop.is_written[position] = False
    _consider_trial(shop)


@kernel
def _try_displacements(shop: Workshop, width: int) -> None:
    for first in range(shop.units - width + 1):
        last = first + width
        for target in range(first):
            _reconnect(shop, target, first, last, last, _BAC, 0)
        for target in range(last + 1, shop.units + 1):
            _reconnect(shop, first, last, target, target, _BAC, 0)


@kernel
def _try_pairs_of_cuts(shop: Workshop, move: int) -> None:
    for first in range(shop.units):
        for last in range(first + 2, shop.units + 1):
            if move == names.SWAP:
                _reconnect(shop, first, first + 1, last - 1, last, _CBA, 0)
            elif move == names.TWO_OPT:
                _reconnect(shop, first, last, last, last, _ABC, 1)
            else:
                for middle in range(first + 1, last):
                    for way in range(1, 8):
                        order = _BAC if way & 4 else _ABC
                        _reconnect(shop, first, middle, last, last, order, way & 3)


@kernel
def _sample_four_opt(shop: Workshop) -> None:
    dice, bound = shop.draft.dice, shop.units + 1
    for _ in range(_SAMPLES):
        a, b, c, d = below(dice, bound), below(dice, bound), below(dice, bound), below(dice, bound)
        a, b, c, d = min(a, b), max(a, b), min(c, d), max(c, d)
        a, b, c, d = min(a, c), max(a, c), min(b, d), max(b, d)
        _reconnect(shop, a, min(b, c), max(b, c), d, _ORDERS[below(dice, 6)], below(dice, 8))


@kernel
def _try_boundaries(shop: Workshop, swaps_requests: bool) -> None:
    """Swap two requests' stops, or else one's delivery with a later pickup."""
    draft, stops, size = shop.draft, shop.draft.stops[shop.vehicle], 2 * shop.units + 2
    for one in range(shop.units):
        for other in range(one + 1, shop.units):
            copy_stops(stops, 0, size, draft.trial, 0)
            if swaps_requests:
                swap(draft.trial, shop.unit_starts[one], shop.unit_starts[other])
                swap(draft.trial, shop.unit_ends[one], shop.unit_ends[other])
            elif shop.unit_ends[one] < shop.unit_starts[other]:
                swap(draft.trial, shop.unit_ends[one], shop.unit_starts[other])
            _consider_trial(shop)


@inline
def _gaussian_width(shop: Workshop) -> int:
    """One unit, and the size of a normal draw whose deviation is a quarter of the route."""
    dice = shop.draft.dice
    normal = math.sqrt(-2 * math.log(uniform(dice))) * math.cos(2 * math.pi * uniform(dice))
    return 1 + int(abs(normal) * shop.units / 4)


@kernel
def _search_neighbourhood(shop: Workshop, operator: int) -> None:
    move = operator % names.BLOCKED
    form_units(shop, operator >= names.BLOCKED)
    if operator == names.BOUNDARY:
        _try_boundaries(shop, chance(shop.draft.dice, 0.5))
    elif move == names.INSERTION:
        _try_displacements(shop, 1)
    elif move == names.DISPLACEMENT:
        _try_displacements(shop, _DISPLACED)
    elif move == names.GAUSSIAN:
        _try_displacements(shop, _gaussian_width(shop))
    elif move == names.FOUR_OPT:
        _sample_four_opt(shop)
    else:
        _try_pairs_of_cuts(shop, move)


@kernel
def improve(shop: Workshop, vehicle: int, operator: int) -> None:
    draft, size = shop.draft, shop.draft.routes[vehicle].size
    shop.vehicle = vehicle
    while operator != names.NO_OP and size > 4:
        shop.best_length = length = _length(draft, draft.stops[vehicle], size)
        _search_neighbourhood(shop, operator)
        if shop.best_length == length:
            return
        adopt(draft, copy_stops(shop.best, 0, size, draft.trial, 0))
