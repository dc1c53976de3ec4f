"""A day's travel matrix from a source of roads."""

import numpy as np

from fleetfront.travel.cache import TravelCache
from fleetfront.travel.errors import TravelError
from fleetfront.travel.geo import distance_text
from fleetfront.travel.roads import Roads, ShouldStop
from fleetfront_solver.model.day import Day
from fleetfront_solver.model.travel import TravelMatrix


def road_matrix(
    day: Day, roads: Roads, cache: TravelCache, snap_distance: float, should_stop: ShouldStop
) -> TravelMatrix:
    """A place more than `snap_distance` metres from any street is cut off, with the reason."""
    ids = list(day.places)
    if not ids:
        return TravelMatrix(ids, np.zeros((0, 0)), np.zeros((0, 0)))
    everywhere = np.array([(place.lat, place.lon) for place in day.places.values()], float)
    positions, rows = np.unique(everywhere, axis=0, return_inverse=True)
    table = cache.table(roads, positions, should_stop)
    minutes, km = table.minutes[np.ix_(rows, rows)], table.km[np.ix_(rows, rows)]
    gaps = dict(zip(ids, table.gaps[rows].tolist(), strict=True))
    check_coverage(roads.name, gaps, {vehicle.start for vehicle in day.vehicles}, snap_distance)

    is_off = table.gaps[rows] > snap_distance
    for values in (minutes, km):
        values[is_off] = values[:, is_off] = np.inf
        np.fill_diagonal(values, 0)
    reasons = {
        place: f"It is {distance_text(gap)} from the nearest street of {roads.name}, "
        f"and the limit is {distance_text(snap_distance)}."
        for place, gap in gaps.items()
        if gap > snap_distance
    }
    return TravelMatrix(ids, minutes, km, reasons)


def check_coverage(
    source: str, gaps: dict[str, float], starts: set[str | None], snap_distance: float
) -> None:
    """Refuse a source on which no vehicle could set out from where it `starts`."""
    vital = [place for place in gaps if place in starts and None not in starts] or list(gaps)
    if vital and all(gaps[place] > snap_distance for place in vital):
        closest = min(vital, key=lambda place: gaps[place])
        covered = sum(gap <= snap_distance for gap in gaps.values())
        raise TravelError(
            f"This day is not covered by {source}: {closest} is {distance_text(gaps[closest])} "
            f"from its nearest street, and {covered} of the day's {len(gaps)} places are within "
            f"{distance_text(snap_distance)} of one. Use streets for this area, or check the "
            "places' coordinates."
        )
