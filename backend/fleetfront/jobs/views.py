"""A job as the API shows it."""

from typing import Any

from pydantic import BaseModel
from sqlalchemy.orm import Session

from fleetfront.jobs.queue import queue_place
from fleetfront.store.tables import JobRow, Status


class JobProgress(BaseModel):
    fraction: float
    message: str


class Job(BaseModel):
    id: int
    kind: str
    status: Status
    progress: JobProgress
    queue_place: int | None
    attempts: int
    result: dict[str, Any] | None
    error: str | None
    error_code: str | None


def job_view(session: Session, job: JobRow) -> Job:
    return Job(
        id=job.id,
        kind=job.kind,
        status=job.status,
        progress=JobProgress(
            fraction=1 if job.status == "done" else job.progress.get("fraction", 0),
            message=job.progress.get("message", ""),
        ),
        queue_place=queue_place(session, job),
        attempts=job.attempts,
        result=job.result,
        error=job.error,
        error_code=job.error_code,
    )
