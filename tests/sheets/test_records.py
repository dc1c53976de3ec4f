import datetime
import json
import subprocess
import sys
from dataclasses import replace

from tests.sheets.samples import (
    CLIENTS,
    HEADER,
    ORDERS,
    ROWS,
    as_csv,
    as_xlsx,
    book_of,
    messages,
    read,
    records,
)

DEPOT = {"id": "D", "name": "Main depot", "lat": 50.79, "lon": 6.1}
BAKERY = {"id": "C1", "name": "Bäckerei", "address": "Markt 1", "lat": 50.7766, "lon": 6.0834}
LOCKER = {"id": "L1", "lat": 50.768, "lon": 6.091}
VAN = {"id": "van", "count": 2, "start": "D"}
BOOK = book_of(depots=[DEPOT], clients=[BAKERY], lockers=[LOCKER], vehicles=[VAN])


def test_a_row_may_name_a_stored_place_by_id_or_name():
    reading = read("Order;Customer;Alternatives\n1;C1;L1\n2;backerei;\n3;L1;\n", book=BOOK)
    assert [order["to"] for order in records(reading)] == [["C1", "L1"], "C1", "L1"]
    assert reading.changed_places == set()


def test_an_unknown_client_is_an_error_that_suggests_the_nearest():
    [error] = read("Order;Client id\n1;C11\n", book=BOOK).errors
    assert (error.row, error.column) == (2, 1)
    assert "Did you mean “C1”" in error.message


def test_a_namesake_at_another_spot_is_another_client():
    sheet = "Name;Address;Lat;Lon\nBäckerei;Markt 1;;\nBäckerei;Ring 9;50.75;6.05\n"
    reading = read(sheet, book=BOOK)
    assert [order["to"] for order in records(reading)] == ["C1", "Bäckerei"]
    assert "“C1” is known at another spot" in messages(reading)


def test_two_flats_of_one_building_keep_their_addresses():
    sheet = "Address;Apartment;Lat;Lon\nRing 9;1A;50.75;6.05\nRing 9;2B;50.75;6.05\n"
    assert list(read(sheet).places) == ["Ring 9, 1A", "Ring 9, 2B"]


def test_rows_without_numbers_get_ids_that_do_not_depend_on_their_position():
    first = records(read("Customer\nC1\nL1\nC1\n", book=BOOK))
    again = records(read("Customer\nL1\nC1\nC1\n", book=BOOK))
    assert (
        sorted(o["id"] for o in first) == sorted(o["id"] for o in again) == ["C1", "C1 (2)", "L1"]
    )


def test_deliveries_collections_and_shipments():
    sheet = (
        "Order;Type;Pickup name;Name;Window;Duration\n"
        "1;D;;C1;8-9;5\n2;P;;C1;8-9;5\n3;;C1;L1;8-9;5\n4;;Main depot;C1;;\n"
    )
    assert records(read(sheet, book=BOOK)) == [
        {"id": "1", "to": "C1", "service": 5, "windows": [[480, 540]]},
        {"id": "2", "from": "C1", "pickup_service": 5, "pickup_windows": [[480, 540]]},
        {"id": "3", "from": "C1", "to": "L1", "service": 5, "windows": [[480, 540]]},
        {"id": "4", "from": "D", "to": "C1"},
    ]


def test_the_other_fields_of_an_order():
    sheet = (
        "Order;Name;Priority;Assigned to;Skills;Optional;Reward;Gabaryt;Ready;Due;Recipient\n"
        "1;L1;High;VAN-2;cold, lift;sí;12,50 €;A;7;9:30;Reception\n"
    )
    assert records(read(sheet, book=BOOK)) == [
        {"id": "1", "to": "L1", "priority": 2, "vehicle": "van-2", "skills": ["cold", "lift"]}
        | {"optional": True, "reward": 12.5, "compartment": "S", "ready": 420, "due": 570}
        | {"name": "Reception"}
    ]


def test_all_bad_cells_are_reported_and_each_can_be_fixed_or_set_aside():
    sheet = "Order;Name;Boxes;Window\n1;C1;-2;soon\n2;C1;1;8-9\n2;C1;1;8-9\n"
    cells = [(error.row, error.column) for error in read(sheet, book=BOOK).errors]
    assert cells == [(2, 2), (2, 3), (4, 0)]
    mended = read(sheet, book=BOOK, edits={2: {2: "2", 3: ""}}, set_aside={4})
    assert [(order["id"], order["size"]) for order in records(mended)] == [("1", 2), ("2", 1)]


def test_swapped_columns_are_swapped_back_when_the_depot_shows_it():
    sheet = "Name;Lat;Lon\nA;6.0801;50.7791\nB;6.0779;50.7741\n"
    reading = read(sheet, book=BOOK)
    assert reading.places["A"]["lat"] == 50.7791
    assert "swapped back" in messages(reading)
    assert [problem.question for problem in read(sheet).problems] == ["swap"]


def test_one_swapped_row_is_an_error_that_offers_the_swap():
    sheet = "Name;Lat;Lon\nA;50.7791;6.0801\nB;6.0779;50.7741\nC;50.77;6.08\n"
    [error] = read(sheet).errors
    assert read(sheet, edits={error.row: error.corrections}).places["B"]["lat"] == 50.7741


def test_a_sheet_of_several_days_gives_the_days_own_rows():
    sheet = "Order;Name;Date\n1;C1;03/02/2026\n2;C1;03/03/2026\n"
    assert [error.question for error in read(sheet, book=BOOK).errors] == ["date"]
    reading = read(sheet, book=book_of(clients=[BAKERY], date=datetime.date(2026, 3, 2)))
    assert [order["id"] for order in records(reading)] == ["1"]
    assert "Row 3: not read (dated 2026-03-03)" in messages(reading)


def test_a_window_that_ends_on_the_next_date_crosses_midnight():
    sheet = "Name;From;To\nA;2026-03-02 08:00;2026-03-03T09:00:00\n"
    assert records(read(sheet))[0]["windows"] == [[480, 1980]]


def test_an_order_keeps_the_pickup_and_alternatives_that_the_sheet_has_no_column_for():
    stored = {"id": "1", "from": "D", "to": ["C1", "L1"], "size": 1, "notes": "Fragile"}
    reading = read("Order;Name;Boxes;Notes\n1;C1;5;\n", book=replace(BOOK, orders={"1": stored}))
    assert records(reading) == [{"id": "1", "from": "D", "to": ["C1", "L1"], "size": 5}]


def test_vehicles():
    sheet = (
        "Fahrzeug;Fahrer;Anzahl;Nutzlast;Schicht;Pause;Pause von;Pause bis;Enddepot;Fixkosten\n"
        "AC-1;Frühschicht;2;1,2 t;22-6;30;25:00;26:00;keins;40\n"
    )
    assert records(read(sheet, "vehicles", BOOK)) == [
        {"id": "AC-1", "name": "Frühschicht", "count": 2, "start": "D", "end": None}
        | {"capacity": {"kg": 1200}, "shift": [1320, 1800], "fixed_cost": 40}
        | {"break": {"duration": 30, "window": [1500, 1560]}}
    ]


def test_lockers():
    sheet = "Id;Coordinates;S;M;L;Parking\nL2;50.768, 6.091;4;0;;2\n"
    assert records(read(sheet, "lockers", BOOK)) == [
        {"id": "L2", "lat": 50.768, "lon": 6.091, "parking": 2, "free": {"S": 4, "M": 0}}
    ]


def test_a_client_keeps_what_the_sheet_has_no_column_for():
    assert records(read("Id;Phone\nC1;0241\n", "clients", BOOK)) == [BAKERY | {"phone": "0241"}]


def test_a_client_with_a_new_address_loses_its_old_position():
    moved = {"id": "C1", "name": "Bäckerei", "address": "Ring 9"}
    assert records(read("Id;Address\nC1;Ring 9\n", "clients", BOOK)) == [moved]


def convert(path, *options):
    command = [sys.executable, "-m", "fleetfront", "convert", path, *options]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def test_convert_prints_clients_and_orders_and_names_those_without_coordinates(tmp_path):
    path = tmp_path / "orders"
    path.write_bytes(as_xlsx([HEADER, *ROWS, ["A3", "Kiosk", "Ring 9"]]))
    done = convert(path)
    assert json.loads(done.stdout) == {
        "clients": [*CLIENTS, {"id": "Kiosk", "name": "Kiosk", "address": "Ring 9"}],
        "orders": [*ORDERS, {"id": "A3", "to": "Kiosk"}],
    }
    assert "only an address, and no coordinates: Kiosk" in done.stderr


def test_convert_refuses_a_bad_cell_by_row_and_column_until_it_is_skipped(tmp_path):
    path = tmp_path / "orders.csv"
    path.write_text(as_csv([HEADER, *ROWS]).replace("13:00", "lunch"), encoding="utf-8")
    refused = convert(path)
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "row 3, column G “From”: “lunch” is not a time" in refused.stderr
    assert json.loads(convert(path, "--skip-row", "3").stdout)["orders"] == ORDERS[:1]
