"""Refreshes a changed route's totals, and the caches that price the next change to it."""

from fleetfront_solver.kernels.cargo import weigh
from fleetfront_solver.kernels.evaluate import time_route
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.objectives import route_price
from fleetfront_solver.kernels.problem import RELOAD, START
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE, Segment, finish, held_until, join
from fleetfront_solver.kernels.state import Search
from fleetfront_solver.kernels.timetable import STOCK_FAULTS


@inline
def own_segment(s: Search, index: int) -> Segment:
    """A routed task by itself. Several windows count as one that spans them."""
    task = s.problem.tasks[index]
    if task.kind <= RELOAD and s.problem.has_ready:
        return Segment(task.service, max(task.opens, s.releases[index].ready), task.closes)
    return Segment(task.service, task.opens, task.closes)


@inline
def _note_ready_times(s: Search, vehicle: int) -> bool:
    """Whether every trip's orders are ready before it must begin."""
    stops, ready, in_time = s.stops[vehicle], 0.0, True
    for position in range(s.routes[vehicle].size - 2, -1, -1):
        task = s.problem.tasks[stops[position]]
        ready = max(ready, task.ready)
        if task.kind <= RELOAD:
            s.releases[stops[position]].ready = ready
            in_time &= ready <= task.closes + TOLERANCE
            ready = 0.0
    return in_time


@inline
def _link_forward(s: Search, vehicle: int) -> None:
    problem, route, stops = s.problem, s.routes[vehicle], s.stops[vehicle]
    fixed, free_at = problem.vehicles[vehicle].fixed, problem.vehicles[vehicle].free_at
    node = s.nodes[vehicle]
    prefix = node.prefix = own_segment(s, vehicle)
    driving = distance = reward = 0.0
    reloads = 0
    for position in range(1, route.size):
        index = stops[position]
        task, before, node = problem.tasks[index], node, s.nodes[index]
        if before.next_place != task.place:
            before.next_place = task.place
            before.minutes = problem.minutes[before.place][task.place]
            before.km = problem.km[before.place][task.place]
        before.next_parking = task.parking
        travel = before.minutes + (task.parking if task.place != before.place else 0.0)
        prefix = join(prefix, travel, own_segment(s, index))
        if position == fixed:
            prefix = held_until(prefix, free_at)
        node.route, node.position, node.previous = vehicle, position, stops[position - 1]
        node.prefix = prefix
        driving += before.minutes
        distance += before.km
        reward += task.reward
        reloads += task.kind == RELOAD
    route.driving, route.distance, route.reward, route.reloads = driving, distance, reward, reloads
    route.duration = route.span = prefix.duration


@inline
def leg_time(s: Search, index: int) -> float:
    """Driving and parking from a routed task to the next."""
    node = s.nodes[index]
    return node.minutes + (node.next_parking if node.next_place != node.place else 0.0)


@inline
def _link_backward(s: Search, vehicle: int, room: float) -> None:
    stops, last = s.stops[vehicle], s.routes[vehicle].size - 1
    onward = own_segment(s, stops[last])
    for position in range(last - 1, -1, -1):
        index = stops[position]
        s.nodes[index].onward, s.nodes[index].room = onward, room
        onward = join(own_segment(s, index), leg_time(s, index), onward)


@kernel
def _note_releases(s: Search, vehicle: int) -> None:
    stops = s.stops[vehicle]
    ready = latest = busy = 0.0
    for position in range(s.routes[vehicle].size - 1):
        index = stops[position]
        task, release, node = s.problem.tasks[index], s.releases[index], s.nodes[index]
        if task.kind <= RELOAD:
            ready, busy = release.ready, 0.0
            latest = min(task.closes, node.onward.latest - leg_time(s, index) - task.service)
        busy += task.service
        release.ready, release.latest, release.busy = ready, latest, busy
        busy += leg_time(s, index)


@kernel
def _note_urgencies(s: Search, vehicle: int) -> None:
    stops = s.stops[vehicle]
    late = priority = slack = 0.0
    for position in range(s.routes[vehicle].size - 2, -1, -1):
        index = stops[position]
        task, urgency, node = s.problem.tasks[index], s.urgencies[index], s.nodes[index]
        urgency.late, urgency.priority, urgency.slack = late, priority, slack
        if task.kind == START:
            break
        margin = task.due - finish(node.prefix)
        late += task.priority if margin <= 0 else 0.0
        priority += task.priority
        slack += task.priority * max(margin, 0.0)
        arrival = finish(s.nodes[node.previous].prefix) + leg_time(s, node.previous)
        if task.opens > arrival:
            late, slack = 0.0, slack + priority * (task.opens - arrival)


@inline
def _sum_deliveries(s: Search, vehicle: int) -> bool:
    stops, fits = s.stops[vehicle], True
    for unit in range(len(s.loads)):
        sizes, load = s.problem.sizes[unit], 0.0
        for position in range(1, s.routes[vehicle].size - 1):
            load += sizes[stops[position]]
        s.loads[unit][vehicle] = load
        fits &= load <= s.problem.capacities[vehicle][unit] + TOLERANCE
    return fits


@kernel
def _note_peaks(s: Search, vehicle: int, unit: int) -> None:
    stops, size, loads = s.stops[vehicle], s.routes[vehicle].size, s.table.loads[unit]
    capacity = s.problem.capacities[vehicle][unit] + TOLERANCE
    peak = 0.0
    for position in range(size - 1):
        index = stops[position]
        peak = max(peak if s.problem.tasks[index].kind != RELOAD else 0.0, loads[position])
        s.loads[unit][index], s.peaks_before[unit][index] = loads[position], peak
        if unit == 0:
            s.nodes[index].room = capacity - peak
    peak = 0.0
    for position in range(size - 2, -1, -1):
        peak = max(peak, loads[position])
        s.peaks_after[unit][stops[position]] = peak
        if s.problem.tasks[stops[position]].kind == RELOAD:
            peak = 0.0


@kernel
def _note_levels(s: Search, vehicle: int) -> None:
    stops, size, unit = s.stops[vehicle], s.routes[vehicle].size, s.problem.stock_unit
    stock, loads = s.table.stock, s.table.loads[unit]
    capacity = s.problem.capacities[vehicle][unit]
    least = spare = NEVER
    for position in range(size - 1):
        level = s.levels[stops[position]]
        least = level.least_before = min(least, stock[position])
        spare = level.spare_before = min(spare, capacity - loads[position] - stock[position])
    least = spare = NEVER
    for position in range(size - 2, -1, -1):
        level = s.levels[stops[position]]
        least = level.least_after = min(least, stock[position])
        spare = level.spare_after = min(spare, capacity - loads[position] - stock[position])
    s.routes[vehicle].imbalance = s.table.imbalance


@inline
def _note_cargo(s: Search, vehicle: int) -> bool:
    problem = s.problem
    if problem.deliveries_only:
        fits = _sum_deliveries(s, vehicle)
        _link_backward(s, vehicle, problem.capacities[vehicle][0] - s.loads[0][vehicle] + TOLERANCE)
        return fits
    _link_backward(s, vehicle, 0.0)
    faults = weigh(problem, s.table, s.stops[vehicle], s.routes[vehicle].size)
    for unit in range(len(s.loads)):
        _note_peaks(s, vehicle, unit)
    if problem.has_stock:
        _note_levels(s, vehicle)
    return faults & ~STOCK_FAULTS == 0


@inline
def _note_times(s: Search, vehicle: int) -> bool:
    problem, route, table = s.problem, s.routes[vehicle], s.table
    if route.size == 2:
        route.duration = route.span = route.driving = route.distance = route.lateness = 0.0
        s.nodes[vehicle].minutes = s.nodes[vehicle].km = 0.0  # an unused vehicle stays put
        return True
    if problem.segments_exact:
        return route.span <= problem.vehicles[vehicle].max_duration + TOLERANCE
    faults = time_route(problem, table, s.stops[vehicle], route.size)
    route.duration, route.driving = table.end - table.depart, table.driving
    route.lateness = table.lateness
    return faults == 0


@kernel
def refresh(s: Search, vehicle: int, size: int) -> bool:
    """Take in the vehicle's new stops. Whether they keep every rule but those of stock."""
    problem, route, spec = s.problem, s.routes[vehicle], s.problem.vehicles[vehicle]
    s.spent -= route_price(route)
    started = int(size > 2) - int(route.size > 2)
    s.used += started
    s.idle[spec.kind] -= started
    route.size = size
    s.nodes[vehicle].next_place = -1
    valid = _note_ready_times(s, vehicle) if problem.has_ready else True
    _link_forward(s, vehicle)
    valid &= _note_cargo(s, vehicle)
    if problem.has_ready:
        _note_releases(s, vehicle)
    if problem.has_dues:
        _note_urgencies(s, vehicle)
    for position in range(size - 1 if spec.closed else spec.fixed):
        s.nodes[s.stops[vehicle][position]].room = -1.0
    valid &= _note_times(s, vehicle)
    s.spent += route_price(route)
    return valid
