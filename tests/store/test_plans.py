from datetime import timedelta

import pytest
from sqlalchemy import update

from fleetfront.store import plans
from fleetfront.store.base import now
from fleetfront.store.runs import get_run, prune_runs
from fleetfront.store.tables import PlanRow
from fleetfront_solver import Plan
from tests.support.days import start_run, upload

pytestmark = pytest.mark.usefixtures("each_stack")


def plan(total_time):
    return Plan(values={"total_time": total_time, "balance": 100 - total_time}, routes=[])


@pytest.fixture
def run(client):
    return start_run(client, upload(client))


@pytest.fixture
def store_front(client, database, run):
    """Stores a front with these total times, and gives the ids of its plans."""

    def store(*totals):
        with database.session() as session:
            plans.replace_front(session, plans.lock_front(session, run), [*map(plan, totals)], 0)
        return [summary["id"] for summary in client.get(f"/runs/{run}/front").json()["plans"]]

    return store


def test_a_plan_keeps_its_id_while_the_front_changes_around_it(client, run, store_front):
    ten, twenty = store_front(10, 20)
    five, still_ten = store_front(5, 10)
    assert still_ten == ten
    assert store_front(5, 10) == [five, ten]
    assert client.get(f"/runs/{run}").json()["front_version"] == 2
    assert client.get(f"/plans/{twenty}").json()["in_front"] is False
    assert client.get(f"/runs/{run}/plans").json() == {
        "objectives": ["total_time", "balance"],
        "plans": [{"id": five} | plan(5).model_dump(), {"id": ten} | plan(10).model_dump()],
    }


def test_an_overtaken_plan_goes_after_a_while_unless_it_was_opened(client, database, store_front):
    opened, ignored, recent = store_front(10, 20, 30)
    client.get(f"/plans/{opened}")
    [current] = store_front(5)
    with database.session() as session:
        long_ago = now() - timedelta(minutes=6)
        older = PlanRow.id.in_([opened, ignored])
        session.execute(update(PlanRow).where(older).values(overtaken_at=long_ago))
        plans.forget_overtaken_plans(session)
    statuses = [
        client.get(f"/plans/{id_}").status_code for id_ in (opened, ignored, recent, current)
    ]
    assert statuses == [200, 404, 200, 200]


def test_the_last_of_a_chain_of_edits_is_listed_beside_the_front(
    client, database, run, store_front
):
    [original] = store_front(10)
    with database.session() as session:
        step = plans.add_edited_plan(session, plans.get_plan(session, original), plan(11))
        last = plans.add_edited_plan(session, step, plan(12))
    store_front(5)
    [edited] = client.get(f"/runs/{run}/front").json()["edited"]
    assert (edited["id"], edited["edited_from"]) == (last.id, step.id)
    assert len(client.get(f"/runs/{run}/plans").json()["plans"]) == 1


def test_pruning_spares_published_active_and_recent_runs(client, database, run, store_front):
    [pruned_plan] = store_front(10)
    published, active = start_run(client, 1), start_run(client, 1)
    cut_off = now()
    recent = start_run(client, 1)
    for finished in (run, published, recent):
        client.post(f"/runs/{finished}/cancel")
    with database.session() as session:
        get_run(session, published).protected = True
        assert prune_runs(session, cut_off) == 1
    assert [r["id"] for r in client.get("/days/1/runs").json()["items"]] == [
        recent,
        active,
        published,
    ]
    assert client.get(f"/plans/{pruned_plan}").status_code == 404
    assert client.delete(f"/runs/{published}").json()["code"] == "published"
    assert client.delete("/days/1").json()["code"] == "published"
