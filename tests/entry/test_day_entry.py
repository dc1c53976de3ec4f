import pytest

from fleetfront_solver import parse_day
from tests.entry.conftest import BAKERY, DEPOT, VAN

ORDER = {"id": "A1", "to": "bakery", "size": 4}


def test_places_follow_the_orders_that_name_them(client, day):
    client.post(f"{day}/orders", json=ORDER)
    file = client.get(day).json()
    assert (file["depots"], file["clients"], file["vehicles"]) == ([DEPOT], [BAKERY], [VAN])
    assert parse_day(file).orders[0].size == {"units": 4}
    assert "order A1" in client.delete(f"{day}/clients/bakery").json()["detail"]
    client.delete(f"{day}/orders/A1")
    assert client.get(f"{day}/clients").json()["total"] == 0


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"to": "nowhere"}, "to"),
        ({"to": None}, "to"),
        ({"vehicle": "lorry"}, "vehicle"),
        ({"from": "bakery", "ready": 480}, "ready"),
    ],
)
def test_a_bad_order_is_refused_and_changes_nothing(client, day, change, field):
    before = client.get(f"{day}/summary").json()
    [fault] = client.post(f"{day}/orders", json=ORDER | change).json()["faults"]
    assert fault["field"] == field
    assert client.get(f"{day}/summary").json() == before


def test_each_edit_makes_a_new_revision_and_a_repeat_does_not(client, day):
    def revision():
        return client.get(f"{day}/summary").json()["revision"]

    edits = {"orders/A1": ORDER, "stock/bakery": {"supply": 3}, "vehicles/van": VAN | {"count": 2}}
    for path, record in edits.items():
        before = revision()
        client.put(f"{day}/{path}", json=record).raise_for_status()
        after = revision()
        client.put(f"{day}/{path}", json=record)
        assert before < after == revision()


def test_a_vehicle_changes_for_one_day_only(client, day):
    today = {"id": "van", "start": "depot", "end": None, "shift": [480, 720]}
    client.put(f"{day}/vehicles/van", json=today)
    assert client.get("/vehicles/van").json() == VAN
    client.put("/vehicles/van", json=VAN | {"skills": ["cold"]})
    assert parse_day(client.get(day).json()).vehicles[0].to_json() == today | {"skills": ["cold"]}
    client.delete(f"{day}/vehicles/van")
    assert [error["code"] for error in client.get(f"{day}/checks").json()["errors"]] == [
        "no_vehicles"
    ]


def test_a_copy_has_the_orders_but_no_fixed_beginning(client, day, each_stack):
    client.post(f"{day}/orders", json=ORDER)
    fixed = {"depart": 480, "stops": [{"type": "delivery", "order": "A1", "place": "bakery"}]}
    client.put(f"{day}/vehicles/van", json=VAN | {"fixed": fixed}).raise_for_status()
    assert "fixed beginning" in client.delete(f"{day}/orders/A1").json()["detail"]

    def copy(**body):
        return client.get(f"/days/{client.post(f'{day}/copy', json=body).json()['id']}").json()

    whole = copy(date="2026-03-03")
    assert (whole["date"], whole["orders"], whole["vehicles"]) == ("2026-03-03", [ORDER], [VAN])
    assert copy(orders=False).keys() == {"depots", "vehicles", "travel"}


def test_checks_name_what_can_be_seen_and_their_fixes_work(client, day):
    client.post("/clients", json={"id": "swapped", "lat": 6.08, "lon": 50.77})
    client.post("/clients", json={"id": "lost", "address": "Ring 9"})
    for to in ("bakery", "swapped", "lost"):
        client.post(f"{day}/orders", json={"id": to, "to": to, "size": 4})
    checks = client.get(f"{day}/checks").json()
    assert (checks["errors"], [place["id"] for place in checks["unplaced"]]) == ([], ["lost"])

    pin = {"section": "clients", "id": "lost", "set": {"lat": 50.75, "lon": 6.05}}
    client.post(f"{day}/fixes", json=[pin]).raise_for_status()
    warnings = {w["code"]: w for w in client.get(f"{day}/checks").json()["warnings"]}
    assert warnings.keys() >= {"swapped_coordinates", "over_capacity"}
    client.post(f"{day}/fixes", json=[warnings["swapped_coordinates"]["fix"]])
    assert [w["code"] for w in client.get(f"{day}/checks").json()["warnings"]] == ["over_capacity"]
    assert client.get("/clients/swapped").json()["lat"] == 50.77


def test_a_demo_stays_out_of_the_address_book(client):
    day = f"/days/{client.post('/demos/groceries').json()['id']}"
    client.post(f"{day}/clients", json=BAKERY).raise_for_status()
    client.post(f"{day}/orders", json=ORDER).raise_for_status()
    assert client.get("/clients").json()["total"] == 0
