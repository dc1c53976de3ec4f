"""The roadbook of a stored plan, with its version, its drivers' links and their reports."""

import datetime as dt

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from fleetfront.dispatch.links import list_links
from fleetfront.dispatch.progress import read_outcomes
from fleetfront.dispatch.versions import published_version, versions_of
from fleetfront.exports import File, Format, export
from fleetfront.exports.build import Dispatched, build_roadbook
from fleetfront.exports.report import Report, report
from fleetfront.exports.roadbook import Row
from fleetfront.settings import Settings
from fleetfront.store.dispatch import DriverLinkRow
from fleetfront.store.plans import read_plan
from fleetfront.store.runs import frozen_day
from fleetfront.store.tables import PlanRow
from fleetfront.travel import Travel


class DriverRoute(BaseModel):
    """All that a driver's link shows. `rows` is empty if the current version gives no route."""

    title: str
    date: dt.date | None
    version: int
    name: str
    geographic: bool = Field(description="Whether the rows' points are latitude and longitude.")
    rows: list[Row]


def export_plan(
    session: Session,
    settings: Settings,
    row: PlanRow,
    file_format: Format,
    *,
    vehicle: str | None,
    with_links: bool,
) -> File:
    """Only the current version's roadmaps carry links, since that is what the links open."""
    day_id = row.run.day_id
    edition, is_current = _edition(session, row)
    links = list_links(session, settings, day_id) if is_current and with_links else []
    urls = {link.vehicle: link.url for link in links if link.url}
    book = build_roadbook(
        frozen_day(row.run),
        read_plan(row),
        Travel(settings, session) if file_format.has_map else None,
        vehicle=vehicle,
        dispatched=Dispatched(edition, read_outcomes(session, day_id), urls),
    )
    return export(book, file_format)


def report_plan(session: Session, row: PlanRow) -> Report:
    dispatched = Dispatched(_edition(session, row)[0], read_outcomes(session, row.run.day_id))
    return report(build_roadbook(frozen_day(row.run), read_plan(row), None, dispatched=dispatched))


def driver_route(session: Session, link: DriverLinkRow) -> DriverRoute:
    current = published_version(session, link.day_id)
    day, plan = frozen_day(current.plan.run), read_plan(current.plan)
    own = [route for route in plan.routes if route.vehicle == link.vehicle]
    book = build_roadbook(
        day,
        plan.model_copy(update={"routes": own, "unassigned": []}),
        None,
        dispatched=Dispatched(outcomes=read_outcomes(session, link.day_id)),
    )
    name = next((vehicle.name for vehicle in day.fleet if vehicle.id == link.vehicle), None)
    return DriverRoute(
        title=book.title,
        date=book.date,
        version=current.version,
        name=name or link.vehicle,
        geographic=book.geographic,
        rows=[row for roadmap in book.roadmaps for row in roadmap.rows],
    )


def _edition(session: Session, row: PlanRow) -> tuple[str, bool]:
    """What to print about a plan's standing, and whether it is the one that the drivers have."""
    versions = versions_of(session, row.run.day_id)
    own = next((version for version in versions if version.plan_id == row.id), None)
    if own is None:
        return f"Plan {row.id}, not published", False
    if own is versions[0]:
        return f"Version {own.version}", True
    return f"Version {own.version}, replaced by version {versions[0].version}", False
