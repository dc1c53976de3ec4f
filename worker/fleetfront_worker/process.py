"""A worker's life: the consumers, and the chores that keep jobs from being lost."""

import logging
import os
import pkgutil
import signal
import sys
import threading
import time
from typing import NoReturn, get_args

from sqlalchemy.exc import OperationalError

from fleetfront.jobs import queue, workers
from fleetfront.jobs.broker import Broker
from fleetfront.jobs.kinds import HANDLERS
from fleetfront.jobs.runner import JobRunner
from fleetfront.logs import configure_logging
from fleetfront.planning.warmup import warm_up
from fleetfront.settings import Settings
from fleetfront.store.database import Database
from fleetfront.store.plans import forget_overtaken_plans
from fleetfront.store.tables import Lane
from fleetfront_worker.tasks import start_consumer

log = logging.getLogger(__name__)

LANES: tuple[Lane, ...] = get_args(Lane)
_HAND_BACK_SECONDS = 10
_TIDY_SECONDS = 60


def run(settings: Settings, database: Database, attached: bool) -> NoReturn:
    """Work until Ctrl-C or SIGTERM or, if `attached`, until stdin is closed."""
    configure_logging(settings.log_level)
    if hasattr(os, "nice"):
        os.nice(settings.worker_nice)
    worker = Worker(settings, database)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: worker.runner.shutdown.set())
    if attached:
        threading.Thread(target=_stop_with_parent, args=[worker.runner], daemon=True).start()
    status = 1
    try:
        worker.work()
        status = 0
    except Exception:
        log.exception("The worker cannot go on")
    finally:
        os._exit(status)  # a thread that is compiling, or hung, cannot be joined


def _stop_with_parent(runner: JobRunner) -> None:
    sys.stdin.buffer.read()
    runner.shutdown.set()


class Worker:
    """Runs a job of each lane at a time."""

    def __init__(self, settings: Settings, database: Database) -> None:
        self.runner = JobRunner(settings, database)
        self._settings = settings
        self._database = database
        self._broker = Broker(settings)
        self._tidied = time.monotonic()

    def work(self) -> None:
        for handler in HANDLERS.values():
            pkgutil.resolve_name(handler)  # or the first job would wait for its imports
        threads = [start_consumer(self._broker, self.runner, lane) for lane in LANES]
        log.info("Worker %s has started", self.runner.name)
        while not self.runner.shutdown.is_set():
            self._check_threads(threads)
            try:
                self._do_chores()
            except OperationalError as error:
                log.warning("The database does not answer: %s", error.orig)
            self.runner.shutdown.wait(self._settings.heartbeat_seconds)
        self._leave()

    def _check_threads(self, threads: list[threading.Thread]) -> None:
        """Only a new process mends these. Another worker then takes up the jobs."""
        for thread in threads:
            if not thread.is_alive():
                raise RuntimeError(f"The {thread.name} has stopped.")
        for job in list(self.runner.current.values()):
            if time.monotonic() - job.last_heard > self._settings.hung_seconds:
                raise RuntimeError(f"Job {job.row.id} hangs.")

    def _do_chores(self) -> None:
        with self._database.session() as session:
            queue.recover_lost_jobs(session, self._settings.stale_seconds)
            workers.check_in(session, self.runner.name, compiled=warm_up().done())
            waiting = [lane for lane in LANES if queue.next_in_lane(session, lane)]
        for lane in waiting:
            if lane not in self.runner.current:  # so its wake-up call was lost
                self._broker.wake(lane)
        if time.monotonic() - self._tidied > _TIDY_SECONDS:
            self._tidied = time.monotonic()
            with self._database.session() as session:
                forget_overtaken_plans(session)
            self._broker.forget_delivered()

    def _leave(self) -> None:
        deadline = time.monotonic() + _HAND_BACK_SECONDS
        while self.runner.current and time.monotonic() < deadline:
            time.sleep(0.05)
        with self._database.session() as session:
            for job in list(self.runner.current.values()):
                queue.hand_back(session, job.row)
            workers.check_out(session, self.runner.name)
