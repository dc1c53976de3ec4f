"""Requests that schemathesis makes up for every route, valid and not. None may get a 5xx.

`FUZZ_EXAMPLES=200 ./run test tests/api/test_fuzz.py` searches for longer.
"""

import os

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from tests.support.accounts import add_user
from tests.support.days import small_day, start_run, upload

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", 5))
# Reads go first, while the only run is a finished one: the events of a queued run never end.
METHOD_ORDER = ["get", "post", "put", "patch", "delete"]


@pytest.fixture
def settings(new_settings, each_stack):
    return new_settings(**each_stack, overpass_url=None)


@pytest.fixture
def stored(client, database, work):
    """A value that exists for each path parameter, so that requests get past the look-up."""
    day_id = upload(client, small_day())
    run_id = start_run(client, day_id, iterations=1)
    work()
    plan_id = client.get(f"/runs/{run_id}/front").json()["recommended"]
    client.headers.update(add_user(database, "admin"))
    return {"day_id": day_id, "run_id": run_id, "plan_id": plan_id, "job_id": 1}


def test_no_request_causes_a_server_error(client, stored):
    schema = schemathesis.openapi.from_dict(client.get("/openapi.json").json())
    operations = [result.ok() for result in schema.get_all_operations()]
    operations.sort(key=lambda op: (METHOD_ORDER.index(op.method), -len(op.path)))
    failures = {}
    for operation in operations:
        try:
            fuzz(client, operation, stored)
        except Exception as error:
            failures[operation.label] = "\n".join([repr(error), *getattr(error, "__notes__", [])])
    assert not failures, "\n\n".join(f"{label}: {why[:1500]}" for label, why in failures.items())


def fuzz(client, operation, stored):
    cases = st.one_of(
        operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode
    )

    @seed(1)
    @hypothesis_settings(
        max_examples=EXAMPLES,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    @given(cases, st.sampled_from([True, True, False]))
    def send(case, use_stored):
        if use_stored and case.path_parameters:
            case.path_parameters |= {k: v for k, v in stored.items() if k in case.path_parameters}
        request = case.as_transport_kwargs(base_url="http://localhost")
        request["headers"].pop("Authorization", None)
        if isinstance(request.get("data"), str | bytes):
            request["content"] = request.pop("data")
        request.pop("cookies", None)
        response = client.request(**request)
        assert response.status_code < 500, (request, response.text)

    send()
