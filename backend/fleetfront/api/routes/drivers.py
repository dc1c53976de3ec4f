"""Drivers' links, the route that one opens, and what drivers report through it."""

from typing import Annotated

from fastapi import APIRouter, Body, Depends, Response

from fleetfront.api.access import DISPATCHER, PUBLIC
from fleetfront.api.deps import Config, Db, StoredDay
from fleetfront.api.limits import body_limit
from fleetfront.dispatch import links, progress
from fleetfront.dispatch.links import DriverLink
from fleetfront.dispatch.progress import Progress, Tap
from fleetfront.dispatch.roadmaps import DriverRoute, driver_route
from fleetfront.store.dispatch import DriverLinkRow

router = APIRouter(tags=["drivers"])


def _link(session: Db, token: str, response: Response) -> DriverLinkRow:
    response.headers["Cache-Control"] = "no-store"
    return links.follow_link(session, token)


Link = Annotated[DriverLinkRow, Depends(_link)]


@router.get("/days/{day_id}/driver-links", openapi_extra=DISPATCHER)
def list_links(session: Db, settings: Config, day: StoredDay) -> list[DriverLink]:
    """Publishing makes them. Whoever has one can report on its route, so viewers are not told."""
    return links.list_links(session, settings, day.id)


@router.post("/days/{day_id}/driver-links", status_code=201)
def renew_link(
    session: Db, settings: Config, day: StoredDay, vehicle: Annotated[str, Body(embed=True)]
) -> DriverLink:
    """Give a vehicle a new link, in place of the one that it had."""
    return links.renew_link(session, settings, day.id, vehicle)


@router.delete("/days/{day_id}/driver-links", status_code=204)
def revoke_link(session: Db, day: StoredDay, vehicle: str) -> None:
    links.revoke_link(session, day.id, vehicle)


@router.get("/days/{day_id}/progress")
def read_progress(session: Db, day: StoredDay) -> Progress:
    """The stops that drivers have reported done or failed."""
    return progress.read_progress(session, day.id)


@router.get("/driver/{token}", openapi_extra=PUBLIC)
def read_driver_route(session: Db, link: Link) -> DriverRoute:
    """One vehicle's route in the current version."""
    return driver_route(session, link)


@router.post("/driver/{token}/taps", openapi_extra=PUBLIC | body_limit(1))
def record_tap(session: Db, link: Link, tap: Tap) -> DriverRoute:
    """Mark a stop. Sending the same `id` again changes nothing."""
    progress.record_tap(session, link, tap)
    return driver_route(session, link)
