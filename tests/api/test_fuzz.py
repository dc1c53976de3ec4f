"""Requests that schemathesis makes up for every route, valid and not. None may get a 5xx.

`FUZZ_EXAMPLES=100 ./run test tests/api/test_fuzz.py` searches for longer.
"""

import os
from contextlib import ExitStack

import pytest
import schemathesis
from fastapi.testclient import TestClient
from hypothesis import HealthCheck, Phase, given, seed
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from fleetfront.api.app import create_app
from fleetfront.jobs.runner import JobRunner
from tests.support.accounts import add_user
from tests.support.days import small_day, start_run, upload

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", 5))
# Reads go first, while the only run is a finished one: the events of a queued run never end.
METHOD_ORDER = ["get", "post", "put", "patch", "delete"]
KEYS = {"depots": "D", "clients": "C1", "lockers": "L", "vehicles": "van", "orders": "O1"}


@pytest.fixture
def installations(new_settings, team_stack):
    """A client of each stack, with a value that exists for each path parameter."""
    with ExitStack() as stack:
        apps = [create_app(new_settings()), create_app(new_settings(**team_stack))]
        clients = [TestClient(app, base_url="http://localhost/api/v1") for app in apps]
        yield [(stack.enter_context(client), publish_a_day(client)) for client in clients]


def publish_a_day(client):
    state = client.app.state
    client.headers.update(add_user(state.database, "admin"))
    day_id = upload(client, small_day(lockers=[{"id": "L", "x": 1, "y": 1}]))
    run_id = start_run(client, day_id, iterations=1)
    JobRunner(state.settings, state.database).run_next("long")
    plan_id = client.get(f"/runs/{run_id}/front").json()["recommended"]
    client.post(f"/days/{day_id}/publications", json={"plan": plan_id})
    token = client.get(f"/days/{day_id}/driver-links").json()[0]["path"].rpartition("/")[2]
    ids = {"day_id": day_id, "run_id": run_id, "plan_id": plan_id, "other_id": plan_id}
    return ids | {"job_id": 1, "token": token}


@pytest.mark.timeout(120 * EXAMPLES)
def test_no_request_causes_a_server_error(installations):
    schema = schemathesis.openapi.from_dict(installations[0][0].get("/openapi.json").json())
    operations = [result.ok() for result in schema.get_all_operations()]
    operations.sort(key=lambda op: (METHOD_ORDER.index(op.method), -len(op.path)))
    failures = {}
    for operation in operations:
        try:
            fuzz(operation, installations)
        except Exception as error:
            failures[operation.label] = "\n".join([repr(error), *getattr(error, "__notes__", [])])
    assert not failures, "\n\n".join(f"{label}: {why[:1500]}" for label, why in failures.items())


def fuzz(operation, installations):
    cases = st.one_of(
        operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode
    )
    key = next((key for kind, key in KEYS.items() if f"/{kind}/" in operation.path), "C1")

    @seed(1)
    @hypothesis_settings(
        max_examples=EXAMPLES,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    @given(cases, st.sampled_from([True, True, True, False]))
    def try_case(case, use_stored):
        for client, stored in installations:
            if use_stored:
                known = stored | {"key": key}
                case.path_parameters = {k: known.get(k, v) for k, v in case.path_parameters.items()}
            response = send(client, case)
            assert response.status_code < 500, response.text

    try_case()


def send(client, case):
    request = case.as_transport_kwargs(base_url="http://localhost")
    request["headers"].pop("Authorization", None)
    request.pop("cookies", None)
    if isinstance(request.get("data"), str | bytes):
        request["content"] = request.pop("data")
    return client.request(**request)
