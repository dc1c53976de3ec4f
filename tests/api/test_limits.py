import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from starlette.exceptions import HTTPException

from fleetfront.api.limits import check_json
from tests.support.accounts import add_user
from tests.support.days import small_day, start_run, upload

JSON = {"Content-Type": "application/json"}
TEXT = st.text(st.sampled_from('\\"[]{}u0d8é😀'))


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        (b'{"name": ', 422, "not valid JSON"),
        (b"[]", 422, "not a day"),
        (b'{"name": "a", "name": "b"}', 422, "given twice"),
        (b"[" * 100_000, 422, "nested"),
        (b'{"a":' * 33 + b"1" + b"}" * 33, 422, "nested"),
        (b"[" + b"[]," * 1_000_000 + b"[]]", 413, "lists and objects"),
        (b'{"name": "a\\u0000"}', 422, "NUL"),
        (b'{"name": "\\ud83d"}', 422, "surrogate"),
        (b'{"name": "' + b"x" * 2**25 + b'"}', 413, "32 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_hostile_body_is_refused_with_its_cause(client, body, status, words):
    response = client.post("/days", content=body, headers=JSON)
    assert response.status_code == status
    assert words in response.json()["detail"]


def test_a_body_of_unstated_length_is_cut_off_too(client):
    chunks = (b" " * 2**19 for _ in range(3))
    assert client.post("/session", content=chunks, headers=JSON).status_code == 413


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.tuples(TEXT, st.booleans()), min_size=31, max_size=34), st.booleans())
def test_nesting_is_counted_whatever_the_strings_hold(levels, escaped):
    value = 0
    for text, is_list in levels:
        value = [text, value] if is_list else {text: value}
    body = json.dumps(value, ensure_ascii=escaped).encode()
    if len(levels) <= 32:
        check_json(body)
    else:
        with pytest.raises(HTTPException, match="nested"):
            check_json(body)


@pytest.mark.parametrize(
    ("section", "records", "limit"),
    [
        ("clients", [{}] * 10_000, "10,000"),
        ("orders", [{}] * 20_001, "20,000"),
        ("vehicles", [{"id": "van", "start": "D", "count": 2_001}], "2,000"),
    ],
    ids=["places", "orders", "vehicles"],
)
def test_an_oversized_day_is_refused_with_the_limit(client, section, records, limit):
    response = client.post("/days", json=small_day(**{section: records}))
    assert response.status_code == 422
    assert f"the limit is {limit}" in response.json()["detail"]


@pytest.mark.parametrize(
    ("request_", "field"),
    [
        ({"time_limit": 3601}, "time_limit"),
        ({"time_limit": 0}, "time_limit"),
        ({"algorithm": "magic"}, "algorithm"),
        ({"islands": 17}, "islands"),
        ({"objectives": ["speed"]}, "objectives"),
        ({"reference": [1, 2, 3]}, "reference"),
        ({"from_run": 99}, "from_run"),
        ({"timelimit": 5}, "timelimit"),
    ],
)
def test_a_bad_setting_is_named_and_starts_no_run(client, request_, field):
    day_id = upload(client)
    response = client.post(f"/days/{day_id}/runs", json=request_)
    assert response.status_code == 422
    assert [fault["field"] for fault in response.json()["faults"]] == [field]
    assert client.get(f"/days/{day_id}/runs").json()["total"] == 0


def test_each_user_may_queue_only_so_many_runs(client, database, settings):
    settings.max_queued_runs = 2
    admin = add_user(database, "admin")
    client.headers.update(add_user(database, "dispatcher"))
    day_id = upload(client)
    first, _ = start_run(client, day_id, islands=2), start_run(client, day_id)
    assert client.post(f"/days/{day_id}/runs").status_code == 429
    assert client.post(f"/days/{day_id}/runs", headers=admin).status_code == 201
    client.post(f"/runs/{first}/cancel")
    assert client.post(f"/days/{day_id}/runs").status_code == 201
