"""The list of days, and uploading a day file."""

import json

from playwright.sync_api import expect

from tests.browser.axe import assert_accessible


def day_file(name, **client):
    """Its ids begin with its name, which keeps it apart in the shared address book."""
    return {
        "name": name,
        "depots": [{"id": f"{name}-depot", "lat": 35.68, "lon": 139.76}],
        "clients": [{"id": f"{name}-shop", "lat": 35.7, "lon": 139.7} | client],
        "vehicles": [{"id": f"{name}-van", "start": f"{name}-depot"}],
        "orders": [{"id": "rice", "to": f"{name}-shop"}],
    }


def upload(page, day):
    file = {"name": "day.json", "mimeType": "application/json", "buffer": json.dumps(day).encode()}
    page.get_by_label("Day file").set_input_files(file)


def test_a_refused_file_lists_its_faults_and_offers_a_fix(page, served):
    page.goto("/days")
    misspelt = day_file("refused", window=["8:00", "9:00"])
    misspelt["orders"][0]["size"] = -1
    upload(page, misspelt)
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_role("listitem")).to_contain_text(["refused-shop, window", "rice, size"])
    assert_accessible(page)
    assert "refused" not in served.api.get("/days").text

    upload(page, day_file("swapped", lat=139.7, lon=35.7))
    dialog.get_by_role("button", name="Swap").click()
    expect(page.get_by_role("heading", name="swapped")).to_be_visible()
    stored = served.api.get(f"/days/{page.url.rpartition('/')[2]}").json()
    assert (stored["clients"][0]["lat"], stored["clients"][0]["lon"]) == (35.7, 139.7)


def test_a_file_that_differs_from_the_address_book_asks_first(page, served):
    served.api.post("/days", json=day_file("twice", parking=5)).raise_for_status()
    page.goto("/days")
    upload(page, day_file("twice", parking=9))
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("client twice-shop, parking")
    dialog.get_by_label("Use the address book's version").check()
    dialog.get_by_role("button", name="Upload").click()
    expect(page.get_by_role("heading", name="twice")).to_be_visible()
    stored = served.api.get(f"/days/{page.url.rpartition('/')[2]}").json()
    assert stored["clients"][0]["parking"] == 5


def test_a_name_stays_text_and_a_day_can_be_deleted(page, served):
    name = "<img src=x> & <b>Łódź</b>"
    day_id = served.api.post("/days", json=day_file("doomed") | {"name": name}).json()["id"]
    page.goto("/")
    link = page.get_by_role("link", name=name, exact=True)
    expect(link).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name=f"Delete {name}").click()
    page.get_by_role("button", name="Delete day", exact=True).click()
    expect(link).to_be_hidden()
    page.goto(f"/days/{day_id}")
    expect(page.get_by_role("alert")).to_contain_text("could not be loaded")
