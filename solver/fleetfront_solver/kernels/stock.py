"""Settles stock at the end of a step. Until then a shortage or an excess only has a price."""

from fleetfront_solver.kernels.chance import below
from fleetfront_solver.kernels.insertion import NEARBY, place
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import close_ranks, withdraw
from fleetfront_solver.kernels.objectives import travel_price
from fleetfront_solver.kernels.problem import DEMAND, NONE, SUPPLY
from fleetfront_solver.kernels.ruin import loosen
from fleetfront_solver.kernels.segments import TOLERANCE
from fleetfront_solver.kernels.state import OPTIONAL, Search

_ROUNDS = 5
_RISE = 5.0  # of the price of imbalance from round to round
_FAR_SUPPLIES = 3  # tried besides those near the ruin


@inline
def _is_unbalanced(s: Search) -> bool:
    imbalance = 0.0
    for index in range(s.touched_count):
        imbalance += s.routes[s.touched[index]].imbalance
    return imbalance > 0


@kernel
def _add_supplies(s: Search) -> None:
    """Raise the price of imbalance by rounds, so that the best bargains are taken first."""
    for _ in range(min(_FAR_SUPPLIES, s.absent_counts[OPTIONAL])):
        loosen(s, s.absent[OPTIONAL][below(s.dice, s.absent_counts[OPTIONAL])])
    s.pull.stock = s.tactics.stock_price * s.aim.unit
    for _ in range(_ROUNDS):
        for index in range(s.loose_count):
            request = s.loose[index]
            is_supply = s.problem.tasks[s.problem.requests[request].first].kind == SUPPLY
            if is_supply and s.served[request] == NONE and _is_unbalanced(s):
                place(s, index, 1, 0.0, NEARBY)
        s.pull.stock *= _RISE


@kernel
def _culprit(s: Search, vehicle: int) -> int:
    """The movable stock visit that leads to the route's first imbalance, or NONE."""
    stops, supply = s.stops[vehicle], NONE
    for position in range(1, s.routes[vehicle].size - 1):
        task, level = s.problem.tasks[stops[position]], s.levels[stops[position]]
        movable = task.request != NONE and s.problem.requests[task.request].movable
        if task.kind == SUPPLY and movable:
            supply = task.request
        if task.kind == DEMAND and level.least_before < -TOLERANCE:
            return task.request if movable else NONE
        if level.spare_before < -TOLERANCE:
            return supply
    return NONE


@kernel
def _needless_supply(s: Search, vehicle: int) -> int:
    """The supply that saves most among those that the route can do without, or NONE."""
    problem, route, stops = s.problem, s.routes[vehicle], s.stops[vehicle]
    best, most = NONE, -TOLERANCE
    for position in range(1, route.size - 1):
        task = problem.tasks[stops[position]]
        if task.kind != SUPPLY or s.levels[stops[position]].least_after < task.stock - TOLERANCE:
            continue
        before, node = s.nodes[stops[position - 1]], s.nodes[stops[position]]
        minutes = before.minutes + node.minutes - problem.minutes[before.place][node.next_place]
        km = before.km + node.km - problem.km[before.place][node.next_place]
        saving = travel_price(route, minutes, km) + route.per_duration * (minutes + task.service)
        if saving > most and problem.requests[task.request].movable:
            best, most = task.request, saving
    return best


@kernel
def settle_stock(s: Search, may_drop_demands: bool) -> None:
    """Leave every touched route balanced, and with no supply that it does not need."""
    _add_supplies(s)
    for index in range(s.touched_count):
        vehicle = s.touched[index]
        while not s.broken:
            balanced = s.routes[vehicle].imbalance == 0
            request = _needless_supply(s, vehicle) if balanced else _culprit(s, vehicle)
            if request == NONE or (s.problem.requests[request].need and not may_drop_demands):
                s.broken = not balanced
                break
            withdraw(s, request)
            s.broken = not close_ranks(s, vehicle)
