import pytest

from fleetfront_solver import parse_day
from fleetfront_solver.demos import DEMOS
from tests.support.days import small_day, start_run, upload

pytestmark = pytest.mark.usefixtures("each_stack")


def moved_day():
    day = small_day(name="Tuesday")
    day["clients"][0] |= {"x": 99, "name": "Moved"}
    return day


def first_client(client, day_id):
    return client.get(f"/days/{day_id}").json()["clients"][0]


def test_a_day_with_every_key_comes_back_whole(client):
    day = {
        "name": "Żółć <b>",
        "date": "2026-03-02",
        "depots": [{"id": "D", "name": "Yard", "window": [420, 1200], "phone": "007"}],
        "clients": [{"id": "A", "windows": [[480, 600.5]], "parking": 2, "lat": 1.5, "lon": 2}],
        "lockers": [{"id": "L", "free": {"S": 1, "M": 2}, "notes": "Back door"}],
        "vehicles": [
            {"id": "open", "start": None, "end": "D", "capacity": {"kg": 12.5}, "skills": ["ice"]},
            {"id": "out", "start": "D", "end": None, "break": {"duration": 30, "window": [1, 900]}},
            {"id": "van", "count": 2, "start": "D", "max_trips": 2, "shift": [400, 1300]},
        ],
        "orders": [
            {"id": "z", "to": ["A", "L"], "size": {"kg": 2}, "due": 600, "compartment": "S"},
            {"id": "a", "from": "A", "to": "L", "optional": True, "reward": 3.5, "priority": 0},
        ],
        "stock": [{"place": "A", "supply": 3}],
        "travel": {
            "source": "matrix",
            "places": ["D", "A", "L"],
            "minutes": [[0, 1.25, None], [2, 0, 3], [4, 5, 0]],
        },
        "traffic": [{"from": 450, "speed": 0.6}],
    }
    day_id = upload(client, day)
    assert client.get(f"/days/{day_id}").json() == day
    assert client.get(f"/days/{day_id}?matrix=false").json()["travel"] == {"source": "matrix"}


def test_a_faulty_day_lists_every_fault_and_stores_nothing(client):
    day = small_day()
    day["orders"][0]["to"] = "nowhere"
    day["vehicles"][0]["capacty"] = 4
    response = client.post("/days", json=day)
    assert response.status_code == 422
    named = {(fault["record"], fault["field"]) for fault in response.json()["faults"]}
    assert named == {("order O1", "to"), ("vehicle van", "capacty")}
    assert "nowhere" in response.json()["detail"]
    assert client.get("/days").json()["total"] == 0


def test_by_default_a_differing_record_stays_with_its_day(client):
    monday = upload(client)
    answer = client.post("/days", json=moved_day()).json()
    [conflict] = answer["conflicts"]
    assert (conflict["kind"], conflict["id"], conflict["fields"]) == (
        "clients",
        "C1",
        ["x", "name"],
    )
    assert conflict["message"] == (
        "For x, the book has -4 and this day 99. For name, the book has none and this day 'Moved'."
    )
    assert first_client(client, answer["id"])["x"] == 99
    assert first_client(client, monday)["x"] == -4
    assert client.post("/days", json=small_day()).json()["conflicts"] == []


def test_a_conflict_gives_windows_as_times_of_day(client):
    day = small_day()
    for window in (["8:00", "12:00"], ["13:00", "17:30"]):
        day["clients"][0]["windows"] = [window]
        answer = client.post("/days", json=day).json()
    [conflict] = answer["conflicts"]
    assert conflict["message"].endswith("has 8:00 to 12:00 and this day 13:00 to 17:30.")


def test_updating_the_book_leaves_earlier_days_as_they_were(client):
    monday = upload(client)
    run = start_run(client, monday)
    upload(client, moved_day(), on_conflict="update")
    assert client.post("/days", json=moved_day()).json()["conflicts"] == []
    assert first_client(client, monday)["x"] == -4
    assert not client.get(f"/runs/{run}").json()["out_of_date"]


def test_a_day_can_defer_to_the_book(client):
    upload(client)
    assert first_client(client, upload(client, moved_day(), on_conflict="use_book"))["x"] == -4


def test_refusing_conflicts_stores_nothing(client):
    upload(client)
    response = client.post("/days?on_conflict=refuse", json=moved_day())
    assert response.status_code == 409
    assert [fault["record"] for fault in response.json()["faults"]] == ["client C1"]
    assert client.get("/days").json()["total"] == 1


def test_an_id_that_is_another_kind_of_place_in_the_book_stays_with_its_day(client):
    upload(client)
    day = small_day()
    day["lockers"] = [day["clients"].pop(0)]
    answer = client.post("/days?on_conflict=update", json=day).json()
    assert [(c["id"], c["fields"]) for c in answer["conflicts"]] == [("C1", ["kind"])]
    assert client.get(f"/days/{answer['id']}").json() == day


def test_a_run_keeps_its_day_and_goes_out_of_date_when_the_day_changes(client):
    day_id = upload(client)
    run = start_run(client, day_id)
    assert client.put(f"/days/{day_id}", json=small_day(shops=3)).status_code == 200
    assert len(client.get(f"/days/{day_id}").json()["orders"]) == 3
    assert client.get(f"/runs/{run}/day").json() == small_day()
    latest = client.get("/days").json()["items"][0]["latest_run"]
    assert latest == {"id": run, "status": "queued", "out_of_date": True}


def test_days_are_paged_newest_first(client):
    ids = [upload(client, small_day(shops=shops)) for shops in (1, 2, 3)]
    page = client.get("/days?offset=1&limit=1").json()
    assert page["total"] == 3
    assert [(day["id"], day["orders"]) for day in page["items"]] == [(ids[1], 2)]
    assert client.get("/days?limit=501").status_code == 422


def test_a_deleted_day_takes_its_runs_and_its_id_with_it(client):
    day_id = upload(client)
    run = start_run(client, day_id)
    assert client.delete(f"/days/{day_id}").status_code == 204
    assert client.get(f"/runs/{run}").status_code == 404
    assert upload(client) != day_id


def test_a_demo_is_stored_once_and_stays_out_of_the_book(client):
    day_id = client.post("/demos/groceries").json()["id"]
    assert client.post("/demos/groceries").json()["id"] == day_id
    assert client.get("/demos").json()[0]["day_id"] == day_id
    demo = DEMOS["groceries"]()
    assert parse_day(client.get(f"/days/{day_id}").json()) == parse_day(demo)
    demo["clients"][0]["name"] = "Another shop"
    assert client.post("/days", json=demo).json()["conflicts"] == []
    assert client.post("/demos/unknown").status_code == 404
