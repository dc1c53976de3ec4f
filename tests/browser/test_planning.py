"""Planning a day, from opening it to the drivers' roadmaps."""

import re

import pytest
from playwright.sync_api import expect

from fleetfront_solver import demos
from tests.browser.axe import assert_accessible
from tests.browser.planning_screen import PlanningScreen


@pytest.fixture
def screen(page, served):
    return PlanningScreen(page, served)


def test_the_demo_is_planned_browsed_aimed_at_and_downloaded(page, screen):
    page.goto("/days")
    page.get_by_role("button", name="200 shops, 4 depots").click()
    expect(page.get_by_text("Travel times are estimates")).to_be_visible()

    # Plans show while the search goes on, and stopping it keeps them.
    screen.start(seconds=120)
    expect(screen.chart.locator(".dot").nth(2)).to_be_attached()
    expect(page.get_by_role("progressbar", name="Planning")).to_be_visible()
    screen.button("Stop").click()
    screen.wait_for_run()
    assert screen.run()["status"] == "cancelled"
    assert page.evaluate("document.querySelector('main').scrollHeight") == 768
    assert_accessible(page)

    front = screen.api.get(f"/runs/{screen.named('run')}/front").json()
    first, second = front["plans"][:2]
    page.mouse.click(*screen.point(screen.chart.locator(f"[data-plan='{first['id']}']")))
    expect(page).to_have_url(re.compile(rf"plan={first['id']}$"))
    hours, minutes = divmod(round(first["values"]["total_time"]), 60)
    expect(screen.bar).to_contain_text(f"{hours} h {minutes} min" if minutes else f"{hours} h")
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile(rf"plan={second['id']}$"))
    page.reload()
    expect(screen.chart).to_have_attribute("aria-valuenow", "2")

    page.mouse.click(*screen.point(screen.chart.locator(".plot-area"), 0.98, 0.02))
    expect(screen.chart.locator(".region").first).to_be_attached()
    page.get_by_role("textbox", name="Total working time").fill("75 h 30")
    earlier = screen.named("run")
    screen.plan_for(0.5)
    run = screen.run()
    assert (run["from_run"], run["reference"][0]) == (earlier, 75 * 60 + 30)
    assert run["reference"][1] > first["values"]["balance"]
    expect(screen.chart.locator(".dot.earlier")).to_have_count(len(front["plans"]))

    page.go_back()
    expect(screen.chart).to_have_attribute("aria-valuenow", "2")
    screen.button("Export").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="PDF").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_four_objectives_get_an_axis_each_and_profit_gets_its_shares(page, screen):
    objectives = ["profit", "unfairness", "total_time", "vehicles"]
    screen.open(demos.couriers(agents=3, cities=8, hours=24), objectives=objectives)
    expect(screen.chart.locator(".axis")).to_have_count(4)

    shown = screen.plan()
    page.mouse.click(*screen.point(screen.chart.locator("[data-objective=profit]"), down=0.01))
    aim = float(page.get_by_role("textbox", name="Profit").input_value().replace(",", ""))
    assert aim > shown["values"]["profit"]
    vehicles = page.get_by_role("textbox", name="Vehicles")
    expect(vehicles).to_have_value(f"{shown['values']['vehicles']:.0f}")

    route = shown["routes"][0]
    share = (route["reward"] - route["cost"]) / shown["values"]["profit"]
    expect(screen.tab("Shares").get_by_role("row").nth(1)).to_contain_text(f"{share:.1%}")
    assert_accessible(page)


def test_a_day_without_coordinates_has_its_timeline_reasons_and_goes_out_of_date(page, screen):
    day = {
        "depots": [{"id": "yard"}],
        "clients": [{"id": "mill", "name": "<b>Mill</b>"}],
        "vehicles": [{"id": "cart", "start": "yard", "capacity": 5, "shift": ["8:00", "17:00"]}],
        "orders": [
            {"id": "grain", "to": "mill", "size": 2, "service": 30, "due": "8:45"},
            {"id": "millstone", "to": "mill", "size": 50},
        ],
        "travel": {"source": "matrix", "places": ["yard", "mill"], "minutes": [[0, 20], [25, 0]]},
    }
    day_id = screen.open(day, objectives=["total_time"])
    expect(page.get_by_text("No map for this day")).to_be_visible()
    expect(screen.lane("cart")).to_contain_text("1 h 15 min40%")

    page.mouse.move(*screen.point(screen.block("cart", 0)))
    expect(page.get_by_role("tooltip")).to_contain_text(
        re.compile(r"<b>Mill</b>.*8:20–8:50.*5 min late")  # noqa: RUF001
    )
    (left_out,) = screen.plan()["unassigned"]
    entry = screen.tab("Unassigned").get_by_role("option")
    expect(entry).to_contain_text(left_out["reason"])
    expect(entry).to_contain_text(left_out["remedy"])

    day["orders"].pop()
    screen.api.put(f"/days/{day_id}", json=day).raise_for_status()
    page.reload()
    expect(screen.bar).to_contain_text("Out of date")


def test_a_warning_offers_its_fix_before_planning(page, screen):
    day = {
        "depots": [{"id": "dairy", "x": 0, "y": 0}],
        "clients": [{"id": "hotel", "x": 5, "y": 0}],
        "vehicles": [{"id": "float", "start": "dairy", "shift": ["22:00", "06:00"]}],
        "orders": [{"id": "milk", "to": "hotel", "windows": [["01:00", "02:00"]]}],
        "travel": {"source": "plane"},
    }
    day_id = screen.api.post("/days", json=day).json()["id"]
    page.goto(f"/days/{day_id}")
    screen.button("Review").click()
    page.get_by_role("button", name="Move to the next day").click()
    expect(screen.button("Review")).to_be_hidden()
    assert screen.api.get(f"/days/{day_id}").json()["orders"][0]["windows"] == [[1500, 1560]]


def test_a_run_waits_in_the_queue_when_no_worker_runs(open_page, serve):
    server = serve("--no-worker")
    day_id = server.api.post("/demos/rebalancing").json()["id"]
    for _ in range(2):
        server.api.post(f"/days/{day_id}/runs", json={}).raise_for_status()
    page = open_page(server.url)
    page.goto(f"/days/{day_id}")
    expect(page.get_by_text("No worker is running")).to_be_visible()
    expect(page.get_by_text("behind 1 other")).to_be_visible()
    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_text("Stopped before any plan")).to_be_visible()
