"""A pool of the routes that an anneal passes through: the cheapest for each set of tasks."""

from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.problem import NONE, Problem
from fleetfront_solver.kernels.structs import Struct, Vector


class PooledRoute(Struct):
    key: float  # sum of the marks of its tasks and its kind of vehicle
    price: float
    kind: int
    first: int  # into `Pool.tasks`
    size: int


class Pool(Struct):
    """A hash table. With no slots it is switched off, and when full it takes no more."""

    marks: Vector[float]  # [task]: random whole numbers, small enough to add up exactly
    slots: Vector[int]  # into `routes`, or NONE
    routes: Vector[PooledRoute]
    tasks: Vector[int]
    objective: int  # by which routes are priced
    count: int
    task_count: int


@inline
def _slot_of(pool: Pool, key: float) -> int:
    slot = int(key) % len(pool.slots)
    while pool.slots[slot] != NONE and pool.routes[pool.slots[slot]].key != key:
        slot = (slot + 1) % len(pool.slots)
    return slot


@kernel
def add_route(problem: Problem, pool: Pool, stops: Vector[int], size: int, price: float) -> None:
    if size == 2 or pool.count == len(pool.routes) or pool.task_count + size > len(pool.tasks):
        return
    kind = problem.vehicles[stops[0]].kind
    key = pool.marks[kind]
    for position in range(1, size - 1):
        key += pool.marks[stops[position]] if stops[position] >= problem.first_job else 0.0
    slot = _slot_of(pool, key)
    is_new = pool.slots[slot] == NONE
    if is_new:
        pool.slots[slot] = pool.count
        pool.count += 1
    route = pool.routes[pool.slots[slot]]
    if not is_new and route.price <= price + 1e-9:
        return
    route.key, route.price, route.kind = key, price, kind
    route.first, route.size = pool.task_count, size - 2
    for position in range(1, size - 1):
        pool.tasks[route.first + position - 1] = stops[position]
    pool.task_count += route.size
