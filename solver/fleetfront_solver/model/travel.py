"""Free-flow minutes and kilometres between a day's places."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from fleetfront_solver.model.day import Day, TrafficPeriod, Travel
from fleetfront_solver.model.faults import DayError, Fault
from fleetfront_solver.model.matrix import Array

EARTH_RADIUS_KM = 6371.0088
LOCAL_SOURCES = ("matrix", "plane", "estimate")  # those that need nothing but the day


@dataclass(frozen=True, eq=False)
class TravelMatrix:
    """Square tables in the order of `places`, row = from, with `inf` for no way through.

    The diagonals are zero. `km` is None when distances are unknown. `off_network` says, for each
    place that is too far from any street, why it cannot be reached. The arrays may be the day's
    own, so copy them before writing.
    """

    places: list[str]
    minutes: Array
    km: Array | None = None
    off_network: dict[str, str] = field(default_factory=dict)

    @cached_property
    def index(self) -> dict[str, int]:
        """Each place's row."""
        return {place: row for row, place in enumerate(self.places)}


def has_distances(day: Day) -> bool:
    """Whether the day's source of travel gives kilometres as well as minutes."""
    return day.travel.source != "matrix" or day.travel.km is not None


def travel_matrix(day: Day, places: Sequence[str] | None = None) -> TravelMatrix:
    """The tables of a day whose source is `matrix`, `plane` or `estimate`.

    They cover `places`, by default all of the day's.
    """
    travel = day.travel
    ids = list(day.places if places is None else places)
    if travel.source not in LOCAL_SOURCES:
        message = (
            f"The solver library cannot work out travel by '{travel.source}'. Pass `travel=`, or "
            "write the matrix into the day with `fleetfront convert --with-matrix`."
        )
        raise DayError([Fault("travel", "source", message, "needs_matrix")])
    if travel.source == "matrix":
        return _given_matrix(travel, ids)
    records = [day.places[place] for place in ids]
    if travel.source == "plane":
        points = np.array([(p.x, p.y) for p in records], dtype=float).reshape(-1, 2)
        km = _straight(points, points)
    else:
        points = np.array([(p.lat, p.lon) for p in records], dtype=float).reshape(-1, 2)
        km = great_circle_km(points, points)
        km *= travel.detour or 1.0
    assert travel.speed is not None  # filled in for both sources
    return TravelMatrix(ids, km * (60 / travel.speed), km)


def with_matrix(day: Day, travel: TravelMatrix) -> Day:
    """The day with these tables written into it, so that it needs no other source of travel."""
    tables = {"places": travel.places, "minutes": travel.minutes, "km": travel.km}
    return day.model_copy(update={"travel": Travel.model_validate({"source": "matrix", **tables})})


def great_circle_km(origins: Array, targets: Array) -> Array:
    """Distances from each (lat, lon) row of `origins` to each of `targets`, by way of the chord."""
    km = _straight(_on_unit_sphere(origins) / 2, _on_unit_sphere(targets) / 2)
    np.arcsin(km.clip(max=1, out=km), out=km)
    km *= 2 * EARTH_RADIUS_KM
    return km


def _on_unit_sphere(points: Array) -> Array:
    lat, lon = np.radians(points).T
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def _straight(origins: Array, targets: Array) -> Array:
    """Row by row, so that a large day needs no table-sized temporaries."""
    axes = targets.T.copy()
    lengths = np.empty((len(origins), len(targets)))
    for row, origin in zip(lengths, origins, strict=True):
        np.sqrt(np.square(axes - origin[:, None]).sum(axis=0), out=row)
    return lengths


def _given_matrix(travel: Travel, ids: list[str]) -> TravelMatrix:
    assert travel.places is not None
    assert travel.minutes is not None
    minutes, km = travel.minutes, travel.km
    is_ready = travel.places == ids and not minutes.diagonal().any()
    if is_ready and km is not None:
        is_ready = not km.diagonal().any() and np.array_equal(np.isinf(minutes), np.isinf(km))
    if is_ready:
        return TravelMatrix(ids, minutes, km)
    row_of = {place: row for row, place in enumerate(travel.places)}
    rows = np.array([row_of[place] for place in ids], dtype=np.intp)
    minutes = minutes[np.ix_(rows, rows)]
    if km is not None:
        km = km[np.ix_(rows, rows)]
        closed = np.isinf(minutes) | np.isinf(km)
        minutes[closed] = km[closed] = np.inf
        np.fill_diagonal(km, 0)
    np.fill_diagonal(minutes, 0)
    return TravelMatrix(ids, minutes, km)


def arrival_time(traffic: Sequence[TrafficPeriod], leave: float, free_flow: float) -> float:
    """When a leg ends that is driven partly at each speed that it meets."""
    now, speed = leave, 1.0
    for period in traffic:
        covered = max(period.from_ - now, 0.0) * speed
        if covered >= free_flow:
            break
        now, free_flow, speed = max(now, period.from_), free_flow - covered, period.speed
    return now + free_flow / speed
