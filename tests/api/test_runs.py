"""Runs from request to plans, with the real solver in this process."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from sqlalchemy import update

import fleetfront_solver
from fleetfront.jobs.runner import JobRunner
from fleetfront.store.tables import JobRow
from tests.support.days import small_day, start_run, upload
from tests.support.processes import PATIENCE
from tests.support.runs import start_long_run


def plans_of(client, run):
    return client.get(f"/runs/{run}/plans").json()["plans"]


def without_ids(plans):
    return [{key: value for key, value in plan.items() if key != "id"} for plan in plans]


def events_of(stream):
    lines = filter(None, stream.iter_lines())
    for name in lines:
        yield name.removeprefix("event: "), json.loads(next(lines).removeprefix("data: "))


@pytest.fixture
def searches(monkeypatch):
    """The settings of each call of the solver, which still does its work."""
    calls, solve = [], fleetfront_solver.solve

    def noting(day, **settings):
        calls.append(settings)
        return solve(day, **settings)

    monkeypatch.setattr(fleetfront_solver, "solve", noting)
    return calls


@pytest.mark.usefixtures("each_stack")
def test_a_run_stores_the_plans_that_the_library_finds(client, work):
    day = small_day(shops=12)
    day["orders"][0]["size"] = 99
    settings = {"iterations": 3, "seed": 5, "reference": [200, 10], "threads": 1}
    run = start_run(client, upload(client, day), **settings)
    assert client.get(f"/runs/{run}").json()["queue_place"] == 1
    assert plans_of(client, run) == []
    work()
    view = client.get(f"/runs/{run}").json()
    assert (view["status"], view["progress"]["fraction"], view["error"]) == ("done", 1, None)
    plans = plans_of(client, run)
    assert without_ids(plans) == fleetfront_solver.solve(day, **settings).to_json()["plans"]
    assert [left["order"] for left in plans[0]["unassigned"]] == ["O1"]
    assert client.get(f"/plans/{plans[0]['id']}").json()["values"] == plans[0]["values"]
    assert client.get(f"/runs/{run}/front").json()["recommended"] in [p["id"] for p in plans]


def test_a_second_run_starts_from_the_first_and_takes_its_objectives(client, work, searches):
    day_id = upload(client, small_day(shops=12))
    first = start_run(client, day_id, iterations=2, objectives=["distance", "longest_route"])
    work()
    second = start_run(client, day_id, iterations=1, from_run=first)
    work()
    given = [plan.values for plan in searches[1]["start_from"]]
    assert given == [plan["values"] for plan in plans_of(client, first)]
    assert client.get(f"/runs/{second}").json()["objectives"] == ["distance", "longest_route"]


def test_a_later_attempt_takes_the_stored_front_and_the_time_left(client, database, work, searches):
    run = start_run(client, upload(client, small_day(shops=12)), time_limit=1)
    work()
    stored = plans_of(client, run)
    with database.session() as session:
        session.execute(update(JobRow).values(status="queued", progress={"elapsed": 0.25}))
    work()
    assert searches[1]["time_limit"] == 0.75
    assert [plan.values for plan in searches[1]["start_from"]] == [p["values"] for p in stored]
    assert plans_of(client, run)[0]["values"]["total_time"] <= stored[0]["values"]["total_time"]


@pytest.mark.usefixtures("each_stack")
def test_islands_merge_what_their_seeds_find(client, settings, database, monkeypatch):
    both_started, fronts, solve = threading.Barrier(2), {}, fleetfront_solver.solve

    def side_by_side(day, **options):
        both_started.wait(PATIENCE)
        fronts[options["seed"]] = solve(day, **options | {"on_front": None})
        return fronts[options["seed"]]

    monkeypatch.setattr(fleetfront_solver, "solve", side_by_side)
    run = start_run(client, upload(client, small_day(shops=40)), iterations=1, islands=2, seed=3)
    with ThreadPoolExecutor() as workers:
        assert all(workers.map(lambda _: JobRunner(settings, database).run_next("long"), range(2)))
    merged = fleetfront_solver.merge_fronts([fronts[3], fronts[4]])
    assert [plan["values"] for plan in plans_of(client, run)] == [p.values for p in merged.plans]


def test_islands_that_find_no_worker_do_not_hold_the_run_up(client, work, searches):
    run = start_run(client, upload(client), iterations=1, islands=3)
    work()
    assert client.get(f"/runs/{run}").json()["status"] == "done"
    assert len(searches) == 1


def test_a_source_of_travel_times_that_fails_is_the_runs_error(client, work):
    day = small_day(travel={"source": "osrm"})
    for place in day["depots"] + day["clients"]:
        place |= {"lat": place.pop("y") / 100 + 1, "lon": place.pop("x") / 100 + 1}
    run = start_run(client, upload(client, day))
    work()
    view = client.get(f"/runs/{run}").json()
    assert (view["status"], view["error_code"], view["attempts"]) == ("failed", "travel_source", 1)


def test_events_bring_fronts_live_and_a_cancel_keeps_the_plans(served):
    run = start_run(served.api, upload(served.api, small_day(shops=30)), time_limit=600)
    events = []
    with served.api.stream("GET", f"/runs/{run}/events") as stream:
        for name, data in events_of(stream):
            events.append((name, data))
            if name == "front" and data["plans"]:
                shown = data["plans"][0]
                assert served.api.get(f"/plans/{shown['id']}").json()["values"] == shown["values"]
                served.api.post(f"/runs/{run}/cancel")
    last = dict(events)
    assert (events[-1][0], last["end"]["status"]) == ("end", "cancelled")
    assert last["front"]["plans"]
    assert [p["id"] for p in plans_of(served.api, run)] == [p["id"] for p in last["front"]["plans"]]


def test_each_follower_gets_all_of_a_run_whoever_else_comes_or_goes(served):
    run = start_long_run(served.api)["id"]
    address = f"/runs/{run}/events"
    with ExitStack() as leaver:
        leaving = events_of(leaver.enter_context(served.api.stream("GET", address)))
        next(leaving)
        with served.api.stream("GET", address) as stream:
            joined_later = events_of(stream)
            opening = [next(joined_later), next(joined_later)]
            leaver.close()
            served.api.post(f"/runs/{run}/cancel")
            last = dict([*opening, *joined_later])
    assert [name for name, _ in opening] == ["front", "run"]
    assert opening[0][1]["plans"]
    assert last["end"] == served.api.get(f"/runs/{run}").json()
    assert last["front"] == served.api.get(f"/runs/{run}/front").json()
