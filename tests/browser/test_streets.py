"""Streets in the page: loading them, planning on them, a failing source, and address review."""

import pytest
from playwright.sync_api import expect

from fleetfront.travel.geo import metres_between
from tests.browser.axe import assert_accessible
from tests.browser.planning_screen import PlanningScreen
from tests.support.processes import Server
from tests.travel.maps import at, town, town_day
from tests.travel.stand_ins import stand_in

CREDIT = "© OpenStreetMap contributors"


@pytest.fixture(scope="module")
def server(new_settings):
    """Its routing server is out of order, and it has no tiles."""
    with stand_in(lambda request: (404, b"Not found")) as osrm:
        server = Server(new_settings(osrm_url=osrm.url))
        yield server
        server.kill()


@pytest.fixture
def screen(server, open_page):
    return PlanningScreen(open_page(server.url), server)


def add_streets(screen, name, content):
    screen.button("Add streets").first.click()
    file = {"name": name, "mimeType": "text/xml", "buffer": content.encode()}
    screen.page.get_by_label("Map file").set_input_files(file)
    screen.button("Load").click()


def store_day(screen, travel):
    return screen.api.post("/days", json=town_day(travel)).json()["id"]


def test_a_day_is_moved_onto_streets_and_planned_along_them(screen):
    page, day = screen.page, store_day(screen, {"source": "estimate"})
    page.goto(f"/days/{day}/travel")
    page.get_by_role("radio", name="Real streets").check()
    add_streets(screen, "orders.csv", "name;address")
    expect(page.get_by_role("alert")).to_contain_text("not an OpenStreetMap extract")
    screen.button("Cancel").click()
    add_streets(screen, "Square.osm", town().xml())
    expect(page.get_by_text("Every place is near a street")).to_be_visible()

    screen.button("Rush hours").click()
    page.get_by_label("Speed, %").first.fill("fast")
    expect(screen.button("Save")).to_be_disabled()
    page.get_by_label("Speed, %").first.fill("50")
    assert_accessible(page)
    screen.button("Save").click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    stored = screen.api.get(f"/days/{day}").json()
    assert stored["travel"] == {"source": "streets", "network": "Square"}
    assert stored["traffic"][:2] == [{"from": 420, "speed": 0.5}, {"from": 570, "speed": 0.9}]

    screen.api.post(f"/days/{day}/runs", json={"iterations": 1, "objectives": ["distance"]})
    with page.expect_response("**/geometry") as geometry:
        page.goto(f"/days/{day}")
    screen.wait_for_run()
    assert screen.plan()["values"]["distance"] == pytest.approx(4, abs=0.01)
    assert [len(leg) for leg in geometry.value.json()["routes"][0]["legs"]] == [3, 3, 4]
    expect(page.locator(".leaflet-backdrop-pane .leaflet-tile-loaded").first).to_be_visible()
    expect(page.get_by_text(CREDIT).last).to_be_visible()

    page.get_by_role("link", name="Streets").click()
    screen.button("Delete Square").click()
    screen.button("Delete").click()
    expect(page.get_by_role("alert")).to_contain_text("is used by Town")
    assert_accessible(page)


def test_a_failing_source_fails_the_run_and_offers_estimates(screen):
    day = store_day(screen, {"source": "osrm"})
    screen.api.post(f"/days/{day}/runs", json={"time_limit": 0.5})
    screen.page.goto(f"/days/{day}")
    expect(screen.page.get_by_role("alert")).to_contain_text("The OSRM server answered HTTP 404")
    assert screen.api.get(f"/days/{day}").json()["travel"] == {"source": "osrm"}
    screen.button("Plan with estimates").click()
    screen.wait_for_run()
    assert screen.api.get(f"/days/{day}").json()["travel"]["source"] == "estimate"
    assert screen.plan()["unassigned"] == []


def test_doubtful_addresses_are_reviewed_and_a_pin_is_dragged(screen):
    page, village = screen.page, town()
    village.house((500, 500), "Mühlenweg", "3")
    addresses = {
        "sure": "3 muhlenweg",
        "typo": "Mühlnweg 3",
        "vague": "Mühlenweg",
        "lost": "Moon 1",
    }
    for id_, address in addresses.items():
        screen.api.post("/clients", json={"id": id_, "address": address}).raise_for_status()
    page.goto("/address-book/clients")
    screen.button("Find on the map").click()
    add_streets(screen, "Village.osm", village.xml())
    expect(page.get_by_text("1 of 4 addresses found exactly")).to_be_visible()
    page.get_by_role("dialog").get_by_role("button", name="Mühlnweg 3").click()
    assert_accessible(page)

    screen.button("Accept").click()
    x, y = screen.point(page.get_by_role("dialog").get_by_title("Mühlenweg"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 100, y, steps=4)
    page.mouse.up()
    screen.button("Use 3 positions").click()
    expect(page.get_by_text("1 place has")).to_be_visible()

    found = {id_: screen.api.get(f"/clients/{id_}").json() for id_ in addresses}
    pins = [(found[id_]["lat"], found[id_]["lon"]) for id_ in ("sure", "typo", "vague")]
    # At this latitude and zoom, 100 pixels are 77 m.
    assert metres_between(pins, [at(500, 500), at(500, 500), at(577, 500)]).max() < 3
    assert found["lost"].get("lat") is None
