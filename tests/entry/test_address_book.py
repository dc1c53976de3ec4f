from tests.entry.conftest import BAKERY, DEPOT, VAN


def test_create_read_update_delete(client, each_stack):
    locker = {"id": "Markt 1/2 ż", "windows": [["08:00", "12:00"]], "free": {"S": 2}}
    assert client.post("/lockers", json=locker).status_code == 201
    path = "/lockers/Markt 1%2F2 ż"
    assert client.get(path).json() == locker | {"windows": [[480, 720]]}
    client.put(path, json={"name": "100% Market"})
    assert client.get("/lockers?search=0%25 m").json()["items"] == [
        {"id": "Markt 1/2 ż", "name": "100% Market"}
    ]
    assert client.delete(path).status_code == 204
    assert client.get(path).status_code == 404


def test_bad_records_are_refused_by_field(client, day):
    def fields(kind, record):
        return [fault["field"] for fault in client.post(f"/{kind}", json=record).json()["faults"]]

    assert fields("clients", {"id": "a", "parking": -1, "window": []}) == ["parking", "window"]
    assert fields("clients", {"id": "a", "lat": 120, "lon": 30}) == ["lat"]
    assert fields("vehicles", {"id": "a", "start": "bakery"}) == ["start"]
    assert client.post("/lockers", json={"id": "bakery"}).status_code == 409
    assert client.put("/clients/bakery", json={"id": "other"}).status_code == 422


def test_deleting_what_is_in_use_says_what_uses_it(client, day):
    client.post(f"{day}/orders", json={"id": "A1", "to": "bakery"})
    assert "van" in client.delete("/depots/depot?leave_copies=true").json()["detail"]
    refusal = client.delete("/clients/bakery")
    assert refusal.status_code == 409
    [use] = refusal.json()["faults"]
    assert (use["record"], use["message"]) == ("2026-03-02", "Used by order A1.")


def test_days_and_past_plans_keep_their_copy(client, day):
    client.post(f"{day}/orders", json={"id": "A1", "to": "bakery"})
    run = f"/runs/{client.post(f'{day}/runs', json={}).json()['id']}"
    client.put("/clients/bakery", json=BAKERY | {"lat": 50.7})
    assert client.get(run).json()["out_of_date"]
    assert client.delete("/clients/bakery?leave_copies=true").status_code == 204
    assert client.get(day).json()["clients"] == [BAKERY | {"lat": 50.7}]
    assert client.get(f"{run}/day").json()["clients"] == [BAKERY]


def test_a_vehicle_takes_its_new_depot_into_its_days(client, day):
    client.post("/depots", json=DEPOT | {"id": "south"})
    client.put("/vehicles/van", json=VAN | {"start": "south"})
    assert client.get(f"{day}/checks").json()["errors"] == []
