"""What drivers report from the road."""

import datetime as dt
from typing import Literal

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field
from sqlalchemy import select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from fleetfront.dispatch.versions import current_version, versions_of
from fleetfront.errors import Invalid, TooMany
from fleetfront.exports.build import stop_keys
from fleetfront.exports.roadbook import Outcome
from fleetfront.exports.wording import MINUTES_A_DAY, plain
from fleetfront.store import audit
from fleetfront.store.base import now
from fleetfront.store.dispatch import DriverLinkRow, TapRow, TapStatus
from fleetfront.store.plans import read_plan
from fleetfront.store.runs import frozen_day
from fleetfront_solver import Stop

MAX_TAPS_A_ROUTE = 20_000  # a link needs no account, so what it can store is bounded
_EARLIEST, _LATEST = (dt.datetime(year, 1, 1, tzinfo=dt.UTC) for year in (1970, 3000))


class Tap(BaseModel):
    model_config = ConfigDict(extra="forbid")

    id: str = Field(pattern=r"^[\w-]{1,64}$", description="Made by the phone. A repeat is ignored.")
    stop: str = Field(description="The `key` of a row of the route.")
    status: TapStatus = Field(description="`open` takes back an earlier tap.")
    note: str = Field("", max_length=500)
    at: AwareDatetime = Field(ge=_EARLIEST, le=_LATEST, description="With the phone's own offset.")


class ReportedStop(BaseModel):
    vehicle: str
    type: str
    order: str | None
    place: str | None
    status: Literal["done", "failed"]
    note: str
    at: dt.datetime
    minute: float = Field(description="After the day's midnight, by the driver's clock.")


class Progress(BaseModel):
    version: int | None
    plan_id: int | None
    stops: list[ReportedStop]


def read_progress(session: Session, day_id: int) -> Progress:
    current = current_version(session, day_id)
    fields = ReportedStop.model_fields.keys() - {"order"}
    return Progress(
        version=current.version if current else None,
        plan_id=current.plan_id if current else None,
        stops=[
            ReportedStop(order=tap.order_id, **{name: getattr(tap, name) for name in fields})
            for tap in _standing_taps(session, day_id)
        ],
    )


def read_outcomes(session: Session, day_id: int) -> dict[str, Outcome]:
    """By stop key, so they hold across versions."""
    taps = _standing_taps(session, day_id)
    return {tap.stop: Outcome.model_validate(tap, from_attributes=True) for tap in taps}


def record_tap(session: Session, link: DriverLinkRow, tap: Tap) -> None:
    """Store a tap, unless it has been stored before."""
    owner = {"day_id": link.day_id, "vehicle": link.vehicle}
    known = session.scalars(select(TapRow.tap_id).filter_by(**owner)).all()
    if tap.id in known:
        return
    if len(known) >= MAX_TAPS_A_ROUTE:
        raise TooMany("This route has had too many reports. Call your dispatcher.")
    stop, date = _find_stop(session, link, tap.stop)
    row = TapRow(
        **owner,
        tap_id=tap.id,
        stop=tap.stop,
        type=stop.type,
        order_id=stop.order,
        place=stop.place,
        status=tap.status,
        note=plain(tap.note),
        at=min(tap.at, now()),  # or a phone whose clock runs ahead would outrank all later taps
        minute=_minute_of_day(tap.at, date, stop.leave),
        planned=stop.leave,
    )
    session.add(row)
    audit.record(session, tap.status, f"day {link.day_id}", f"{tap.stop}, by {link.vehicle}'s link")
    try:
        session.flush()
    except IntegrityError:  # the same tap, sent again before the first was answered
        session.rollback()


def _standing_taps(session: Session, day_id: int) -> list[TapRow]:
    """The last tap made on each stop, in whatever order they arrived, unless it was taken back."""
    taps = session.scalars(select(TapRow).filter_by(day_id=day_id).order_by(TapRow.at, TapRow.id))
    return [tap for tap in {tap.stop: tap for tap in taps}.values() if tap.status != "open"]


def _find_stop(session: Session, link: DriverLinkRow, key: str) -> tuple[Stop, dt.date | None]:
    """Earlier versions count: a phone with no signal has not heard of the latest."""
    for version in versions_of(session, link.day_id):
        for route in read_plan(version.plan).routes:
            if route.vehicle == link.vehicle and key in (keys := stop_keys(route)):
                return route.stops[keys.index(key)], frozen_day(version.plan.run).date
    raise Invalid("That stop is not on this route.", code="unknown_stop")


def _minute_of_day(moment: dt.datetime, date: dt.date | None, planned: float) -> float:
    """The phone's wall clock as minutes after the day's midnight.

    On a day with no date, it is taken to be within twelve hours of the planned time.
    """
    clock = moment.hour * 60 + moment.minute + moment.second / 60
    days = (moment.date() - date).days if date else round((planned - clock) / MINUTES_A_DAY)
    return clock + MINUTES_A_DAY * (days if date else max(days, 0))
