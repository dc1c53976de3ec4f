"""Making a plan the day's plan."""

from collections.abc import Iterator
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from fleetfront.dispatch.compare import carriers
from fleetfront.dispatch.links import add_missing_links
from fleetfront.dispatch.locks import plan_of_day
from fleetfront.dispatch.position import locate
from fleetfront.dispatch.replanning import read_published, situation_of
from fleetfront.dispatch.versions import (
    Publication,
    check_expected,
    current_version,
    publication_view,
)
from fleetfront.errors import Conflict
from fleetfront.exports.wording import counted, plain
from fleetfront.store import audit
from fleetfront.store.base import MAX_ID
from fleetfront.store.dispatch import PublicationRow
from fleetfront.store.plans import get_plan, read_plan
from fleetfront.store.tables import DayRow, PlanRow
from fleetfront_solver import Plan

ConcernCode = Literal["broken_rules", "out_of_date", "ignores_progress"]

_DETAILS_SHOWN = 8


class Concern(BaseModel):
    """A reason to think twice. Publishing goes ahead only with its code in `confirm`."""

    code: ConcernCode
    message: str
    details: list[str]


class PublishCheck(BaseModel):
    current: Publication | None
    concerns: list[Concern]
    routes: int
    unassigned: int


class PublishRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    plan: int = Field(ge=1, le=MAX_ID)
    expected_version: int = Field(0, ge=0, description="The version to replace; 0 for none.")
    confirm: list[ConcernCode] = Field(default_factory=list)
    note: str = Field("", max_length=500)


def check_plan(session: Session, row: PlanRow) -> PublishCheck:
    current = current_version(session, row.run.day_id)
    return PublishCheck(
        current=publication_view(current) if current else None,
        concerns=list(_concerns(session, row, current)),
        routes=row.routes,
        unassigned=row.unassigned,
    )


def publish(session: Session, day: DayRow, request: PublishRequest) -> Publication:
    row = plan_of_day(get_plan(session, request.plan), day)
    current = current_version(session, day.id)
    check_expected(current, request.expected_version)
    if unconfirmed := [
        c for c in _concerns(session, row, current) if c.code not in request.confirm
    ]:
        codes = ", ".join(concern.code for concern in unconfirmed)
        messages = " ".join(concern.message for concern in unconfirmed)
        raise Conflict(f"{messages} To publish it anyway, confirm: {codes}.", code="unconfirmed")
    publication = PublicationRow(
        day_id=day.id,
        version=request.expected_version + 1,
        plan=row,
        note=plain(request.note),
        published_by=audit.actor(session),
    )
    _add_version(session, publication)
    row.kept = row.run.protected = True
    add_missing_links(session, day.id, [route.vehicle for route in read_plan(row).routes])
    audit.record(
        session, "publish", f"day {day.id}", f"plan {row.id} as version {publication.version}"
    )
    return publication_view(publication)


def _add_version(session: Session, publication: PublicationRow) -> None:
    day_id, expected = publication.day_id, publication.version - 1
    session.add(publication)
    try:
        session.flush()
    except IntegrityError:  # somebody else took this number between the check and now
        session.rollback()
        check_expected(current_version(session, day_id), expected)
        raise


def _concerns(session: Session, row: PlanRow, current: PublicationRow | None) -> Iterator[Concern]:
    plan = read_plan(row)
    if broken := [f"{r.vehicle}: {v.message}" for r in plan.routes for v in r.violations]:
        yield _concern("broken_rules", f"This plan breaks {counted(len(broken), 'rule')}.", broken)
    if row.run.out_of_date:
        detail = "Drivers would get the orders, places and vehicles as they were then."
        yield _concern("out_of_date", "The day was edited after this plan was made.", [detail])
    if current and (ignored := list(_ignored_progress(session, row, plan, current))):
        yield _concern("ignores_progress", "This plan ignores what drivers have done.", ignored)


def _ignored_progress(
    session: Session, row: PlanRow, plan: Plan, current: PublicationRow
) -> Iterator[str]:
    """Orders that this plan gives to one vehicle, although another has served or loaded them."""
    published, planned = read_published(session, current), carriers(plan.routes)
    situation = situation_of(session, row.run)
    unloaded = situation.unloaded if situation else []
    for route in published.plan.routes:
        position = locate(route, route.depart, published.outcomes, assumed=())
        if not position.has_left:
            continue
        states = dict.fromkeys(
            [] if route.vehicle in unloaded else position.aboard(published.day), "is aboard"
        )
        states |= {route.stops[i].order or "": "was served by" for i in sorted(position.served)}
        for order, state in states.items():
            if (other := planned.get(order, route.vehicle)) != route.vehicle:
                yield f"Order {order} {state} {route.vehicle}, but is planned for {other}."


def _concern(code: ConcernCode, message: str, details: list[str]) -> Concern:
    if len(details) > _DETAILS_SHOWN:
        details = [*details[:_DETAILS_SHOWN], f"… and {len(details) - _DETAILS_SHOWN} more."]
    return Concern(code=code, message=message, details=details)
