"""One step's change to the plan: a ruin and its repair, or now and then a direct move."""

from fleetfront_solver.kernels.chance import below, chance, uniform
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.recreate import forget_loose, recreate
from fleetfront_solver.kernels.reloads import merge_trips, split_trip
from fleetfront_solver.kernels.reorder import or_opt, two_opt
from fleetfront_solver.kernels.ruin import (
    close_all_ranks,
    loosen,
    pick_centre,
    remove_route,
    remove_stop,
    remove_strings,
)
from fleetfront_solver.kernels.scatter import scatter
from fleetfront_solver.kernels.state import Search
from fleetfront_solver.kernels.stock import settle_stock
from fleetfront_solver.kernels.tails import change_vehicle, cross_routes

_CHANGE_VEHICLE = 0.03
_MERGE_TRIPS = 0.2
_SPLIT_TRIP = 0.1


@kernel
def rebuild(s: Search, by_visit: bool, budget: float, may_miss: int, favour_absent: bool) -> None:
    """Place the loose requests, then settle reloads and stock."""
    problem = s.problem
    if problem.has_stock:
        s.pull.stock = s.tactics.stock_price * s.aim.unit * 100 ** (2 * uniform(s.dice) - 1)
    if not s.broken:
        recreate(s, by_visit, budget, may_miss, favour_absent)
    if problem.has_reloads and not s.broken:
        merge_trips(s, 0.8)
    if problem.has_stock and not s.broken:
        settle_stock(s, may_miss > 0)
    forget_loose(s)


@inline
def _reshape(s: Search) -> None:
    """Change the ruined routes as wholes, while they have the room for it."""
    dice, count = s.dice, s.touched_count
    index = below(dice, count)
    vehicle = s.touched[index]
    if count > 1 and chance(dice, s.tactics.tails):
        cross_routes(s, vehicle, s.touched[(index + 1 + below(dice, count - 1)) % count])
    elif chance(dice, _CHANGE_VEHICLE) and s.routes[vehicle].size > 2:
        change_vehicle(s, vehicle)
    if s.problem.has_reloads:
        merge_trips(s, _MERGE_TRIPS)
        if chance(dice, _SPLIT_TRIP):
            split_trip(s, vehicle)


@inline
def _ruin(s: Search, centre: int, by_visit: bool) -> None:
    vehicle = s.nodes[centre].route
    s.may_open = True
    if vehicle != NONE and chance(
        s.dice, s.tactics.whole_route * min(1.0, 10 / s.routes[vehicle].size)
    ):
        remove_route(s, vehicle)
        s.may_open = chance(s.dice, 0.5)
    remove_strings(s, centre, by_visit)
    close_all_ranks(s)
    if s.touched_count and not s.broken:
        _reshape(s)


@inline
def _scatter_some(s: Search) -> None:
    share = uniform(s.dice)
    for request in range(len(s.served)):
        if s.served[request] != NONE and chance(s.dice, share):
            remove_stop(s, s.served[request])
        elif s.served[request] == NONE and s.problem.requests[request].movable:
            loosen(s, request)
    close_all_ranks(s)
    scatter(s)
    forget_loose(s)


@kernel
def mutate(s: Search, budget: float, may_miss: int, favour_absent: bool) -> None:
    """Change the plan, and say in `broken` if the change cannot stand."""
    tactics, dice = s.tactics, s.dice
    s.blink = tactics.blink
    centre, draw = pick_centre(s), uniform(dice)
    node = s.nodes[centre]
    by_visit = s.problem.has_bundles and chance(dice, tactics.by_visit)
    if chance(dice, tactics.scatter):
        _scatter_some(s)
    elif draw >= tactics.two_opt + tactics.or_opt or node.route == NONE:
        _ruin(s, centre, by_visit)
    elif s.nodes[node.previous].room < 0:
        s.broken = True
    elif draw < tactics.two_opt:
        s.broken |= not two_opt(s, node.route, node.position - 1)
    else:
        s.broken |= not or_opt(s, node.route, node.position - 1)
    rebuild(s, by_visit, budget, may_miss, favour_absent)
