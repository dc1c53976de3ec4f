"""Roadmaps as files, and the day's report."""

from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Query, Response

from fleetfront.api.access import Who
from fleetfront.api.deps import Config, Db, StoredPlan
from fleetfront.dispatch import roadmaps
from fleetfront.exports import MEDIA_TYPES, Format
from fleetfront.exports.report import Report

router = APIRouter(tags=["exports"])


@router.get(
    "/plans/{plan_id}/export",
    response_class=Response,
    responses={200: {"content": {media_type: {} for media_type in MEDIA_TYPES.values()}}},
)
def export_plan(
    session: Db,
    settings: Config,
    caller: Who,
    plan: StoredPlan,
    file_format: Annotated[Format, Query(alias="format")] = Format.PDF,
    vehicle: str | None = None,
) -> Response:
    """The roadmaps of all drivers, or of one `vehicle`."""
    file = roadmaps.export_plan(
        session,
        settings,
        plan,
        file_format,
        vehicle=vehicle or None,
        with_links=caller.is_at_least("dispatcher"),
    )
    fallback = file.name if file.name.isascii() else f"roadmaps.{file_format}"
    disposition = f"attachment; filename=\"{fallback}\"; filename*=UTF-8''{quote(file.name)}"
    headers = {"Content-Disposition": disposition}
    return Response(file.content, media_type=MEDIA_TYPES[file_format], headers=headers)


@router.get("/plans/{plan_id}/report")
def read_report(session: Db, plan: StoredPlan) -> Report:
    """Vehicles used, load, hours, distance, speed and cost, and planned against actual times."""
    return roadmaps.report_plan(session, plan)
