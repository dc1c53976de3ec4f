"""Reading a day's published versions."""

from datetime import datetime

from pydantic import BaseModel
from sqlalchemy import select
from sqlalchemy.orm import Session

from fleetfront.errors import Conflict
from fleetfront.store.dispatch import PublicationRow


class Publication(BaseModel):
    version: int
    plan_id: int
    run_id: int
    note: str
    published_by: str | None
    published_at: datetime


def publication_view(row: PublicationRow) -> Publication:
    own = {name: getattr(row, name) for name in Publication.model_fields if name != "run_id"}
    return Publication(**own, run_id=row.plan.run_id)


def versions_of(session: Session, day_id: int) -> list[PublicationRow]:
    """Newest first."""
    query = select(PublicationRow).filter_by(day_id=day_id)
    return list(session.scalars(query.order_by(PublicationRow.version.desc())))


def current_version(session: Session, day_id: int) -> PublicationRow | None:
    return next(iter(versions_of(session, day_id)), None)


def published_version(session: Session, day_id: int) -> PublicationRow:
    """The current version, for what cannot be done without one."""
    current = current_version(session, day_id)
    if current is None:
        raise Conflict("No plan of this day has been published yet.", code="not_published")
    return current


def check_expected(current: PublicationRow | None, expected: int) -> None:
    """Refuse a dispatcher who has not seen the version that the drivers have."""
    if (current.version if current else 0) == expected:
        return
    news = "No version has been published yet."
    if current:
        by = f" by {current.published_by}" if current.published_by else ""
        news = f"Version {current.version} was published{by} in the meantime."
    raise Conflict(f"{news} Look at the day as it is now, and try again.", code="version_conflict")
