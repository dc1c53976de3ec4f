"""The job of one island of a run: search, and keep the stored front up to date."""

import logging
import time
from concurrent.futures import wait
from typing import Any

from sqlalchemy.exc import OperationalError

import fleetfront_solver as solver
from fleetfront.dispatch.set_aside import solve_around_broken_routes
from fleetfront.jobs.context import JobContext, JobLost
from fleetfront.planning.warmup import warm_up
from fleetfront.store.plans import lock_front, read_front, read_plans, replace_front
from fleetfront.store.runs import frozen_day, get_run
from fleetfront.store.tables import RunRow
from fleetfront.travel import Stopped, Travel

log = logging.getLogger(__name__)

# A large front is stored less often, so that storing takes no more than this share of a run.
_STORING_SHARE = 0.15
_LEAST_SECONDS = 0.5


def search(job: JobContext) -> None:
    """A later attempt starts from the stored front, and uses what is left of the time limit."""
    assert job.row.run_id is not None
    if not _wait_for_solver(job):
        return
    job.report(job.progress.get("fraction", 0), "Working out travel times")
    with job.session() as session:
        run = get_run(session, job.row.run_id)
        day = frozen_day(run)
        start_from = read_plans(session, run.front or run.start_plans)
        try:
            travel = Travel(job.settings, session).matrix(day, job.should_stop)
        except Stopped:
            return
    job.report(job.progress.get("fraction", 0), "Starting the search")  # which may first compile
    island = _Island(job, run)
    seed = (run.seed + job.payload["island"]) % 2**32
    log.info("Searching with seed %d, from %d plans", seed, len(start_from))
    front = solve_around_broken_routes(
        day,
        objectives=run.objectives,
        reference=run.reference,
        threads=run.threads or job.settings.threads,
        seed=seed,
        algorithm=run.algorithm,
        options=run.options,
        travel=travel,
        start_from=start_from,
        on_front=island.on_front,
        should_stop=island.should_stop,
        **island.budget(),
    )
    island.store(front)
    log.info("Found %d plans in %.1f s", len(front.plans), job.progress.get("elapsed", 0))


def _wait_for_solver(job: JobContext) -> bool:
    """False if the job is stopped first."""
    while not wait([warm_up()], timeout=0.1).done:
        job.report(job.progress.get("fraction", 0), "Getting the solver ready")
        if job.should_stop():
            return False
    warm_up().result()
    return True


class _Island:
    """Reports one search's progress, and stores its fronts."""

    def __init__(self, job: JobContext, run: RunRow) -> None:
        self._job = job
        self._run = run
        # Islands share one clock, so one that starts late ends with the others.
        self._seconds_before = max(other.progress.get("elapsed", 0) for other in run.jobs)
        self._generations_before = job.progress.get("generations", 0)
        self._fraction_before = job.progress.get("fraction", 0)
        self._merges = len(run.jobs) > 1 or bool(run.front)
        self._cut_off = time.monotonic() + job.settings.max_time_limit - self._seconds_before
        self._next_store = 0.0

    def budget(self) -> dict[str, Any]:
        seconds, generations = self._run.time_limit, self._run.iterations
        if seconds and self._seconds_before:
            seconds = max(seconds - self._seconds_before, _LEAST_SECONDS)
        if generations:
            generations = max(generations - self._generations_before, 1)
        return {"time_limit": seconds, "iterations": generations}

    def should_stop(self) -> bool:
        """A run that counts generations is bound by the longest time limit too."""
        is_overdue = self._run.time_limit is None and time.monotonic() > self._cut_off
        return self._job.should_stop() or is_overdue

    def on_front(self, front: solver.Front, progress: solver.Progress) -> None:
        self._job.report(
            self._fraction_before + (1 - self._fraction_before) * progress.fraction,
            "Searching",
            elapsed=self._seconds_before + progress.elapsed,
            generations=self._generations_before + progress.generations,
        )
        started = time.monotonic()
        if started < self._next_store:
            return
        try:
            self.store(front)
        except (OperationalError, JobLost) as error:
            log.warning("This front was not stored: %s", type(error).__name__)
        self._next_store = started + (time.monotonic() - started) / _STORING_SHARE

    def store(self, front: solver.Front) -> None:
        if not front.plans:
            return
        with self._job.session() as session:
            run = lock_front(session, self._run.id)
            if run is None:
                raise JobLost
            if self._merges and run.front:
                front = solver.merge_fronts([read_front(session, run), front])
            replace_front(session, run, front.plans, solver.topsis(front))
