"""What a reader returns, and the parts of a day that all benchmark files share."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from fleetfront_solver.model.day import Day
from fleetfront_solver.model.faults import DayError, Fault
from fleetfront_solver.model.matrix import Array
from fleetfront_solver.model.travel import TravelMatrix, travel_matrix, with_matrix
from fleetfront_solver.model.values import figure

Json = dict[str, Any]

# The ways in which benchmark families round each leg. The nudge keeps a leg of exactly 0.3, say,
# from being cut to 0.2 by its binary form.
ROUNDINGS: dict[str, Callable[[Array], Array]] = {
    "none": lambda legs: legs,
    "nearest": lambda legs: np.floor(legs + 0.5),
    "one-decimal": lambda legs: np.floor(10 * legs + 1e-9) / 10,
    "down": lambda legs: np.floor(legs + 1e-9),
    "up": lambda legs: np.ceil(legs - 1e-9) + 0.0,
}


class Instance(NamedTuple):
    """A day, the format that it came in, and that format's own objectives if it has any."""

    day: Day
    format: str
    objectives: tuple[str, ...] | None = None


def refuse(record: str, field: str, message: str, code: str = "bad_file") -> DayError:
    return DayError([Fault(record, field, message, code)])


def plain_window(record: str, start: float, end: float) -> list[float]:
    """A window of a format that knows no midnight, where an end before the start is a fault."""
    if end < start:
        message = f"It ends ({figure(end)}) before it starts ({figure(start)}). Correct it."
        raise refuse(record, "window", message)
    return [start, end]


def matrix_travel(places: Sequence[str], legs: Array) -> Json:
    """Travel in which, as in most benchmarks, a leg's length is also its duration."""
    return {"source": "matrix", "places": list(places), "minutes": legs, "km": legs}


def with_rounded_legs(day: Day, rounding: str) -> Day:
    """The day with its travel written out as a matrix, each leg rounded."""
    if rounding == "none":
        return day
    travel, rounded = travel_matrix(day), ROUNDINGS[rounding]
    km = None if travel.km is None else rounded(travel.km)
    return with_matrix(day, TravelMatrix(travel.places, rounded(travel.minutes), km))
