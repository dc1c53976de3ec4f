"""What is aboard along a route, and whether its vehicle may carry it."""

from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.problem import (
    COLLECTION,
    DELIVERY,
    DROP,
    NONE,
    PICKUP,
    RELOAD,
    Problem,
)
from fleetfront_solver.kernels.segments import TOLERANCE
from fleetfront_solver.kernels.structs import Vector
from fleetfront_solver.kernels.timetable import (
    NOT_ALLOWED,
    OVERLOADED,
    OVERSTOCKED,
    SHORT_OF_STOCK,
    STRANDED,
    UNPAIRED,
    Timetable,
)


@inline
def may_carry(problem: Problem, vehicle: int, request: int) -> bool:
    return problem.allowed[problem.requests[request].access][problem.vehicles[vehicle].kind]


@inline
def _load_unit(problem: Problem, table: Timetable, stops: Vector[int], size: int, unit: int) -> int:
    sizes, loads = problem.sizes[unit], table.loads[unit]
    to_deliver = 0.0
    for position in range(size - 1, -1, -1):
        loads[position] = to_deliver
        kind = problem.tasks[stops[position]].kind
        if kind == DELIVERY:
            to_deliver += sizes[stops[position]]
        elif kind == RELOAD:
            to_deliver = 0.0
    capacity = problem.capacities[stops[0]][unit] + TOLERANCE
    shipped = collected = 0.0
    faults = 0
    for position in range(size - 1):
        kind, amount = problem.tasks[stops[position]].kind, sizes[stops[position]]
        shipped += amount if kind == PICKUP else -amount if kind == DROP else 0.0
        collected = 0.0 if kind == RELOAD else collected + amount * (kind == COLLECTION)
        loads[position] += shipped + collected
        if loads[position] > capacity:
            table.cargo_faults[position] |= OVERLOADED
            faults = OVERLOADED
    return faults


@kernel
def _count_stock(problem: Problem, table: Timetable, stops: Vector[int], size: int) -> int:
    capacity = problem.capacities[stops[0]][problem.stock_unit]
    level = shortage = excess = 0.0
    faults = 0
    for position in range(size - 1):
        level += problem.tasks[stops[position]].stock
        table.stock[position] = level
        over = level + table.loads[problem.stock_unit][position] - capacity
        if level < -TOLERANCE:
            shortage = max(shortage, -level)
            table.cargo_faults[position] |= SHORT_OF_STOCK
        elif over > TOLERANCE and level > TOLERANCE:
            excess = max(excess, over)
            table.cargo_faults[position] |= OVERSTOCKED
        faults |= table.cargo_faults[position]
    table.imbalance = shortage + excess
    return faults


@inline
def _stranded(problem: Problem, table: Timetable, stops: Vector[int], size: int) -> int:
    for position in range(size - 2, 0, -1):
        kind = problem.tasks[stops[position]].kind
        if kind == RELOAD:
            break
        if kind == COLLECTION:
            table.cargo_faults[position] |= STRANDED
            return STRANDED
    return 0


@kernel
def weigh(problem: Problem, table: Timetable, stops: Vector[int], size: int) -> int:
    """Fill in the loads and the stock. The faults."""
    for position in range(size):
        table.cargo_faults[position] = 0
    faults = 0
    for unit in range(len(problem.sizes)):
        faults |= _load_unit(problem, table, stops, size, unit)
    if problem.has_stock:
        faults |= _count_stock(problem, table, stops, size)
    if problem.vehicles[stops[0]].open_ended:
        faults |= _stranded(problem, table, stops, size)
    return faults


@kernel
def check_orders(problem: Problem, table: Timetable, stops: Vector[int], size: int) -> int:
    """The faults of orders on the wrong vehicle, and of shipments not picked up, then dropped."""
    faults = 0
    for position in range(1, size - 1):
        task = problem.tasks[stops[position]]
        if task.request != NONE and not may_carry(problem, stops[0], task.request):
            table.cargo_faults[position] |= NOT_ALLOWED
        if task.kind == PICKUP:
            table.aboard[task.request] = position
        elif task.kind == DROP:
            if not table.aboard[task.request]:
                table.cargo_faults[position] |= UNPAIRED
            table.aboard[task.request] = 0
    for position in range(1, size - 1):
        task = problem.tasks[stops[position]]
        if task.kind == PICKUP and table.aboard[task.request]:
            table.cargo_faults[position] |= UNPAIRED
            table.aboard[task.request] = 0
        faults |= table.cargo_faults[position]
    return faults
