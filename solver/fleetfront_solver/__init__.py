"""Fleetfront's route planner, as a library with no web, database or network code."""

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

__all__ = [
    "MAXIMISED",
    "OBJECTIVES",
    "Day",
    "DayError",
    "Fault",
    "Front",
    "Plan",
    "Route",
    "Stop",
    "TravelMatrix",
    "Unassigned",
    "Violation",
    "apply_fix",
    "check_reference",
    "choose_objectives",
    "day_warnings",
    "parse_day",
    "travel_matrix",
]
