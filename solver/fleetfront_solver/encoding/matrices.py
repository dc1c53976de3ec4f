"""Travel and traffic as kernels read them. A table is copied only if it must change."""

from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from fleetfront_solver.kernels.problem import HORIZON, NO_WAY, Period
from fleetfront_solver.model.day import Day
from fleetfront_solver.model.travel import TravelMatrix

_TILE = 256  # rows and columns that fit in the cache together


def encode_travel(day: Day, travel: TravelMatrix) -> dict[str, Any]:
    """The `Problem` fields for travel. A last row of zeros stands for an open start or end."""
    has_open_ends = any(None in (vehicle.start, vehicle.end) for vehicle in day.vehicles)
    top_speed = max([1.0, *(period.speed for period in day.traffic)])
    minutes = travel.minutes if top_speed == 1 else travel.minutes / top_speed
    minutes = _prepared(minutes, has_open_ends)
    minutes_to = _transposed(minutes)
    if travel.km is None:
        km = km_to = np.zeros(minutes.shape)  # never written, so it takes up no memory
    elif top_speed == 1 and all(map(np.array_equal, travel.km, travel.minutes)):
        km, km_to = minutes, minutes_to
    else:
        km = _prepared(travel.km, has_open_ends)
        km_to = _transposed(km)
    periods = [(period.from_, period.speed / top_speed) for period in day.traffic]
    traffic = np.array([(-HORIZON, 1 / top_speed), *periods] if periods else [], Period.dtype)
    return {"minutes": minutes, "minutes_to": minutes_to, "km": km, "km_to": km_to} | {
        "traffic": traffic
    }


def _prepared(table: np.ndarray, has_open_ends: bool) -> np.ndarray:
    if has_open_ends:
        table = np.pad(table, (0, 1))
    return np.minimum(table, NO_WAY) if table.max(initial=0) > NO_WAY else table


def _transposed(table: np.ndarray) -> np.ndarray:
    bands = [slice(first, first + _TILE) for first in range(0, len(table), _TILE)]
    is_symmetric = all(
        np.array_equal(table[rows, columns], table[columns, rows].T)
        for rows, columns in combinations_with_replacement(bands, 2)
    )
    return table if is_symmetric else np.ascontiguousarray(table.T)
