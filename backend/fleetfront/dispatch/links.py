"""Drivers' links. Each opens one vehicle's route on one day, in whichever version is current."""

import re
import secrets
from collections.abc import Iterable

from pydantic import BaseModel, Field
from sqlalchemy import select
from sqlalchemy.orm import Session

from fleetfront.dispatch.versions import current_version, published_version
from fleetfront.errors import NotFound
from fleetfront.settings import Settings
from fleetfront.store import audit
from fleetfront.store.dispatch import DriverLinkRow
from fleetfront.store.runs import frozen_day
from fleetfront_solver.model.faults import quote

_TOKEN_BYTES = 18
_TOKEN = re.compile(r"[A-Za-z0-9_-]{24}")


class DriverLink(BaseModel):
    vehicle: str
    name: str
    path: str | None = Field(description="The page's path on this server; null if revoked.")
    url: str | None = Field(description="The whole address, if `public_url` is set.")


def list_links(session: Session, settings: Settings, day_id: int) -> list[DriverLink]:
    """A link for each vehicle that has had a route in any version, in the fleet's order."""
    current = current_version(session, day_id)
    if current is None:
        return []
    rows = _rows(session, day_id)
    names = {v.id: v.name or v.id for v in frozen_day(current.plan.run).fleet if v.id in rows}
    names |= {vehicle: vehicle for vehicle in rows if vehicle not in names}
    links = []
    for vehicle, name in names.items():
        path = (token := rows[vehicle].token) and f"/driver/{token}"
        url = path and settings.public_url and settings.public_url + path
        links.append(DriverLink(vehicle=vehicle, name=name, path=path, url=url))
    return links


def add_missing_links(session: Session, day_id: int, vehicles: Iterable[str]) -> None:
    rows = _rows(session, day_id)
    session.add_all(
        DriverLinkRow(day_id=day_id, vehicle=vehicle, token=secrets.token_urlsafe(_TOKEN_BYTES))
        for vehicle in vehicles
        if vehicle not in rows
    )


def renew_link(session: Session, settings: Settings, day_id: int, vehicle: str) -> DriverLink:
    """Give a vehicle a new link. Its old one stops working."""
    _row(session, day_id, vehicle).token = secrets.token_urlsafe(_TOKEN_BYTES)
    audit.record(session, "renew link", f"day {day_id}", vehicle)
    return next(link for link in list_links(session, settings, day_id) if link.vehicle == vehicle)


def revoke_link(session: Session, day_id: int, vehicle: str) -> None:
    _row(session, day_id, vehicle).token = None
    audit.record(session, "revoke link", f"day {day_id}", vehicle)


def follow_link(session: Session, token: str) -> DriverLinkRow:
    query = select(DriverLinkRow).filter_by(token=token)
    link = session.scalar(query) if _TOKEN.fullmatch(token) else None
    if link is None:
        raise NotFound("This link does not work. Ask your dispatcher for a new one.")
    return link


def _rows(session: Session, day_id: int) -> dict[str, DriverLinkRow]:
    rows = session.scalars(select(DriverLinkRow).filter_by(day_id=day_id))
    return {row.vehicle: row for row in rows}


def _row(session: Session, day_id: int, vehicle: str) -> DriverLinkRow:
    published_version(session, day_id)
    row = _rows(session, day_id).get(vehicle)
    if row is None:
        raise NotFound(f"Vehicle {quote(vehicle)} has had no published route on this day.")
    return row
