import json

import pytest

from fleetfront.entry import members

NOTHING = {"new": 0, "updated": 0, "unchanged": 0, "set_aside": 0, "new_clients": 0}
SHEET = "Order;Name;Address;Lat;Lon;Boxes\nA1;Bakery;Markt 1;;;4\nA2;Kiosk;Ring 9;50,75;6,05;2\n"


@pytest.fixture
def send(client, day):
    def send(sheet, path="orders", **choices):
        return client.post(
            f"/imports/{path}",
            params={"day_id": day.rpartition("/")[2]},
            files={"file": ("sheet.csv", sheet.encode())},
            data={"choices": json.dumps(choices)},
        )

    return send


def test_a_preview_stores_nothing(client, day, send):
    preview = send(SHEET, "orders/preview").json()
    assert [(row["number"], row["status"]) for row in preview["rows"]] == [(2, "new"), (3, "new")]
    assert [place["id"] for place in preview["places"]] == ["bakery", "Kiosk"]
    assert "orders" not in client.get(day).json()
    assert client.get("/clients").json()["total"] == 1


def test_importing_again_updates_and_does_not_double(client, day, send, each_stack):
    assert send(SHEET).json() == NOTHING | {"new": 2, "new_clients": 1}
    client.put(f"{day}/orders/A1", json={"to": "bakery", "size": 4, "vehicle": "van"})
    totals = send(SHEET.replace(";4\n", ";7\n")).json()
    assert totals == NOTHING | {"updated": 1, "unchanged": 1}
    assert client.get(day).json()["orders"] == [
        {"id": "A1", "to": "bakery", "size": 7, "vehicle": "van"},
        {"id": "A2", "to": "Kiosk", "size": 2},
    ]
    assert client.get("/clients").json()["total"] == 2


def test_rows_without_numbers_are_not_doubled_unless_asked(client, day, send):
    sheet = "Address;Boxes\nRing 9;1\nRing 9;2\n"
    assert [send(sheet).json()["new"], send(sheet).json()["new"]] == [2, 0]
    assert send(sheet, always_add=True).json()["new"] == 2


def test_one_bad_row_keeps_the_whole_sheet_out(client, day, send):
    refusal = send(SHEET + "A3;Bakery;;;;many\n")
    assert refusal.status_code == 422
    [fault] = refusal.json()["faults"]
    assert (fault["record"], fault["field"]) == ("row 4", "column F “Boxes”")
    assert "orders" not in client.get(day).json()


def test_a_failure_half_way_leaves_nothing_behind(client, day, send, monkeypatch):
    def fail(*_):
        raise OSError("The disk is full.")

    monkeypatch.setattr(members, "join_places", fail)
    with pytest.raises(OSError, match="disk"):
        send(SHEET)
    assert "orders" not in client.get(day).json()
    assert client.get("/clients").json()["total"] == 1


def test_a_corrected_matching_is_remembered_for_those_headers(send):
    def fields(**choices):
        preview = send("Who;Crates out\nBakery;5\n", "orders/preview", **choices).json()
        return [column["field"] for column in preview["columns"]], preview["remembered"]

    chosen = ["name", "load:crates"]
    send("Who;Crates out\nBakery;3\n", fields=chosen).raise_for_status()
    assert fields() == (chosen, True)
    assert fields(recall=False) == (["name", None], False)


def test_pins_place_rows_that_have_only_an_address(client, day, send):
    sheet = "Name;Address\nKiosk;Ring 9\n"
    send(sheet)
    assert [place["id"] for place in client.get(f"{day}/checks").json()["unplaced"]] == ["Kiosk"]
    send(sheet, pins={"Kiosk": {"lat": 50.75, "lon": 6.05}})
    assert client.get("/clients/Kiosk").json()["lat"] == 50.75


def test_imported_vehicles_join_the_book_and_work_that_day(client, day, send):
    send("Vehicle;Capacity\nlorry;40\n", "vehicles").raise_for_status()
    assert client.get("/vehicles/lorry").json() == {"id": "lorry", "start": "depot", "capacity": 40}
    assert client.get(f"{day}/vehicles").json()["total"] == 2


def test_refusals(client, send):
    assert send("Name\n" + "A\n" * 50_100).status_code == 413
    assert "choices.header_row" in send(SHEET, header_row=-1).json()["detail"]
    assert client.post("/imports/orders", files={"file": SHEET}).status_code == 422


def test_a_table_of_travel_times_is_read_by_its_ids(client, day):
    def send(minutes, **more):
        return client.post(f"{day}/matrix", files={"minutes": minutes, **more}).json()

    assert "lacks these places of the day: depot" in send(";a\na;0\n")["detail"]
    assert "Cell C2" in send(";depot;bakery\ndepot;0;far\nbakery;1;0\n")["detail"]
    km = ",bakery,depot\nbakery,0,4\ndepot,3,0\n"
    assert send(";depot;bakery\nbakery;;\ndepot;;7,5\n", km=km) == {"places": 2, "closed_legs": 1}
    assert client.get(day).json()["travel"] == {
        "source": "matrix",
        "places": ["depot", "bakery"],
        "minutes": [[0, 7.5], [None, 0]],
        "km": [[0, 3], [4, 0]],
    }


def test_pinned_places_are_saved_together_or_not_at_all(client, day):
    moved = {"id": "bakery", "lat": 50.7, "lon": 6.0}
    assert client.put("/clients", json=[moved, {"id": "nobody"}]).status_code == 404
    assert client.get("/clients/bakery").json()["lat"] == 50.7766
    client.put("/clients", json=[moved])
    assert client.get("/clients/bakery").json() == moved
