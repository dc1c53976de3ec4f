"""ERX-MD: edge recombination for several depots (Miguel, Frutos, Tohmé and Méndez 2019).

A cluster is a kind of vehicle, which on the paper's days is the fleet of one depot.
"""

from fleetfront_solver.kernels.chance import Dice, below, chance, uniform
from fleetfront_solver.kernels.jit import entry, inline, kernel
from fleetfront_solver.kernels.problem import DELIVERY, NONE, RELOAD, Problem
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE, Segment, finish, join
from fleetfront_solver.kernels.structs import Struct, Table, Vector

_CLOSENESS, _CONNECTIVITY, _URGENCY = 1.0, 1.0, 0.02  # the paper's three weights, in minutes


class EdgeMap(Struct):
    """Tables go [parent][task]. A route's first task has the vehicle as its `before`."""

    parents: Table[int]  # two tours, padded with NONE
    before: Table[int]
    after: Table[int]  # NONE at the end of a route
    clusters: Table[int]  # NONE where that parent leaves the task out
    cluster: Vector[int]  # [task]: in the child; NONE once it is in a route
    load: Vector[float]  # [unit]: of the trip being built
    child: Vector[int]


@kernel
def _map_edges(problem: Problem, edges: EdgeMap) -> None:
    """Step 1: the edges that either parent drives, and so are known to be feasible."""
    for parent in range(2):
        tour, kind, previous = edges.parents[parent], NONE, NONE
        for task in range(len(problem.tasks)):
            edges.before[parent][task] = edges.after[parent][task] = NONE
            edges.clusters[parent][task] = NONE
        for position in range(len(tour)):
            task = tour[position]
            if task == NONE:
                break
            if task < len(problem.vehicles):
                kind = problem.vehicles[task].kind
            else:
                edges.before[parent][task], edges.after[parent][previous] = previous, task
            edges.clusters[parent][task], previous = kind, task


@inline
def _connections(edges: EdgeMap, parent: int, task: int) -> int:
    """How many of a task's edges in one parent lead to tasks that are in the same cluster."""
    count = 0
    for other in (edges.before[parent][task], edges.after[parent][task]):
        count += other == NONE or edges.cluster[other] == edges.clusters[parent][task]
    return count


@kernel
def _recluster(problem: Problem, edges: EdgeMap, dice: Dice) -> None:
    """Step 2: a task that the parents put in different clusters joins the better connected."""
    tasks = len(problem.tasks)
    for task in range(tasks):
        agreed = edges.clusters[0][task] == edges.clusters[1][task]
        edges.cluster[task] = edges.clusters[0][task] if agreed else NONE
    for vehicle in range(len(problem.vehicles)):
        edges.cluster[vehicle] = problem.vehicles[vehicle].kind
    offset = below(dice, tasks)
    for index in range(tasks):
        task = (index + offset) % tasks
        if edges.cluster[task] == NONE:
            lead = _connections(edges, 0, task) - _connections(edges, 1, task)
            parent = 0 if lead > 0 or (lead == 0 and chance(dice, 0.5)) else 1
            edges.cluster[task] = edges.clusters[parent][task]


@inline
def _extended(problem: Problem, route: Segment, last: int, index: int) -> Segment:
    task, here = problem.tasks[index], problem.tasks[last].place
    travel = problem.minutes[here][task.place] + (task.parking if here != task.place else 0.0)
    return join(route, travel, Segment(task.service, task.opens, task.closes))


@inline
def _can_follow(problem: Problem, edges: EdgeMap, vehicle: int, route: Segment, task: int) -> bool:
    """Whether a route that ends with the task fits its vehicle and can get home."""
    for unit in range(len(edges.load)):
        size = problem.sizes[unit][task] if problem.tasks[task].kind == DELIVERY else 0.0
        if edges.load[unit] + size > problem.capacities[vehicle][unit] + TOLERANCE:
            return False
    spec = problem.vehicles[vehicle]
    return _extended(problem, route, task, spec.end).duration <= spec.max_duration + TOLERANCE


@kernel
def _successor(
    problem: Problem, edges: EdgeMap, dice: Dice, vehicle: int, route: Segment, last: int
) -> int:
    """The feasible forward edge with the least weighted closeness, connectivity and urgency."""
    best, lowest, kind = NONE, NEVER, problem.vehicles[vehicle].kind
    for parent in range(2):
        task = edges.after[parent][last]
        if task == NONE or edges.cluster[task] != kind:
            continue
        if not _can_follow(problem, edges, vehicle, _extended(problem, route, last, task), task):
            continue
        forward = 0
        for other in (edges.after[0][task], edges.after[1][task]):
            forward += other != NONE and edges.cluster[other] == kind
        minutes = problem.minutes[problem.tasks[last].place][problem.tasks[task].place]
        urgency = min(problem.tasks[task].closes - finish(route), 1440.0)
        cost = _CLOSENESS * minutes + _CONNECTIVITY * forward + _URGENCY * urgency
        cost *= 0.5 + uniform(dice)
        if cost < lowest:
            best, lowest = task, cost
    return best


@inline
def _opener(problem: Problem, edges: EdgeMap, kind: int, parent: int) -> int:
    """A task of the cluster, not yet routed, with which a parent begins a route."""
    for either in (parent, 1 - parent):
        for member in range(problem.kind_starts[kind], problem.kind_starts[kind + 1]):
            task = edges.after[either][problem.kind_members[member]]
            if task != NONE and edges.cluster[task] == kind:
                return task
    return NONE


@kernel
def _build_route(problem: Problem, edges: EdgeMap, dice: Dice, vehicle: int, size: int) -> int:
    start = problem.tasks[vehicle]
    route, last = Segment(0.0, start.opens, start.closes), vehicle
    task = _opener(problem, edges, problem.vehicles[vehicle].kind, below(dice, 2))
    if task != NONE:
        edges.child[size] = vehicle
        size += 1
    while task != NONE:
        for unit in range(len(edges.load)):
            if last == vehicle or problem.tasks[task].kind == RELOAD:
                edges.load[unit] = 0.0
            if problem.tasks[task].kind == DELIVERY:
                edges.load[unit] += problem.sizes[unit][task]
        route, last = _extended(problem, route, last, task), task
        edges.child[size], edges.cluster[task] = task, NONE
        size += 1
        task = _successor(problem, edges, dice, vehicle, route, last)
    return size


@entry
def recombine(problem: Problem, edges: EdgeMap, dice: Dice) -> int:
    """Write the child's tour, and give its size. Tasks that no edge reaches are left out."""
    _map_edges(problem, edges)
    _recluster(problem, edges, dice)
    size = 0
    for vehicle in range(len(problem.vehicles)):  # step 3: tour construction
        size = _build_route(problem, edges, dice, vehicle, size)
    return size
