"""Background jobs of any kind."""

from fastapi import APIRouter

from fleetfront.api.deps import Db, Id
from fleetfront.jobs import queue
from fleetfront.jobs.views import Job, job_view

router = APIRouter(prefix="/jobs", tags=["jobs"])


@router.get("/{job_id}")
def read_job(session: Db, job_id: Id) -> Job:
    return job_view(session, queue.get_job(session, job_id))


@router.post("/{job_id}/cancel")
def cancel_job(session: Db, job_id: Id) -> Job:
    job = queue.get_job(session, job_id)
    queue.cancel_job(session, job)
    return job_view(session, job)
