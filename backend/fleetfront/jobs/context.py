"""What a job's handler is given."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Session

from fleetfront.jobs import queue
from fleetfront.settings import Settings
from fleetfront.store.database import Database
from fleetfront.store.tables import JobRow

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.25


class JobLost(Exception):
    """The job was deleted or given to another worker, so this attempt may write no more."""


class JobContext:
    """One attempt at a job.

    While the handler runs, a thread keeps the heartbeat, stores the progress and watches for a
    cancel. So `report` and `should_stop` cost nothing, and never fail with the database.
    """

    def __init__(
        self, row: JobRow, settings: Settings, database: Database, shutdown: threading.Event
    ) -> None:
        self.row = row
        self.payload = row.payload
        self.settings = settings
        self.progress = row.progress
        self.last_heard = time.monotonic()
        self._database = database
        self._shutdown = shutdown
        self._stop = False
        self.interrupted = False

    @contextmanager
    def session(self) -> Iterator[Session]:
        """A transaction that commits only if this attempt still holds the job."""
        with self._database.session() as session:
            yield session
            if not queue.renew_claim(session, self.row, progress=self.progress):
                raise JobLost

    def report(self, fraction: float, message: str, **more: Any) -> None:
        self.progress = self.progress | {"fraction": fraction, "message": message} | more
        self.last_heard = time.monotonic()

    def should_stop(self) -> bool:
        """Whether to return now, keeping what is worth keeping."""
        self.last_heard = time.monotonic()
        self.interrupted = self._shutdown.is_set()
        return self._stop or self.interrupted

    @contextmanager
    def watched(self) -> Iterator[None]:
        finished = threading.Event()
        watcher = threading.Thread(target=self._watch, args=[finished], daemon=True)
        watcher.start()
        try:
            yield
        finally:
            finished.set()
            watcher.join()

    def _watch(self, finished: threading.Event) -> None:
        stored, next_beat = self.progress, 0.0
        while not finished.wait(_POLL_SECONDS):
            progress = self.progress
            try:
                with self._database.session() as session:
                    self._stop = self._stop or queue.must_stop(session, self.row)
                    if progress != stored or time.monotonic() >= next_beat:
                        queue.renew_claim(session, self.row, progress=progress)
                        next_beat = time.monotonic() + self.settings.heartbeat_seconds
                stored = progress
            except OperationalError as error:
                log.warning("No heartbeat for job %d: %s", self.row.id, error.orig)
                finished.wait(self.settings.heartbeat_seconds)
