"""What the exact evaluator writes about one route."""

import numpy as np

from fleetfront_solver.kernels.problem import Problem
from fleetfront_solver.kernels.structs import Struct, Table, Vector

# Faults, as bits.
MISSED_WINDOW = 1
NOT_READY = 2
TOO_LONG = 4
NO_BREAK = 8
OVERLOADED = 16
STRANDED = 32  # a collection is aboard at the end of a route that ends nowhere
UNPAIRED = 64
NOT_ALLOWED = 128
SHORT_OF_STOCK = 256
OVERSTOCKED = 512
STOCK_FAULTS = SHORT_OF_STOCK | OVERSTOCKED


class Visit(Struct):
    task: int
    missed: bool
    minutes: float  # of the leg that leads here, in free flow
    parking: float
    ready: float  # at a start or reload: when the orders of the trip are
    closes: float  # of the window that it is served in
    arrival: float
    start: float
    leave: float


class Timetable(Struct):
    """Positions count the start as 0. Visits include a break; cargo follows the stops given."""

    visits: Vector[Visit]
    stops: Vector[int]  # a route handed in from Python
    with_break: Vector[int]  # the route being tried with its break
    loads: Table[float]  # [unit][position]: orders aboard on leaving
    stock: Vector[float]  # [position]: stock aboard on leaving
    cargo_faults: Vector[int]  # [position]
    aboard: Vector[int]  # [request]: position of its pickup while it is aboard, otherwise 0
    size: int  # visits, with the start and the end
    has_break: bool
    depart: float
    end: float
    driving: float
    waiting: float
    distance: float
    lateness: float
    reward: float
    imbalance: float  # the worst shortage of stock plus the worst excess


def new_timetable(problem: Problem, spare: int = 0) -> Timetable:
    """One with room for every task, and for `spare` repeated ones."""
    length = len(problem.tasks) + spare + 1
    return Timetable(
        visits=Visit.zeros(length),
        stops=np.zeros(length),
        with_break=np.zeros(length),
        loads=np.zeros((len(problem.sizes), length)),
        stock=np.zeros(length),
        cargo_faults=np.zeros(length),
        aboard=np.zeros(len(problem.requests)),
    )
