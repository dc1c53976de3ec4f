"""From an empty database, through a messy sheet, to a plan; and editing by hand."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.axe import assert_accessible

MARKUP = "<img src=x onerror=alert(1)>"
# A German export: a title, a code page, swapped coordinates, a bad time, a total and a door code.
MESSY_SHEET = f"""Tourenliste Montag;;;;;;;;

Auftragsnr.;Kunde;Straße;Hausnr.;Breitengrad;Längengrad;Zeitfenster;Gewicht;Türcode
001;Bäckerei Süß;Markt;1;6,0834;50,7766;8-12;12,5;0042
002;Café Möwe;Pontstraße;12;6,0801;50,7791;8h30 - 14h;40;
003;{MARKUP};Jakobstraße;7;6,0779;50,7741;vormittags;7,25;
004;Kiosk;Ring;9;;;0900-1700;3;
005;Nachtclub;Theaterplatz;2;6,0870;50,7725;1:00-2:00;2;
006;Irrläufer;Nirgends;1;6,09;50,77;8-12;viel;
Summe;;;;;;;64,75;
""".encode("cp1252")


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def link(scope, name):
    return scope.get_by_role("link", name=name, exact=True)


def fill(scope, **texts):
    for label, text in texts.items():
        scope.get_by_label(label.replace("_", " "), exact=True).fill(text)


def edit_cell(page, label, text):
    page.get_by_role("button", name=re.compile(f"^{label}:")).click()
    page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")


def set_up_depot_and_vans(page):
    page.goto("/")
    link(page, "Get started").click()
    fill(page, Position="50.79, 6.097")
    assert_accessible(page)
    button(page, "Next").click()
    fill(page, How_many="2", Capacity="100 kg", Shift="7-26")
    button(page, "Next").click()
    button(page, "Import a spreadsheet").click()


def import_messy_sheet(page):
    sheet = {"name": "Montag.csv", "mimeType": "text/csv", "buffer": MESSY_SHEET}
    page.get_by_label("Spreadsheet", exact=True).set_input_files(sheet)
    problems = page.get_by_role("region", name="Errors and warnings")
    expect(problems).to_contain_text("“vormittags” is not a time window")
    expect(problems).to_contain_text("were swapped back")
    expect(page.get_by_label("Column H Gewicht")).to_have_value("load:kg")
    expect(button(page, "Put 2 errors right first")).to_be_disabled()
    assert_accessible(page)

    problems.get_by_label("Row 6, G Zeitfenster").fill("8-12")
    page.keyboard.press("Enter")
    expect(button(page, "Put 1 error right first")).to_be_visible()
    button(problems, "Set aside").click()
    button(problems, "Keep them as notes").click()
    button(page, "Import 5 orders").click()


def test_a_new_dispatcher_gets_from_a_messy_sheet_to_a_plan(serve, open_page):
    server = serve()
    page = open_page(server.url)
    set_up_depot_and_vans(page)
    import_messy_sheet(page)
    orders = page.get_by_role("table", name="Orders")
    expect(orders).to_contain_text(MARKUP)
    expect(orders).to_contain_text("Türcode: 0042")

    button(page, "Find on the map").click()
    review = page.get_by_role("dialog", name="Find addresses")
    review.get_by_role("group", name="Map of the addresses").click()
    button(review, "Use 1 position").click()
    expect(page.get_by_text("no position yet")).to_be_hidden()
    button(page, "5 min").click()
    expect(orders).to_contain_text("5 min")

    link(page, "Planning").click()
    button(page, "Review").click()
    page.get_by_role("button", name="Move to the next day").click()
    expect(page.get_by_text("warning about this day")).to_have_count(0)
    button(page, "Plan").click()
    expect(button(page, "Plan again")).to_be_enabled(timeout=300_000)
    plan = server.api.get("/runs/1/plans").json()["plans"][0]
    served = sorted(stop["order"] for route in plan["routes"] for stop in route["stops"])
    assert served == ["001", "002", "003", "004", "005"]

    link(page, "Orders").click()
    edit_cell(page, "Size of 002", "250 kg")
    expect(page.get_by_text("the fleet carries 200")).to_be_visible()
    assert_accessible(page)
    link(page, "Go to planning").click()
    expect(page.get_by_text("The day has changed")).to_be_visible()


@pytest.fixture
def company(serve):
    server = serve("--no-worker")
    server.api.post("/depots", json={"id": "depot", "lat": 50.79, "lon": 6.1})
    server.api.post("/vehicles", json={"id": "van", "start": "depot", "shift": [420, 1020]})
    server.api.post("/vehicles", json={"id": "lorry", "start": "depot"})
    return server


def test_the_address_book_is_filled_searched_sorted_and_edited(company, open_page):
    page = open_page(company.url)
    page.goto("/address-book/clients/import")
    rows = "".join(
        f"C{n}\tShop {n}\t{50.7 + n / 9000}\t{6 + n % 30 / 200}\n" for n in range(1, 601)
    )
    page.get_by_label("Or paste rows").fill(f"Id\tShop sign\tLat\tLon\n{rows}")
    button(page, "Read these rows").click()
    page.get_by_label("Column B Shop sign").select_option("name")
    button(page, "Import 600 clients").click()

    table = page.get_by_role("table", name="Clients")
    button(table, "Name").click()
    button(table, "Name").click()
    expect(table.get_by_role("row").nth(1)).to_contain_text("Shop 600")
    assert table.get_by_role("row").count() < 60
    page.get_by_label("Search clients").fill("shop 345")
    expect(table.get_by_role("row")).to_have_count(2)

    edit_cell(page, "Open of C345", "9-5")
    expect(page.get_by_role("alert")).to_contain_text("Write 17:00")
    page.get_by_label("Open of C345", exact=True).fill("9-17")
    page.keyboard.press("Enter")
    expect(table).to_contain_text("9:00–17:00")  # noqa: RUF001
    before = company.api.get("/clients/C345").json()
    area = page.get_by_role("group", name="Map", exact=True)
    page.get_by_title("Shop 345").last.drag_to(area, target_position={"x": 120, "y": 200}, steps=3)
    expect(page.get_by_text("Shop 345 is moved.")).to_be_visible()
    after = company.api.get("/clients/C345").json()
    assert after["windows"] == [[540, 1020]]
    assert after["lat"] != before["lat"]

    button(page, "Add on the map").click()
    area.click(position={"x": 200, "y": 300})
    dialog = page.get_by_role("dialog")
    fill(dialog, Name="Florist")
    assert_accessible(page)
    button(dialog, "Add client").click()
    expect(dialog).to_be_hidden()
    assert company.api.get("/clients/Florist").json()["lat"] == pytest.approx(50.75, abs=0.2)

    link(page, "Depots (1)").click()
    button(page, "Delete depot").click()
    button(dialog, "Delete").click()
    expect(dialog).to_contain_text("lorry, van")


def test_a_day_is_entered_by_hand_copied_and_downloaded(company, open_page):
    page = open_page(company.url)
    dialog = page.get_by_role("dialog")
    page.goto("/days")
    button(page, "New day").click()
    fill(dialog, Date="2026-03-02")
    button(dialog, "Create day").click()

    button(page, "Add order").click()
    button(dialog, "New client").click()
    fill(dialog.last, Name="Bakery", Position="50.7766, 6.0834")
    button(dialog.last, "Add client").click()
    expect(dialog).to_have_count(1)
    fill(dialog, Order="A1", Size="4, 30 kg")
    button(dialog, "Add order").click()

    link(page, "Stock").click()
    button(page, "Add stock entry").click()
    fill(dialog, Place="Bakery", Has_spare="3")
    button(dialog, "Add stock entry").click()

    link(page, "Vehicles").click()
    page.get_by_label("lorry works on this day").click()
    expect(page.get_by_label("lorry works on this day")).not_to_be_checked()
    edit_cell(page, "Shift of van", "8-14")
    expect(page.get_by_role("table")).to_contain_text("14:00")
    button(page, "Edit van").click()
    dialog.get_by_text("Fixed beginning of the route").click()
    fill(dialog, Leaves_at="8:15")
    button(dialog, "Add a stop").click()
    fill(dialog, Order_of_stop_1="A1")
    assert_accessible(page)
    button(dialog, "Save").click()
    expect(dialog).to_be_hidden()

    with page.expect_download() as download:
        button(page, "Download as a day file").click()
    day = json.loads(download.value.path().read_text())
    stops = [{"type": "delivery", "order": "A1", "place": "Bakery"}]
    van = {"id": "van", "start": "depot", "shift": [480, 840]}
    assert day["vehicles"] == [van | {"fixed": {"depart": 495, "stops": stops}}]
    assert day["orders"] == [{"id": "A1", "to": "Bakery", "size": {"units": 4, "kg": 30}}]
    assert day["stock"] == [{"place": "Bakery", "supply": 3}]

    page.get_by_role("button", name=re.compile("^Copy ")).click()
    fill(dialog, Name="Tuesday")
    button(dialog, "Copy day").click()
    expect(page.get_by_role("heading", name="Tuesday", exact=True)).to_be_visible()
    expect(page.get_by_role("table", name="Orders")).to_contain_text("Bakery")

    page.goto("/address-book/clients")
    button(page, "Delete Bakery").click()
    button(dialog, "Delete").click()
    expect(dialog).to_contain_text("Tuesday: Used by order A1; stock Bakery.")
    button(dialog, "Delete from the address book").click()
    expect(page.get_by_text("No clients yet")).to_be_visible()
