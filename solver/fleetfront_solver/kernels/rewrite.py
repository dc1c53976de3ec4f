"""Replaces whole routes, once the exact evaluator has passed them."""

from fleetfront_solver.kernels.cargo import check_orders, weigh
from fleetfront_solver.kernels.evaluate import time_route
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import replace_route
from fleetfront_solver.kernels.state import Search
from fleetfront_solver.kernels.structs import Vector
from fleetfront_solver.kernels.timetable import STOCK_FAULTS


@kernel
def is_valid(s: Search, stops: Vector[int], size: int) -> bool:
    """Whether a route keeps every rule but those of stock, which a step settles last."""
    if size == 2:
        return True
    if weigh(s.problem, s.table, stops, size) & ~STOCK_FAULTS:
        return False
    if check_orders(s.problem, s.table, stops, size) & ~STOCK_FAULTS:
        return False
    return time_route(s.problem, s.table, stops, size) == 0


@inline
def try_route(s: Search, stops: Vector[int], size: int) -> bool:
    """Give a vehicle these stops, which serve the same requests as before, if they are valid."""
    if not is_valid(s, stops, size):
        return False
    s.broken |= not replace_route(s, stops[0], stops, size)
    return True
