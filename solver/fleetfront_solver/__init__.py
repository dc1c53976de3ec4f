"""Fleetfront's route planner, as a library with no web, database or network code."""

from fleetfront_solver.compiling import compile_kernels, kernels_compiled
from fleetfront_solver.evaluator import Evaluator, Placement
from fleetfront_solver.model.day import Day
from fleetfront_solver.model.faults import DayError, Fault, apply_fix
from fleetfront_solver.model.objectives import (
    MAXIMISED,
    OBJECTIVES,
    check_reference,
    choose_objectives,
)
from fleetfront_solver.model.parse import parse_day
from fleetfront_solver.model.plan import Front, Plan, Route, Stop, Unassigned, Violation
from fleetfront_solver.model.travel import TravelMatrix, travel_matrix
from fleetfront_solver.model.warnings import day_warnings
from fleetfront_solver.search.algorithms import ALGORITHMS
from fleetfront_solver.search.fronts import merge_fronts, topsis
from fleetfront_solver.search.job import Progress
from fleetfront_solver.solving import check_settings, solve

__all__ = [
    "ALGORITHMS",
    "MAXIMISED",
    "OBJECTIVES",
    "Day",
    "DayError",
    "Evaluator",
    "Fault",
    "Front",
    "Placement",
    "Plan",
    "Progress",
    "Route",
    "Stop",
    "TravelMatrix",
    "Unassigned",
    "Violation",
    "apply_fix",
    "check_reference",
    "check_settings",
    "choose_objectives",
    "compile_kernels",
    "day_warnings",
    "kernels_compiled",
    "merge_fronts",
    "parse_day",
    "solve",
    "topsis",
    "travel_matrix",
]
