"""Each part is killed or cut off in the middle of a run."""

import signal

import psutil
import pytest

from tests.support.days import small_day, start_run, upload
from tests.support.processes import wait_for
from tests.support.runs import (
    cheapest,
    start_long_run,
    wait_for_progress,
    wait_until,
    wait_until_done,
)


def children_of(command):
    return psutil.Process(command.process.pid).children(recursive=True)


def assert_resumes(api, before, best):
    wait_until(api, before["id"], lambda run: run["attempts"] > before["attempts"])
    assert wait_for_progress(api, before)["status"] == "running"
    api.post(f"/runs/{before['id']}/cancel")
    wait_until(api, before["id"], lambda run: run["status"] == "cancelled")
    assert cheapest(api, before) <= best


@pytest.mark.parametrize("each_stack", ["sqlite"], indirect=True)
def test_serve_replaces_its_killed_worker_and_the_run_resumes(each_stack, start):
    server = start("serve")
    run = start_long_run(server.api)
    best = cheapest(server.api, run)
    [worker] = children_of(server)
    worker.kill()
    assert_resumes(server.api, run, best)
    assert f"run={run['id']} job=1 Started attempt 2" in server.output


@pytest.mark.usefixtures("each_stack")
def test_after_everything_is_killed_nothing_is_lost_and_the_run_resumes(start):
    server = start("serve")
    run = start_long_run(server.api)
    best = cheapest(server.api, run)
    day_id = upload(server.api, small_day(name="Last"))
    queued = start_run(server.api, day_id, iterations=1)
    server.kill()
    api = start("serve").api
    assert api.get(f"/days/{day_id}").json() == small_day(name="Last")
    assert_resumes(api, run, best)
    wait_until_done(api, queued)


def test_a_run_goes_on_while_the_api_is_dead(start, client):
    start("worker")
    server = start("serve", "--no-worker")
    run = start_long_run(server.api)
    server.kill()
    assert wait_for_progress(client, run)["status"] == "running"


def test_a_killed_workers_run_waits_for_another_worker_and_resumes(start, client):
    worker = start("worker")
    run = start_long_run(client)
    best = cheapest(client, run)
    worker.kill()
    wait_until(client, run["id"], lambda run: run["status"] == "queued")
    start("worker")
    assert_resumes(client, run, best)


def test_runs_outlast_a_restart_of_redis_that_loses_their_messages(start, client, redis):
    start("worker")
    running = start_long_run(client)
    redis.close()
    try:
        asked_meanwhile = start_run(client, running["day_id"], time_limit=0.2)
    finally:
        redis.start()
    wait_until_done(client, asked_meanwhile)
    assert wait_for_progress(client, running)["status"] == "running"


def test_a_run_outlasts_dropped_connections_and_a_restart_of_postgresql(start, client, postgres):
    worker = start("worker")
    run = start_long_run(client)
    best = cheapest(client, run)
    assert postgres.execute(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname LIKE 'test%'"
    )
    wait_for_progress(client, run)
    postgres.stop()
    try:
        assert client.get("/health").status_code == 503
        worker.wait_for_output("The database does not answer")
    finally:
        postgres.start()
    assert wait_for_progress(client, run)["status"] == "running"
    assert cheapest(client, run) <= best


@pytest.mark.usefixtures("each_stack")
def test_a_task_delivered_twice_runs_once(start, client):
    day_id = upload(client)
    run = start_run(client, day_id, time_limit=0.2)
    client.app.state.broker.wake("short")
    worker = start("worker")
    finished = wait_until_done(client, run)
    client.app.state.broker.wake("short")
    wait_until_done(client, start_run(client, day_id, time_limit=0.2))
    assert client.get(f"/runs/{run}").json() == finished
    assert worker.output.count(f"run={run} job=1 Started") == 1


@pytest.mark.parametrize("how", ["ctrl-c", "server killed"])
def test_stopping_the_server_leaves_no_process_and_hands_the_run_back(start, client, how):
    server = start("serve")
    run = start_long_run(client)
    [worker] = children_of(server)
    if how == "ctrl-c":
        server.signal(signal.SIGINT)
        assert server.process.wait(60) == 0
        assert not worker.is_running()
    else:
        server.process.kill()
        wait_for(lambda: not _is_alive(worker), "the worker to leave")
    after = client.get(f"/runs/{run['id']}").json()
    assert (after["status"], after["attempts"]) == ("queued", run["attempts"] - 1)
    assert client.get("/health").json()["workers"] == 0
    assert "Traceback" not in server.output


def _is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_worker_whose_job_gives_no_sign_of_life_exits(start, client, settings):
    settings.hung_seconds = 1e-9
    start_run(client, upload(client), time_limit=3000)
    worker = start("worker")
    worker.wait_for_output("Job 1 hangs")
    assert worker.process.wait(60) == 1
