"""Built-up areas in which generated places are put, so that none falls in the sea."""

from random import Random
from typing import Any, NamedTuple

Point = tuple[float, float]  # latitude, longitude

_MARGIN = 0.01  # of each side, so that rounding cannot move a place outside


class Area(NamedTuple):
    """A convex quadrilateral, its corners in order round it."""

    a: Point
    b: Point
    c: Point
    d: Point

    def at(self, across: float, down: float) -> dict[str, Any]:
        """The `lat` and `lon` at these shares of the way from `a` towards `b` and towards `d`."""
        u, v = (_MARGIN + (1 - 2 * _MARGIN) * share for share in (across, down))
        weights = ((1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v)
        lat, lon = (sum(w * p[i] for w, p in zip(weights, self, strict=True)) for i in (0, 1))
        return {"lat": round(lat, 5), "lon": round(lon, 5)}

    def anywhere(self, rng: Random) -> dict[str, Any]:
        return self.at(rng.random(), rng.random())


BUENOS_AIRES = Area((-34.56, -58.47), (-34.61, -58.38), (-34.72, -58.40), (-34.66, -58.58))
WROCLAW = Area((51.14, 16.96), (51.14, 17.08), (51.07, 17.08), (51.07, 16.96))
MADRID = Area((40.48, -3.72), (40.47, -3.62), (40.38, -3.64), (40.38, -3.74))
MILAN = Area((45.50, 9.14), (45.50, 9.23), (45.44, 9.23), (45.44, 9.14))
TOULOUSE = Area((43.66, 1.38), (43.65, 1.51), (43.55, 1.50), (43.56, 1.37))
