"""A job's life: queued, claimed by a worker, and then finished, cancelled or given up for lost.

Each step is one conditional UPDATE, so that of two processes that race for it only one succeeds.
"""

import logging
import secrets
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from sqlalchemy import ColumnElement, func, select, update
from sqlalchemy.orm import Session

from fleetfront.errors import NotFound
from fleetfront.logs import logging_about
from fleetfront.store.base import now
from fleetfront.store.database import after_commit
from fleetfront.store.tables import JobRow, Lane, Status

log = logging.getLogger(__name__)

MAX_ATTEMPTS = 3
_QUEUED = JobRow.status == "queued"
_RUNNING = JobRow.status == "running"


def wake_workers_with(session: Session, wake: Callable[[Lane], None]) -> None:
    """Have `wake` called for each job that this session queues, once it is committed."""
    session.info["wake"] = wake


def submit_job(
    session: Session,
    kind: str,
    payload: dict[str, Any],
    lane: Lane = "long",
    run_id: int | None = None,
) -> JobRow:
    """Queue a job. Each worker serves both lanes, so short jobs never wait for long ones."""
    job = JobRow(kind=kind, payload=payload, lane=lane, run_id=run_id)
    session.add(job)
    session.flush()
    if wake := session.info.get("wake"):
        after_commit(session, lambda: wake(lane))
    return job


def get_job(session: Session, job_id: int) -> JobRow:
    job = session.get(JobRow, job_id)
    if job is None:
        raise NotFound(f"There is no job {job_id}.")
    return job


def queue_place(session: Session, job: JobRow) -> int | None:
    """1 for the job that its lane takes next; None for one that is not waiting."""
    if job.status != "queued":
        return None
    ahead = select(func.count()).where(_QUEUED, JobRow.lane == job.lane, JobRow.id < job.id)
    return (session.scalar(ahead) or 0) + 1


def next_in_lane(session: Session, lane: Lane) -> int | None:
    return session.scalar(select(func.min(JobRow.id)).where(_QUEUED, JobRow.lane == lane))


def cancel_job(session: Session, job: JobRow) -> None:
    """Cancel a waiting job at once, or ask a running one to stop. A finished one stays as it is."""
    this = JobRow.id == job.id
    _change(session, this & _QUEUED, cancel_requested=True, **_ending("cancelled"))
    _change(session, this & _RUNNING, cancel_requested=True)
    session.refresh(job)


def claim_next(session: Session, lane: Lane, worker: str) -> JobRow | None:
    """Take the oldest waiting job of a lane."""
    while (job_id := next_in_lane(session, lane)) is not None:
        claimed = _change(
            session,
            (JobRow.id == job_id) & _QUEUED,
            status="running",
            claim=secrets.token_hex(8),
            worker=worker,
            attempts=JobRow.attempts + 1,
            heartbeat_at=now(),
        )
        if claimed:
            return session.get(JobRow, job_id, populate_existing=True)
    return None


def renew_claim(session: Session, job: JobRow, **changes: Any) -> bool:
    """Show that this attempt is alive. False if the job is no longer its own."""
    return _change(session, _held(job), heartbeat_at=now(), **changes)


def must_stop(session: Session, job: JobRow) -> bool:
    """Whether this attempt was cancelled, or has lost the job."""
    return session.scalar(select(JobRow.cancel_requested).where(_held(job))) is not False


def finish_job(session: Session, job: JobRow, result: dict[str, Any] | None) -> None:
    """End an attempt that ran to its end, or stopped when it was asked to."""
    if _change(session, _held(job) & JobRow.cancel_requested, **_ending("cancelled")):
        return
    if _change(session, _held(job), result=result, **_ending("done")) and job.run_id is not None:
        # Islands that found no worker in time would only keep a finished run waiting.
        _change(session, (JobRow.run_id == job.run_id) & _QUEUED, **_ending("cancelled"))


def fail_job(session: Session, job: JobRow, error: str, code: str) -> None:
    """End an attempt with a failure that trying again would not mend."""
    if not _change(session, _held(job) & JobRow.cancel_requested, **_ending("cancelled")):
        _change(session, _held(job), error=error, error_code=code, **_ending("failed"))


def retry_job(session: Session, job: JobRow, cause: str, code: str) -> None:
    """End an attempt that went wrong: queue the job again, unless that was its last chance."""
    if job.attempts >= MAX_ATTEMPTS:
        fail_job(session, job, f"It failed {MAX_ATTEMPTS} times. The last time: {cause}", code)
    else:
        _requeue(session, job)


def hand_back(session: Session, job: JobRow) -> None:
    """Return a job because its worker is shutting down. That does not count as an attempt."""
    _requeue(session, job, attempts=JobRow.attempts - 1)


def recover_lost_jobs(session: Session, stale_seconds: float) -> None:
    """Take back the jobs whose workers have gone silent."""
    silent = JobRow.heartbeat_at < now() - timedelta(seconds=stale_seconds)
    for job in session.scalars(select(JobRow).where(_RUNNING, silent).order_by(JobRow.id)).all():
        with logging_about(run=job.run_id, job=job.id):
            log.warning("Worker %s went silent in attempt %d", job.worker, job.attempts)
        cause = "its worker stopped answering. It may have been killed or run out of memory."
        retry_job(session, job, cause, "worker_lost")


def _requeue(session: Session, job: JobRow, **changes: Any) -> None:
    if not _change(session, _held(job) & JobRow.cancel_requested, **_ending("cancelled")):
        _change(session, _held(job), status="queued", claim=None, **changes)


def _held(job: JobRow) -> ColumnElement[bool]:
    return (JobRow.id == job.id) & _RUNNING & (JobRow.claim == job.claim)


def _ending(status: Status) -> dict[str, Any]:
    return {"status": status, "finished_at": now(), "claim": None}


def _change(session: Session, which: ColumnElement[bool], **values: Any) -> bool:
    statement = update(JobRow).where(which).values(**values).returning(JobRow.id)
    return bool(session.scalars(statement, execution_options={"synchronize_session": False}).all())
