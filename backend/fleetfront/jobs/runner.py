"""Running jobs: the part of a worker that knows nothing of Celery."""

import logging
import pkgutil
import threading
from collections.abc import Callable
from functools import partial

from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Session

from fleetfront.errors import AppError, as_app_error
from fleetfront.jobs import queue, workers
from fleetfront.jobs.context import JobContext, JobLost
from fleetfront.jobs.kinds import HANDLERS
from fleetfront.logs import logging_about
from fleetfront.settings import Settings
from fleetfront.store.database import Database
from fleetfront.store.tables import JobRow, Lane
from fleetfront_solver import DayError

log = logging.getLogger(__name__)

Ending = Callable[[Session, JobRow], None]


class JobRunner:
    """Claims jobs and runs them, one a lane at a time."""

    def __init__(self, settings: Settings, database: Database) -> None:
        self.settings = settings
        self.database = database
        self.name = workers.own_name()
        self.shutdown = threading.Event()
        self.current: dict[Lane, JobContext] = {}

    def run_next(self, lane: Lane) -> bool:
        """Run the oldest waiting job of a lane. False if there is none."""
        if self.shutdown.is_set():
            return False
        with self.database.session() as session:
            row = queue.claim_next(session, lane, self.name)
        if row is None:
            return False
        job = self.current[lane] = JobContext(row, self.settings, self.database, self.shutdown)
        try:
            with logging_about(run=row.run_id, job=row.id):
                log.info("Started attempt %d of a %s job", row.attempts, row.kind)
                with job.watched():
                    end = _attempt(job)
                self._end(job, queue.hand_back if job.interrupted else end)
        finally:
            del self.current[lane]
        return True

    def _end(self, job: JobContext, end: Ending) -> None:
        try:
            with self.database.session() as session:
                queue.renew_claim(session, job.row, progress=job.progress)
                end(session, job.row)
            log.info("Ended attempt %d", job.row.attempts)
        except OperationalError as error:
            log.warning("Could not end the job, which will be taken up again: %s", error.orig)


def _attempt(job: JobContext) -> Ending:
    """Call the handler, and say what should become of the job."""
    try:
        result = pkgutil.resolve_name(HANDLERS[job.row.kind])(job)
    except (AppError, DayError) as error:
        log.warning("Failed: %s", error)
        return partial(queue.fail_job, error=str(error), code=as_app_error(error).code)
    except JobLost:
        log.warning("The job was deleted or taken over")
        return queue.hand_back
    except OperationalError as error:
        log.warning("Lost the database: %s", error.orig)
        return partial(queue.retry_job, cause="the database did not answer.", code="database")
    except Exception as error:
        log.exception("Crashed")
        return partial(queue.retry_job, cause=f"{type(error).__name__}: {error}", code="crashed")
    return partial(queue.finish_job, result=result)
