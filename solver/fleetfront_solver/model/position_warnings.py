"""Places that are probably not where their coordinates say."""

from collections.abc import Iterator, Sequence

import numpy as np

from fleetfront_solver.model.contradictions import place_label, swap_fix
from fleetfront_solver.model.day import Day, Place
from fleetfront_solver.model.faults import Fault
from fleetfront_solver.model.matrix import Array
from fleetfront_solver.model.travel import great_circle_km

_NEAR_KM = 100.0  # never called far: a van gets there and back in a morning
_FAR_FACTOR = 10.0  # times the typical distance from the middle of the day
_COMPANY = 5  # a stray place with this many neighbours is in another town, not a mistake


def position_warnings(day: Day) -> Iterator[Fault]:
    """Places at 0, 0, with latitude and longitude swapped, or far from all the others."""
    if day.travel.source == "plane":
        yield from _strays_on_plane(list(day.places.values()))
        return
    located = [place for place in day.places.values() if place.lat is not None]
    for place in located:
        if place.lat == place.lon == 0:
            message = "It is at 0, 0, in the Atlantic, which usually means no position. Correct it."
            yield Fault(place_label(place), "lat", message, "null_island")
    placed = [place for place in located if place.lat or place.lon]
    if len(placed) > 1:
        yield from _strays_on_globe(
            placed, len({d.id for d in day.depots} & {p.id for p in placed})
        )


def _strays_on_globe(places: Sequence[Place], depots: int) -> Iterator[Fault]:
    points = np.array([(place.lat, place.lon) for place in places])
    middle = _middle(points, depots)
    away = great_circle_km(middle, points)[0]
    away_if_swapped = great_circle_km(middle, points[:, ::-1])[0]
    away_if_swapped[np.abs(points[:, 1]) > 90] = np.inf
    far = _far(np.minimum(away, away_if_swapped))
    for i in np.flatnonzero(away > far).tolist():
        place = places[i]
        if away_if_swapped[i] <= far:
            message = (
                f"Latitude and longitude look swapped: it is {away[i]:,.0f} km from the other "
                "places, and would be among them the other way round. Swap them."
            )
            yield Fault(place_label(place), "lat", message, "swapped_coordinates", swap_fix(place))
        elif (great_circle_km(points[i : i + 1], points) <= far).sum() <= _COMPANY:
            yield _far_place(place, "lat", away[i])


def _middle(points: Array, depots: int) -> Array:
    """The place that is nearest to most others, as an array of one row.

    Where every depot is far from it but near to its mirror image, a whole sheet of clients has
    its columns swapped, and the depots are believed.
    """
    sample = points[:: max(1, len(points) // 200)]
    middle = sample[[np.median(great_circle_km(sample, sample), axis=1).argmin()]]
    if depots and abs(middle[0, 1]) <= 90:
        mirrored = middle[:, ::-1]
        as_given, swapped = great_circle_km(np.vstack([middle, mirrored]), points[:depots])
        if as_given.min() > _NEAR_KM > swapped.min() and len(points) > 2 * _COMPANY + depots:
            return mirrored
    return middle


def _strays_on_plane(places: Sequence[Place]) -> Iterator[Fault]:
    if len(places) < 3:
        return
    points = np.array([(place.x, place.y) for place in places])
    away = np.linalg.norm(points - np.median(points, axis=0), axis=1)
    far = _far(away)
    for i in np.flatnonzero(away > far).tolist():
        if (np.linalg.norm(points - points[i], axis=1) <= far).sum() <= _COMPANY:
            yield _far_place(places[i], "x", away[i])


def _far(away: Array) -> float:
    return max(_NEAR_KM, _FAR_FACTOR * float(np.quantile(away, 0.5, method="lower")))


def _far_place(place: Place, field: str, km: float) -> Fault:
    message = (
        f"It is far from the other places: {km:,.0f} km from their middle. Check its position."
    )
    return Fault(place_label(place), field, message, "far_place")
