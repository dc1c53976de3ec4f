"""Positions on the globe. A position is (lat, lon) in degrees."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Position = tuple[float, float]

EARTH_RADIUS = 6_371_008.8
METRES_PER_DEGREE = EARTH_RADIUS * np.pi / 180
OSM_UNITS = 10_000_000  # OpenStreetMap keeps coordinates as whole ten-millionths of a degree.
OSM_CREDIT = "© OpenStreetMap contributors"


class Box(NamedTuple):
    """An area between two parallels and two meridians."""

    south: float
    west: float
    north: float
    east: float

    @classmethod
    def around(cls, positions: ArrayLike, margin: float = 0) -> "Box":
        """The smallest box that holds the positions, widened by `margin` metres."""
        points = np.asarray(positions, dtype=float)
        (south, west), (north, east) = points.min(axis=0), points.max(axis=0)
        rise = margin / METRES_PER_DEGREE
        run = rise / max(np.cos(np.radians((south + north) / 2)), 0.01)
        edges = np.array([south - rise, west - run, north + rise, east + run])
        return cls(*edges.clip([-90, -180] * 2, [90, 180] * 2).tolist())

    @property
    def square_km(self) -> float:
        height = (self.north - self.south) * METRES_PER_DEGREE
        width = (self.east - self.west) * METRES_PER_DEGREE
        return float(height * width * np.cos(np.radians((self.south + self.north) / 2)) / 1e6)


def metres_between(a: ArrayLike, b: ArrayLike) -> Floats:
    """Great-circle distances between positions, pair by pair."""
    start, end = np.radians(a), np.radians(b)
    half = np.sin((end - start) / 2) ** 2
    chord = half[..., 0] + np.cos(start[..., 0]) * np.cos(end[..., 0]) * half[..., 1]
    return np.asarray(2 * EARTH_RADIUS * np.arcsin(np.sqrt(np.minimum(chord, 1))))


def distance_text(metres: float) -> str:
    return f"{metres:,.0f} m" if metres < 1000 else f"{metres / 1000:,.1f} km"
