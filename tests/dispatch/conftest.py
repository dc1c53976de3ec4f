import pytest

from tests.dispatch.days import Desk, ok, street_day


@pytest.fixture
def open_desk(client, database):
    return lambda day: Desk(client, database, day)


@pytest.fixture
def desk(open_desk):
    return open_desk(street_day())


@pytest.fixture
def search(client, work):
    """Posts to a route that starts a run, does the run, and gives its answer and its plans."""

    def search(url, **body):
        started = ok(client.post(url, json={"iterations": 1, **body}))
        work()
        run = ok(client.get(f"/runs/{started['id']}"))
        assert run["status"] == "done", run["error"]
        plans = ok(client.get(f"/runs/{run['id']}/plans"))["plans"]
        assert plans
        return started, plans

    return search
