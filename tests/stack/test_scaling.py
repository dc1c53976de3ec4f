"""Several workers on PostgreSQL and Redis."""

from itertools import pairwise

import pytest

from fleetfront.jobs.workers import live_workers
from tests.support.days import small_day, start_run, upload
from tests.support.processes import wait_for
from tests.support.runs import wait_until, wait_until_done
from tests.travel.maps import town, town_day


def test_runs_spread_over_workers_and_short_ones_pass_long_ones(start, client):
    workers = [start("worker"), start("worker")]
    day_id = upload(client)
    long_runs = [start_run(client, day_id, time_limit=3000) for _ in range(4)]
    for worker in workers:
        worker.wait_for_output("Started attempt")
    wait_until_done(client, start_run(client, day_id, time_limit=0.2))
    places = [client.get(f"/runs/{run}").json()["queue_place"] for run in long_runs]
    assert places == [None, None, 1, 2]


def test_islands_share_a_front_and_losing_one_does_not_lose_the_run(start, client, database):
    def ready_workers():
        with database.session() as session:
            return sum(worker.compiled for worker in live_workers(session, 60))

    workers = [start("worker"), start("worker")]
    day_id = upload(client, small_day(shops=40))
    wait_for(lambda: ready_workers() == 2, "both workers")
    run = start_run(client, day_id, time_limit=6, islands=2, seed=7)
    assert {w.wait_for_output(r"Searching with seed (\d+)")[1] for w in workers} == {"7", "8"}
    wait_until(client, run, lambda run: run["plans"])
    workers[0].kill()
    wait_until_done(client, run)
    values = [plan["values"] for plan in client.get(f"/runs/{run}/front").json()["plans"]]
    for cheaper, dearer in pairwise(values):
        assert cheaper["total_time"] < dearer["total_time"]
        assert cheaper["balance"] > dearer["balance"]


def test_streets_loaded_by_one_worker_serve_another(start, client):
    first = start("worker")
    headers = {"Content-Type": "application/octet-stream"}
    client.post("/networks/town/upload", content=town().xml(), headers=headers).raise_for_status()
    wait_for(lambda: client.get("/jobs/1").json()["status"] == "done", "the streets")
    first.kill()
    start("worker")
    day_id = upload(client, town_day({"source": "streets", "network": "town"}))
    run = wait_until_done(client, start_run(client, day_id, objectives=["distance"], iterations=1))
    [plan] = client.get(f"/runs/{run['id']}/front").json()["plans"]
    assert plan["values"]["distance"] == pytest.approx(4, abs=0.1)
