"""Route-tail exchange (2-opt*), and handing a whole route to another kind of vehicle."""

from fleetfront_solver.kernels.chance import below, chance
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import copy_stops, replace_route, spare_vehicle, touch
from fleetfront_solver.kernels.objectives import travel_price
from fleetfront_solver.kernels.problem import NONE, RELOAD
from fleetfront_solver.kernels.rewrite import is_valid
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE, finish
from fleetfront_solver.kernels.state import Node, Search
from fleetfront_solver.kernels.structs import Vector


@kernel
def _graft(s: Search, head: Node, tail: Node, target: Vector[int]) -> int:
    """Write one route up to `head` and another's stops after `tail`. The size, or NONE."""
    spec, stops = s.problem.vehicles[head.route], s.stops[tail.route]
    size = copy_stops(s.stops[head.route], 0, head.position + 1, target, 0)
    size = copy_stops(stops, tail.position + 1, s.routes[tail.route].size - 1, target, size)
    target[size] = spec.end
    reloads = jobs = 0
    for position in range(1, size):
        if s.problem.tasks[target[position]].kind == RELOAD:  # each vehicle has its own
            target[position] = spec.first_reload + reloads
            reloads += 1
        else:
            jobs += 1
    return size + 1 if reloads <= spec.reloads and (jobs or not reloads) else NONE


@kernel
def swap_tails(s: Search, first: Node, second: Node) -> bool:
    """Exchange all that follows two open gaps of different routes, if both stay valid."""
    one, other = first.route, second.route
    size, other_size = _graft(s, first, second, s.trial), _graft(s, second, first, s.other_trial)
    if size == NONE or other_size == NONE or first.room < 0 or second.room < 0:
        return False
    if not is_valid(s, s.trial, size) or not is_valid(s, s.other_trial, other_size):
        return False
    touch(s, other)
    s.broken |= not replace_route(s, one, s.trial, size)
    s.broken |= not replace_route(s, other, s.other_trial, other_size)
    return True


@inline
def _link_price(s: Search, head: Node, tail: Node) -> float:
    """What driving on from `head` to the stop after `tail` adds, or NEVER if it is too late."""
    minutes = s.problem.minutes[head.place][tail.next_place]
    if finish(head.prefix) + minutes > tail.onward.latest + TOLERANCE:
        return NEVER
    km = s.problem.km[head.place][tail.next_place] - head.km
    route = s.routes[head.route]
    minutes -= head.minutes
    return travel_price(route, minutes, km) + route.per_duration * minutes


@inline
def _sum_loads(s: Search, vehicle: int, at: int) -> float:
    """Write the first unit's load delivered by each position to `bounds`, from `at` on."""
    load = 0.0
    for position in range(s.routes[vehicle].size - 1):
        if s.problem.deliveries_only:
            load += s.problem.sizes[0][s.stops[vehicle][position]]
        s.bounds[at + position] = load
    return load


@inline
def _is_open_cut(s: Search, task: int) -> bool:
    """Whether a gap is neither fixed nor, as far as its load shows, inside a shipment."""
    if s.nodes[task].room < 0:
        return False
    return not s.problem.has_shipments or abs(s.loads[0][task]) <= TOLERANCE


@kernel
def cross_routes(s: Search, one: int, other: int) -> bool:
    """Exchange the tails of two routes at the cheapest cuts that time and load seem to allow."""
    size, other_size = s.routes[one].size, s.routes[other].size
    load, other_load = _sum_loads(s, one, 0), _sum_loads(s, other, size)
    most = s.problem.capacities[one][0] - other_load + TOLERANCE
    least = load - s.problem.capacities[other][0] - TOLERANCE
    best, best_other, cheapest = NONE, NONE, NEVER
    for position in range(size - 1):
        task = s.stops[one][position]
        if not _is_open_cut(s, task):
            continue
        for other_position in range(other_size - 1):
            other_task = s.stops[other][other_position]
            if not least <= s.bounds[position] - s.bounds[size + other_position] <= most:
                continue
            if position + other_position == 0 or position + other_position == size + other_size - 4:
                continue
            first, second = s.nodes[task], s.nodes[other_task]
            price = _link_price(s, first, second)
            if price < NEVER:
                price += _link_price(s, second, first)
            if price < cheapest and _is_open_cut(s, other_task) and not chance(s.dice, 0.1):
                best, best_other, cheapest = task, other_task, price
    return best != NONE and swap_tails(s, s.nodes[best], s.nodes[best_other])


@kernel
def change_vehicle(s: Search, vehicle: int) -> bool:
    """Trade a route with a vehicle of another kind, an unused one if there is one."""
    problem = s.problem
    kind = below(s.dice, len(s.idle))
    if kind == problem.vehicles[vehicle].kind:
        return False
    other = spare_vehicle(s, kind)
    if other == NONE:
        first, last = problem.kind_starts[kind], problem.kind_starts[kind + 1]
        other = problem.kind_members[first + below(s.dice, last - first)]
    return swap_tails(s, s.nodes[vehicle], s.nodes[other])
