from playwright.sync_api import expect

from fleetfront.exports import Format, export
from tests.exports.books import NAMES, named_day, roadbook


def open_from_disk(open_page, tmp_path, names):
    file = tmp_path / "map.html"
    file.write_bytes(export(roadbook(named_day(names)), Format.HTML).content)
    page, requests = open_page(None, offline=True), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(file.as_uri())
    expect(page.locator(".pin")).to_have_count(len(names) + 1)
    assert requests == [file.as_uri()]
    return page


def test_the_map_works_with_no_network_and_shows_names_as_text(open_page, tmp_path):
    names = [*NAMES, "{{7*7}} <img src=x onerror=hit()> ${hit()}"]
    page = open_from_disk(open_page, tmp_path, names)
    expect(page.get_by_role("heading")).to_have_text(names[0])
    expect(page.locator(".leaflet-control-layers")).to_contain_text(names[-1])
    for number, name in enumerate(names, 1):
        page.locator(".leaflet-marker-icon").nth(number).dispatch_event("mouseover")
        expect(page.locator(".leaflet-tooltip > b").last).to_have_text(f"{number}. {name}")
    expect(page.locator("img")).to_have_count(0)


def test_the_map_shows_a_route_of_200_stops(open_page, tmp_path):
    page = open_from_disk(open_page, tmp_path, [f"Shop {n}" for n in range(200)])
    expect(page.locator(".pin").last).to_have_text("200")
