"""Loading a network as a worker's job, from an uploaded file or by download."""

import tempfile
from datetime import timedelta
from pathlib import Path
from typing import Any

import numpy as np
from sqlalchemy import select, update
from sqlalchemy.orm import Session

from fleetfront.errors import Conflict, Invalid
from fleetfront.jobs.context import JobContext
from fleetfront.jobs.queue import submit_job
from fleetfront.settings import Settings
from fleetfront.store.base import now
from fleetfront.store.streets import NetworkLoadRow
from fleetfront.store.tables import ACTIVE, JobRow
from fleetfront.travel.errors import TravelError
from fleetfront.travel.geo import Box, Position, distance_text, metres_between
from fleetfront.travel.networks import check_name, find_network, save_network
from fleetfront.travel.streets.extract import content_format
from fleetfront.travel.streets.loader import Download, load_network

MAX_UPLOAD_MB = 200
MAX_DOWNLOAD_SQUARE_KM = 2500
SHOW_FAILURES_FOR = timedelta(minutes=10)


def start_upload(session: Session, name: str, data: bytes, *, replace: bool) -> JobRow:
    content_format(data)
    return _submit(session, free_name(session, name, replace=replace), {}, data)


def start_download(session: Session, name: str, download: Download, *, replace: bool) -> JobRow:
    return _submit(
        session, free_name(session, name, replace=replace), {"area": download.area}, None
    )


def free_name(session: Session, name: str, *, replace: bool) -> str:
    """The name, tidied, if a network may be loaded under it now."""
    name = check_name(name)
    if find_network(session, name) and not replace:
        message = f'There is already a network named "{name}". Replace it, or choose another name.'
        raise Conflict(message, code="name_taken")
    if any(other == name and job.status in ACTIVE for other, job in recent_loads(session)):
        raise Conflict(f'"{name}" is being loaded already. Cancel that first, or let it finish.')
    return name


def download_around(settings: Settings, places: dict[str, Position], margin_km: float) -> Download:
    if not places:
        raise Invalid("No place has a position yet. Add a depot on the map first.")
    positions = np.array(list(places.values()))
    area = Box.around(positions, margin_km * 1000)
    if area.square_km > MAX_DOWNLOAD_SQUARE_KM:
        gaps = metres_between(positions, np.median(positions, axis=0))
        furthest = list(places)[int(gaps.argmax())]
        raise Invalid(
            f"The area is {area.square_km:,.0f} km², and a download covers at most "
            f"{MAX_DOWNLOAD_SQUARE_KM:,} km². The furthest place, {furthest}, is "
            f"{distance_text(gaps.max())} from the middle. Check its position, take a smaller "
            "margin, or load an .osm.pbf file."
        )
    return _download(settings, area)


def recent_loads(session: Session) -> list[tuple[str, JobRow]]:
    """The last load of each name, if it is under way or ended a short while ago."""
    is_recent = JobRow.status.in_(ACTIVE) | (JobRow.finished_at > now() - SHOW_FAILURES_FOR)
    query = select(NetworkLoadRow.name, JobRow).join(JobRow).where(is_recent).order_by(JobRow.id)
    return list(dict(session.execute(query).all()).items())


def load(job: JobContext) -> dict[str, Any] | None:
    """The job's handler. Nothing is stored unless the whole network is ready."""
    with tempfile.TemporaryDirectory(prefix="fleetfront-") as folder:
        try:
            source = _source(job, Path(folder))
            data = load_network(source, job.settings.network_timeout, job.report, job.should_stop)
        except TravelError:
            with job.session() as session:
                _drop_uploads(session, job.row.id)
            raise
    stopped = data is None or job.should_stop()
    if job.interrupted:  # Another worker takes the job up, and needs the upload.
        return None
    with job.session() as session:
        _drop_uploads(session, job.row.id)
        if data is None or stopped:
            return None
        return {"network": save_network(session, job.payload["name"], data).name}


def _download(settings: Settings, area: Box) -> Download:
    if not settings.overpass_url:
        raise TravelError("Downloads are turned off here. Load an .osm.pbf file instead.")
    return Download(area, settings.overpass_url)


def _source(job: JobContext, folder: Path) -> Path | Download:
    if "area" in job.payload:
        return _download(job.settings, Box(*job.payload["area"]))
    with job.session() as session:
        upload = session.get_one(NetworkLoadRow, job.row.id).upload
    if upload is None:
        raise TravelError("The load was interrupted as it ended. Upload the file again.")
    (folder / "upload").write_bytes(upload)
    return folder / "upload"


def _submit(session: Session, name: str, payload: dict[str, Any], upload: bytes | None) -> JobRow:
    _drop_uploads(session)
    job = submit_job(session, "network", payload | {"name": name})
    session.add(NetworkLoadRow(job_id=job.id, name=name, upload=upload))
    return job


def _drop_uploads(session: Session, *finishing: int) -> None:
    """Forget the files of jobs that have ended, some of which never reached a worker."""
    ended = select(JobRow.id).where(JobRow.status.not_in(ACTIVE) | JobRow.id.in_(finishing))
    has_upload = NetworkLoadRow.upload.is_not(None) & NetworkLoadRow.job_id.in_(ended)
    session.execute(update(NetworkLoadRow).where(has_upload).values(upload=None))
