"""Comparing, publishing, re-planning and reporting, and the driver's page on a phone."""

import re
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from tests.browser.axe import assert_accessible
from tests.dispatch.days import ok, routes_of, street_day
from tests.support.processes import wait_for

PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
IS_KEPT = """navigator.serviceWorker.ready
    .then(() => caches.match(location.href, {ignoreVary: true})).then(Boolean)"""
# Chromium's offline mode can lapse for a moment while a service worker reloads the page.
WEAK_SIGNAL = """{
    const send = window.fetch.bind(window);
    window.fetch = (...request) =>
        sessionStorage.noSignal ? Promise.reject(new TypeError("No signal")) : send(...request);
}"""
MARKUP = "<img src=x onerror=hit()> Żabka"


@pytest.fixture
def day(served):
    """A planned day, with an edited plan in which van-1 has A, B and C, and van-2 has D and E."""
    file = street_day() | {"date": None, "travel": {"source": "estimate"}}
    for place in file["depots"] + file["clients"]:
        place.update(lat=52.2 + place.pop("y"), lon=21 + place.pop("x") / 200)
    file["clients"][0]["name"] = MARKUP
    api = served.api
    url = f"/days/{ok(api.post('/days', json=file))['id']}"
    run = ok(api.post(f"{url}/runs", json={"iterations": 1, "objectives": ["total_time"]}))["id"]
    served.wait_for_run(run)
    found = ok(api.get(f"/runs/{run}/front"))["recommended"]

    def edit(**routes):
        body = {"routes": [route.model_dump() for route in routes_of(file, **routes)]}
        return ok(api.post(f"/plans/{found}/edits", json=body))["id"]

    def publish(plan, **body):
        ok(api.post(f"{url}/publications", json={"plan": plan, **body}))

    return SimpleNamespace(
        file=file,
        url=url,
        plan=edit(van_1="A B C", van_2="D E"),
        edit=edit,
        publish=publish,
        address=lambda plan: f"{url}?run={run}&plan={plan}",
        link=lambda: ok(api.get(f"{url}/driver-links"))[0]["path"],
    )


def open_dialog(page, button):
    page.get_by_role("button", name=button, exact=True).click()
    return page.get_by_role("dialog")


def test_publishing_asks_about_broken_rules_and_about_a_colleagues_version(page, day):
    page.goto(day.address(day.edit(van_1="A B C D E")))
    dialog = open_dialog(page, "Publish")
    expect(dialog).to_contain_text("This plan breaks")
    expect(dialog.get_by_role("button", name="Publish version 1")).to_be_disabled()
    dialog.get_by_label("publish anyway").check()

    day.publish(day.plan)
    dialog.get_by_role("button", name="Publish version 1").click()
    expect(dialog.get_by_role("alert")).to_contain_text("Version 1 was published in the meantime")
    expect(dialog.get_by_role("row", name="van-2")).to_contain_text("Gives up D, E")
    assert_accessible(page)
    dialog.get_by_label("publish anyway").check()
    dialog.get_by_role("button", name="Publish version 2").click()

    dialog = open_dialog(page, "Published, version 2")
    assert_accessible(page)
    dialog.get_by_role("button", name="Open version 1").click()
    expect(page).to_have_url(re.compile(f"plan={day.plan}$"))


def test_a_plan_is_compared_with_the_published_one_and_exported(page, day):
    day.publish(day.plan)
    page.goto(day.address(day.edit(van_1="B C", van_2="A D E")))
    expect(page.get_by_role("button", name="Versions")).to_be_visible()
    dialog = open_dialog(page, "Compare")
    moved = dialog.get_by_role("region", name="Orders that change hands").get_by_role("cell")
    expect(moved).to_have_text(["A", MARKUP, "van-1", "van-2"])
    assert_accessible(page)
    page.keyboard.press("Escape")

    dialog = open_dialog(page, "Export")
    dialog.get_by_label("For").select_option("van-2")
    assert_accessible(page)
    with page.expect_download() as download:
        dialog.get_by_role("button", name="PDF").click()
    assert download.value.suggested_filename == "Monday-van-2.pdf"
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_replanning_says_what_changes_for_whom(page, served, day):
    day.publish(day.plan)
    day.file["orders"].append({"id": "N", "to": "c", "size": 1})
    ok(served.api.put(day.url, json=day.file))
    page.goto(day.address(day.plan))
    dialog = open_dialog(page, "Re-plan")
    expect(dialog).to_contain_text("1 new order: N")
    dialog.get_by_label("Time now").fill("8:05")
    dialog.get_by_label("State of van-2").select_option("unloaded")
    assert_accessible(page)

    def with_a_short_search(route):
        route.continue_(post_data=route.request.post_data_json | {"iterations": 1})

    page.route("**/replan", with_a_short_search, times=1)
    dialog.get_by_role("button", name="Plan the rest of the day").click()
    expect(dialog.get_by_role("row", name="van-2")).to_contain_text("No longer has a route")
    expect(dialog.get_by_role("row", name="van-3")).to_contain_text(re.compile("Takes on .*N"))
    expect(dialog).to_contain_text("Nothing changes for 1 driver")
    dialog.get_by_role("button", name="Review the new plan").click()
    expect(page).not_to_have_url(re.compile(f"plan={day.plan}$"))
    open_dialog(page, "Publish").get_by_role("button", name="Publish version 2").click()
    expect(page.get_by_role("button", name="Published, version 2")).to_be_visible()


def test_a_driver_reports_from_a_phone_with_and_without_a_signal(open_page, page, served, day):
    day.publish(day.plan)
    phone = open_page(served.url, **PHONE)
    phone.add_init_script(WEAK_SIGNAL)
    phone.goto(day.link())
    first, second = (phone.get_by_role("listitem").nth(index) for index in (1, 2))
    expect(first.get_by_role("heading")).to_have_text(MARKUP)
    expect(first.get_by_role("link", name="Navigate")).to_have_attribute(
        "href", re.compile(r"destination=52\.2%2C21\.05&")
    )
    assert phone.evaluate("document.documentElement.scrollWidth") == 360
    first.get_by_role("button", name="Done").tap()
    expect(first).to_contain_text("Done at")

    wait_for(lambda: phone.evaluate(IS_KEPT), "the phone to keep a copy of the page")
    phone.evaluate("sessionStorage.noSignal = 'yes'")
    phone.context.set_offline(True)
    second.get_by_role("button", name="Failed").tap()
    phone.get_by_label("What happened?").fill("Shutters down")
    phone.get_by_role("button", name="Report as failed").tap()
    expect(second).to_contain_text("Failed, not sent yet")
    phone.reload()
    expect(second).to_contain_text("Failed, not sent yet")
    expect(phone.get_by_role("status")).to_contain_text("1 report saved on this phone")
    assert_accessible(phone)
    assert len(ok(served.api.get(f"{day.url}/progress"))["stops"]) == 1

    phone.close()
    phone.context.set_offline(False)
    reopened, sent = phone.context.new_page(), []
    reopened.on("request", lambda request: request.method == "POST" and sent.append(request))
    reopened.goto(day.link())
    expect(reopened.get_by_role("listitem").nth(2)).to_contain_text("Failed at")
    assert len(sent) == 1

    page.goto(f"{day.url}/report")
    expect(page.get_by_role("row", name="Shutters down")).to_contain_text("Failed")
    assert_accessible(page)

    page.goto(day.url)
    lane = page.locator(".timeline-row[data-vehicle='van-1']")
    expect(lane.locator(".block")).to_have_class([re.compile(c) for c in ("done", "failed", ".")])
    expect(lane).to_contain_text("2/3")
    dialog = open_dialog(page, "Drivers")
    expect(dialog).to_contain_text("FLEETFRONT_PUBLIC_URL")
    row = dialog.get_by_role("row", name="van-1")
    expect(row).to_contain_text("1 of 3 done")
    assert_accessible(page)
    row.get_by_role("button", name="Revoke").click()
    page.get_by_role("button", name="Revoke link").click()
    expect(row).to_contain_text("Revoked")
    reopened.reload()
    expect(reopened.get_by_role("heading", name="This link does not work")).to_be_visible()
