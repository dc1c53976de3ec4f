"""How quickly the planning screen answers: python -m benchmarks.page [DAYS_FOLDER]

It serves the built page on a temporary installation and drives it in headless Chromium, on
groceries-200.json from the folder (or a generated day of that size) and on 5,000 generated orders.
"""

import argparse
import json
import shutil
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright

from fleetfront.settings import Settings
from fleetfront_solver import demos
from tests.browser.conftest import LAPTOP, QUIET_FLAGS
from tests.support.processes import Server, wait_for

REPEATS = 7
NEXT_FRAME = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
SHOWN = ".plan-bar[data-plan]"


def until_drawn(page: Page, action: Callable[[], object]) -> float:
    """Milliseconds from the start of an action to the end of the frame after it."""
    start = time.perf_counter()
    action()
    page.evaluate(NEXT_FRAME)
    return 1000 * (time.perf_counter() - start)


def measure(page: Page, server: Server, day: dict[str, Any]) -> dict[str, float]:
    day_id = server.api.post("/days", json=day).raise_for_status().json()["id"]
    page.goto(f"{server.url}/days/{day_id}")
    plan = page.get_by_role("button", name="Plan", exact=True)
    plan.click(trial=True)
    figures = {
        "Pressing Plan to the first plan drawn": until_drawn(
            page, lambda: (plan.click(), page.wait_for_selector(SHOWN))
        )
    }
    page.wait_for_url("**plan=*")

    def next_plan(_: int) -> None:
        shown = page.get_attribute(SHOWN, "data-plan")
        chart = page.get_by_role("slider")
        is_last = chart.get_attribute("aria-valuenow") == chart.get_attribute("aria-valuemax")
        chart.press("Home" if is_last else "ArrowRight")
        page.wait_for_selector(f"{SHOWN}:not([data-plan='{shown}'])")

    def pan(step: int) -> None:
        page.mouse.move(500, 300)
        page.mouse.down()
        page.mouse.move(500 + (-1) ** step * 40, 300)
        page.mouse.up()

    actions: dict[str, Callable[[int], object]] = {
        "Arrow key to the next plan drawn": next_plan,
        "Highlighting a route": lambda step: page.mouse.move(120, 540 + 28 * (step % 4)),
        "Panning the map": pan,
    }
    if page.get_by_role("slider").get_attribute("aria-valuemax") == "1":
        del actions["Arrow key to the next plan drawn"]
    for name, action in actions.items():
        times = []
        for step in range(REPEATS):
            page.wait_for_timeout(400)
            times.append(until_drawn(page, lambda: action(step)))  # noqa: B023
        figures[name] = statistics.median(times)
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    folder = parser.parse_args().folder
    small = json.loads((folder / "groceries-200.json").read_text()) if folder else None
    days = {"200 orders": small or demos.groceries(200), "5,000 orders": demos.groceries(5000)}
    with tempfile.TemporaryDirectory() as data, sync_playwright() as playwright:
        server = Server(Settings(data_dir=Path(data), port=0, tile_url=None))
        try:
            wait_for(lambda: server.api.get("/health").json()["solver"] == "ready", "the solver")
            chromium = shutil.which("chromium")
            browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_FLAGS)
            page = browser.new_page(viewport=LAPTOP)
            page.set_default_timeout(120_000)
            columns = [measure(page, server, day) for day in days.values()]
        finally:
            server.kill()
    print(f"| | {' | '.join(days)} |\n|---|---|---|")
    for name in columns[0]:
        cells = (f"{c[name]:,.0f} ms" if name in c else "only one plan" for c in columns)
        print(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
