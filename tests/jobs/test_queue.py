"""The job mechanism by itself, with handlers that are written by each test."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from fleetfront.errors import Invalid
from fleetfront.jobs import queue
from fleetfront.jobs.context import JobContext, JobLost
from fleetfront.jobs.kinds import HANDLERS
from fleetfront.jobs.runner import JobRunner
from fleetfront.jobs.views import job_view
from fleetfront.store import audit
from tests.support.processes import wait_for

pytestmark = pytest.mark.usefixtures("each_stack")


class Jobs:
    def __init__(self, settings, database):
        self.database = database
        self.runner = JobRunner(settings, database)

    def submit(self, lane="long"):
        with self.database.session() as session:
            return queue.submit_job(session, "test", {}, lane).id

    def view(self, job_id):
        with self.database.session() as session:
            return job_view(session, queue.get_job(session, job_id))

    def do(self, step, *arguments):
        with self.database.session() as session:
            return step(session, *arguments)

    def cancel(self, job_id):
        self.do(lambda session: queue.cancel_job(session, queue.get_job(session, job_id)))


@pytest.fixture
def jobs(settings, database):
    return Jobs(settings, database)


@pytest.fixture
def handler(monkeypatch):
    """A decorator that makes a function the handler of the test's jobs."""
    monkeypatch.setitem(HANDLERS, "test", "fleetfront.jobs.kinds:handle_test")
    return lambda f: monkeypatch.setattr("fleetfront.jobs.kinds.handle_test", f, raising=False)


def test_each_lane_is_served_in_order_and_knows_its_queue(jobs, handler):
    handler(lambda job: {"id": job.row.id})
    first, second, short = jobs.submit(), jobs.submit(), jobs.submit("short")
    assert [jobs.view(job).queue_place for job in (first, second, short)] == [1, 2, 1]
    assert jobs.runner.run_next("short")
    assert jobs.runner.run_next("long")
    assert [jobs.view(job).queue_place for job in (first, second, short)] == [None, 1, None]
    assert (jobs.view(short).status, jobs.view(short).result) == ("done", {"id": short})


def test_racing_workers_run_each_job_exactly_once(jobs, handler, settings, database):
    ran = []
    handler(lambda job: ran.append(job.row.id))
    ids = [jobs.submit() for _ in range(50)]

    def drain(_):
        runner = JobRunner(settings, database)
        while runner.run_next("long"):
            pass

    with ThreadPoolExecutor(6) as workers:
        list(workers.map(drain, range(6)))
    assert sorted(ran) == ids


def test_a_users_error_fails_at_once_and_a_crash_after_three_attempts(jobs, handler, work):
    refused, crashed = jobs.submit(), jobs.submit()

    @handler
    def _(job):
        raise Invalid("No streets.", code="no_streets") if job.row.id == refused else KeyError("x")

    work()
    job = jobs.view(refused)
    assert (job.status, job.attempts, job.error_code) == ("failed", 1, "no_streets")
    job = jobs.view(crashed)
    assert (job.status, job.attempts, job.error_code) == ("failed", 3, "crashed")
    assert "KeyError" in job.error


def test_a_running_job_shows_progress_and_stops_when_cancelled(jobs, handler, work):
    @handler
    def _(job):
        job.report(0.5, "Halfway")
        wait_for(lambda: jobs.view(running).progress.message == "Halfway", "progress")
        jobs.cancel(waiting)
        jobs.cancel(running)
        wait_for(job.should_stop, "the cancel")

    running, waiting = jobs.submit(), jobs.submit()
    work()
    assert (jobs.view(running).status, jobs.view(running).progress.fraction) == ("cancelled", 0.5)
    assert (jobs.view(waiting).status, jobs.view(waiting).attempts) == ("cancelled", 0)


def test_a_job_whose_workers_keep_dying_fails_with_that_cause(jobs):
    job_id = jobs.submit()
    for status in ("queued", "queued", "failed"):
        jobs.do(queue.claim_next, "long", "doomed")
        jobs.do(queue.recover_lost_jobs, 3600)
        assert jobs.view(job_id).status == "running"
        jobs.do(queue.recover_lost_jobs, 0)
        assert jobs.view(job_id).status == status
    assert "3 times" in jobs.view(job_id).error
    assert jobs.view(job_id).error_code == "worker_lost"


def test_a_worker_that_was_given_up_for_dead_can_change_nothing(jobs, settings, database):
    job_id = jobs.submit()
    late = JobContext(jobs.do(queue.claim_next, "long", "a"), settings, database, threading.Event())
    jobs.do(queue.recover_lost_jobs, 0)
    jobs.do(queue.claim_next, "long", "b")
    with pytest.raises(JobLost), late.session() as session:
        audit.record(session, "write", "too late")
    jobs.do(queue.finish_job, late.row, None)
    assert jobs.do(queue.must_stop, late.row)
    assert jobs.view(job_id).status == "running"
    assert jobs.do(lambda session: session.scalar(audit.newest_first())) is None


def test_shutting_down_hands_the_job_back_without_using_up_an_attempt(jobs, handler):
    @handler
    def _(job):
        jobs.runner.shutdown.set()
        assert job.should_stop()

    job_id = jobs.submit()
    assert jobs.runner.run_next("long")
    assert not jobs.runner.run_next("long")
    assert (jobs.view(job_id).status, jobs.view(job_id).attempts) == ("queued", 0)
