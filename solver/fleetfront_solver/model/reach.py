"""Whether a vehicle that had nothing else to do could serve an order in time.

Given lower bounds on travel, a miss here is a proof: other stops, breaks and reloads only add time.
"""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from fleetfront_solver.model.day import Day, Order, Vehicle
from fleetfront_solver.model.quickest import Legs
from fleetfront_solver.model.travel import arrival_time
from fleetfront_solver.model.values import TOLERANCE


class Hours(NamedTuple):
    """All that matters of a vehicle to its timing. Vehicles that share it are tried once."""

    start: str | None
    end: str | None
    leaves: float  # at the earliest
    returns: float  # at the latest
    max_duration: float


class Visit(NamedTuple):
    place: str
    windows: Sequence[tuple[float, float]]  # none for any time
    service: float


class Miss(NamedTuple):
    """The first limit that is missed, with the best that could be done and what is allowed."""

    cause: Literal["no_road", "window", "shift", "duration"]
    place: str | None = None
    best: float = math.inf
    limit: float = math.inf


def hours_of(day: Day, vehicle: Vehicle) -> Hours:
    shift = [vehicle.shift] if vehicle.shift else []
    opening = shift + (day.places[vehicle.start].windows if vehicle.start else [])
    closing = shift + (day.places[vehicle.end].windows if vehicle.end else [])
    leaves = max((start for start, _ in opening), default=0.0)
    return Hours(
        vehicle.start,
        vehicle.end,
        max(leaves, vehicle.fixed.depart) if vehicle.fixed else leaves,
        min((end for _, end in closing), default=math.inf),
        math.inf if vehicle.max_duration is None else vehicle.max_duration,
    )


def visits_of(day: Day, order: Order, target: str | None) -> list[Visit]:
    """The order's pickup, if it has one, and its delivery to `target`, if that is not None."""
    visits = []
    if order.from_ is not None and not day.is_depot_loaded(order):
        windows = order.pickup_windows or day.places[order.from_].windows
        visits.append(Visit(order.from_, windows, order.pickup_service))
    if target is not None:
        visits.append(Visit(target, order.windows or day.places[target].windows, order.service))
    return visits


def first_miss(
    day: Day, legs: Legs, hours: Hours, visits: Sequence[Visit], ready: float = 0.0
) -> Miss | None:
    """What stops a vehicle from making just these visits, or None if nothing does."""
    places = [hours.start, *(visit.place for visit in visits)]
    drives = [legs.between(origin, v.place) for origin, v in zip(places, visits, strict=False)]
    drives.append(legs.back(visits[-1].place, hours.end))
    if math.inf in drives:
        return Miss("no_road", visits[min(drives.index(math.inf), len(visits) - 1)].place)
    now, standing = max(hours.leaves, ready), 0.0
    for origin, visit, drive in zip(places, visits, drives, strict=False):
        parking = day.places[visit.place].parking if visit.place != origin else 0.0
        now = arrival_time(day.traffic, now, drive) + parking
        if visit.windows:
            if now > visit.windows[-1][1] + TOLERANCE:
                return Miss("window", visit.place, now, visit.windows[-1][1])
            now = max(now, next(a for a, b in visit.windows if now <= b + TOLERANCE))
        now += visit.service
        standing += parking + visit.service
    now = arrival_time(day.traffic, now, drives[-1])
    if now > hours.returns + TOLERANCE:
        return Miss("shift", None, now, hours.returns)
    top_speed = max([1.0, *(period.speed for period in day.traffic)])
    shortest = max(sum(drives) / top_speed + standing, _forced_span(visits))
    if shortest > hours.max_duration + TOLERANCE:
        return Miss("duration", None, shortest, hours.max_duration)
    return None


def _forced_span(visits: Sequence[Visit]) -> float:
    """From the last moment at which the first visit may start to the first for the last one."""
    first, last = visits[0].windows, visits[-1].windows
    return last[0][0] - first[-1][1] - TOLERANCE if first and last else 0.0
