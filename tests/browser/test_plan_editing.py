"""Adjusting a plan by hand, with the pointer and with the keyboard."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser.axe import assert_accessible
from tests.browser.planning_screen import PlanningScreen

# Two depots far apart, so the shortest plan gives each van the work near its own. The windows
# settle the order: west does a, b; east does c, then the shipment.
DAY = {
    "depots": [{"id": "west depot", "x": 0, "y": 0}, {"id": "east depot", "x": 60, "y": 0}],
    "clients": [
        {"id": "A", "x": 0, "y": 10, "windows": [["8:00", "8:30"]]},
        {"id": "B", "x": 10, "y": 10},
        {"id": "C", "x": 60, "y": 10, "windows": [["8:00", "8:30"]]},
        {"id": "D", "x": 70, "y": 10},
        {"id": "E", "x": 70, "y": 0},
    ],
    "vehicles": [
        {"id": side, "start": f"{side} depot", "shift": ["8:00", "18:00"]}
        for side in ("west", "east")
    ],
    "orders": [
        *({"id": to.lower(), "to": to, "service": 30} for to in "ABC"),
        {"id": "box", "from": "D", "to": "E", "service": 30, "pickup_service": 30},
    ],
    "travel": {"source": "plane"},
}
PLANNED = {"west": ["A", "B"], "east": ["C", "D", "E"]}


@pytest.fixture
def screen(page, served):
    screen = PlanningScreen(page, served)
    screen.open(DAY, objectives=["distance", "total_time"])
    assert places(screen) == PLANNED
    return screen


def places(screen):
    return {r["vehicle"]: [stop["place"] for stop in r["stops"]] for r in screen.plan()["routes"]}


@contextmanager
def new_plan(screen):
    """Waits until what is done inside has put another plan on screen."""
    before = screen.bar.get_attribute("data-plan")
    yield
    expect(screen.bar).not_to_have_attribute("data-plan", before)


def pick_up(screen, source):
    x, y = screen.point(source)
    screen.page.mouse.move(x, y)
    screen.page.mouse.down()
    screen.page.mouse.move(x + 8, y)


def drag(screen, source, target, **where):
    with new_plan(screen):
        pick_up(screen, source)
        screen.page.mouse.move(*screen.point(target, **where))
        screen.page.mouse.up()


def test_stops_are_dragged_between_routes_and_the_unassigned(page, screen):
    # Before it is dropped, a stop shows its price; Escape puts it back.
    pick_up(screen, screen.block("west", 1))
    page.mouse.move(*screen.point(screen.block("east", 0), across=0.1))
    expect(page.get_by_role("tooltip")).to_contain_text("breaks 1 rule")
    page.keyboard.press("Escape")
    page.mouse.up()

    drag(screen, screen.block("east", 1), screen.block("west", 1), across=0.9)
    assert places(screen) == {"west": ["A", "B", "D", "E"], "east": ["C"]}
    expect(screen.chart.locator(".dot.edited")).to_have_count(1)

    drag(screen, screen.block("west", 1), page.get_by_role("tab", name="Unassigned"))
    assert [entry["order"] for entry in screen.plan()["unassigned"]] == ["b"]
    left_out = screen.tab("Unassigned").get_by_role("option")
    drag(screen, left_out, screen.block("east", 0), across=0.9)
    assert places(screen) == {"west": ["A", "D", "E"], "east": ["C", "B"]}

    screen.button("east").click()
    stops = page.get_by_role("listbox").get_by_role("option")
    drag(screen, stops.nth(1), stops.nth(0), down=0.2)
    assert places(screen)["east"] == ["B", "C"]
    (broken,) = screen.plan()["routes"][1]["violations"]
    expect(stops.nth(1)).to_contain_text(broken["message"])
    expect(screen.button("1 broken rule")).to_be_visible()
    assert_accessible(page)


def test_the_keyboard_moves_undoes_and_finds_the_best_place(page, screen):
    stops = screen.tab("Stops").get_by_role("listbox")
    stops.press("ArrowDown")
    for key, west in [
        ("Alt+ArrowDown", ["B", "A"]),
        ("Control+z", ["A", "B"]),
        ("Control+Shift+z", ["B", "A"]),
        ("Delete", ["B"]),
    ]:
        with new_plan(screen):
            page.keyboard.press(key)
        assert places(screen)["west"] == west

    left_out = screen.tab("Unassigned").get_by_role("listbox")
    left_out.press("Home")
    left_out.press("Enter")
    best = page.get_by_role("dialog").get_by_role("button", name="west, stop 1")
    expect(best).to_contain_text("5.9 km more")  # 10 + 10 + √200 in place of 2 √200
    assert_accessible(page)
    with new_plan(screen):
        best.press("Enter")
    assert places(screen) == PLANNED


def test_planning_again_keeps_a_locked_order_and_a_frozen_route(page, screen):
    drag(screen, screen.block("west", 1), screen.block("east", 2), across=0.9)
    page.mouse.click(*screen.point(screen.block("east", 3)))
    screen.button("Lock").click()
    expect(page.get_by_text("Planning keeps 1 locked order")).to_be_visible()
    screen.plan_for(0.3)
    assert "B" in places(screen)["east"]

    screen.button("Release all").click()
    expect(screen.button("Release all")).to_be_hidden()
    frozen = places(screen)["east"]
    screen.button("Freeze").click()
    expect(screen.lane("east").get_by_role("img", name="Frozen")).to_be_visible()
    screen.plan_again()
    assert places(screen)["east"] == frozen

    screen.button("Unfreeze").click()
    expect(screen.button("Freeze")).to_be_visible()
    screen.plan_again()
    assert places(screen) == PLANNED
