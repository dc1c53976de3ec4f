"""A stored day's source of travel times and its traffic."""

from typing import Any, Literal

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, FiniteFloat
from sqlalchemy import select
from sqlalchemy.orm import Session

from fleetfront.errors import Invalid
from fleetfront.settings import Settings
from fleetfront.store.days import day_file, members_of, touch_day
from fleetfront.store.records import BOOK, PLACE_KINDS
from fleetfront.store.tables import DayRow
from fleetfront.travel.geo import Position
from fleetfront.travel.matrix import check_coverage
from fleetfront.travel.service import Travel
from fleetfront.travel.streets.splice import snap
from fleetfront_solver import DayError, Fault, parse_day


class TravelChoice(BaseModel):
    """A day file's `travel`. A day keeps its own matrix for as long as its source is `matrix`."""

    model_config = ConfigDict(extra="forbid")

    source: Literal["estimate", "streets", "osrm", "plane", "matrix"] = "estimate"
    network: str | None = None
    speed: FiniteFloat | None = None
    detour: FiniteFloat | None = None


class TrafficChange(BaseModel):
    model_config = ConfigDict(extra="forbid")

    from_: FiniteFloat | str = Field(alias="from")
    speed: FiniteFloat


class DayTravel(BaseModel):
    """In a change, a part that is left out stays as it is."""

    model_config = ConfigDict(extra="forbid")

    travel: TravelChoice | None = None
    traffic: list[TrafficChange] | None = Field(default=None, max_length=1000)


class FarPlace(BaseModel):
    id: str
    metres: float


class Coverage(BaseModel):
    """Of the day's `places` that have a position, those over `limit` metres from a street."""

    places: int
    limit: float
    far: list[FarPlace]


def day_travel(day: DayRow) -> DayTravel:
    return DayTravel.model_validate({"travel": day.travel, "traffic": day.traffic})


def change_travel(session: Session, settings: Settings, day: DayRow, change: DayTravel) -> None:
    """Refuses a change that adds a fault to the day, but not a day that is unfinished anyway."""
    before = day_file(session, day)
    after = before | change.model_dump(by_alias=True, exclude_none=True)
    keeps_matrix = after.get("travel", {}).get("source") == "matrix"
    if keeps_matrix:
        after["travel"] = after["travel"] | (day.matrix or {})
    known = {_subject(fault) for fault in _faults(before)}
    if added := [fault for fault in _faults(after) if _subject(fault) not in known]:
        raise DayError(added)
    if change.travel:
        _check_source(session, settings, day, change.travel)
        day.travel = change.travel.model_dump(exclude_none=True)
        day.matrix = day.matrix if keeps_matrix else None
    day.traffic = after.get("traffic", [])
    if session.is_modified(day):
        touch_day(session, day.id)


def coverage(session: Session, settings: Settings, day: DayRow, network: str) -> Coverage:
    gaps = _gaps(Travel(settings, session), network, positions_of(session, day))
    limit = settings.snap_distance
    far = [FarPlace(id=id_, metres=round(gap)) for id_, gap in gaps.items() if gap > limit]
    return Coverage(places=len(gaps), limit=limit, far=far)


def positions_of(session: Session, day: DayRow | None) -> dict[str, Position]:
    """Where a day's places are or, without a day, those of the address book."""
    records: list[dict[str, Any]] = []
    for kind in PLACE_KINDS:
        if day:
            records += members_of(session, day.id, kind)
        else:
            records += [row.to_record() for row in session.scalars(select(BOOK[kind]))]
    return {
        r["id"]: (r["lat"], r["lon"]) for r in records if None not in (r.get("lat"), r.get("lon"))
    }


def _check_source(session: Session, settings: Settings, day: DayRow, choice: TravelChoice) -> None:
    if choice.source == "osrm" and not settings.osrm_url:
        raise Invalid("No OSRM server is set up. Name one in FLEETFRONT_OSRM_URL.")
    if choice.source == "streets":
        name = choice.network or ""
        gaps = _gaps(Travel(settings, session), name, positions_of(session, day))
        starts = {vehicle.get("start") for vehicle in members_of(session, day.id, "vehicles")}
        check_coverage(f'the street network "{name}"', gaps, starts, settings.snap_distance)


def _gaps(travel: Travel, network: str, places: dict[str, Position]) -> dict[str, float]:
    snaps = snap(travel.network(network), np.array(list(places.values()), float))
    return {id_: at.gap for id_, at in zip(places, snaps, strict=True)}


def _faults(data: dict[str, Any]) -> list[Fault]:
    try:
        parse_day(data)
    except DayError as error:
        return error.faults
    return []


def _subject(fault: Fault) -> tuple[str, str, str]:
    return fault.record, fault.field, fault.code
