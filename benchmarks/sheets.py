"""How long sheets take to preview, import and refuse, and how smooth their pages are.

python -m benchmarks.sheets [--no-browser]
"""

import argparse
import csv
import io
import random
import shutil
import statistics
import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import httpx
import xlsxwriter
from playwright.sync_api import Page, sync_playwright
from sqlalchemy import delete

from benchmarks.harness.tables import table
from fleetfront.settings import Settings
from fleetfront.store.database import Database
from fleetfront.store.records import ClientRow
from fleetfront.store.tables import DayRow
from tests.support.processes import Server

SIZES = (500, 1000, 2500, 5000)
HEADER = "Order;Customer;Street;No.;Zip;City;Lat;Lon;Window;Duration;Weight;Phone;Notes"
Rows = list[list[Any]]

# Resolves to the milliseconds between frames while STEP runs once a frame.
_FRAMES = """(element) => new Promise((done) => {
  const gaps = [];
  let last = performance.now();
  const frame = () => {
    gaps.push(performance.now() - last);
    last = performance.now();
    STEP;
    gaps.length > 90 ? done(gaps.slice(1)) : requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
})"""
_SCROLL = "element.scrollTop += 100"
_PAN = """element.querySelector(".leaflet-container").dispatchEvent(
  new KeyboardEvent("keydown", {keyCode: gaps.length % 60 < 30 ? 37 : 39, bubbles: true}))"""


def orders(count: int) -> Rows:
    """Every row brings a client of its own, which is the most work for an import."""
    draw = random.Random(count)
    return [HEADER.split(";")] + [
        [
            f"A{n}",
            f"Bäckerei {n}",
            f"Straße {draw.randrange(400)}",
            draw.randrange(1, 200),
            "01067",
            "Dresden",
            round(draw.uniform(51.0, 51.1), 6),
            round(draw.uniform(13.6, 13.9), 6),
            draw.choice(["8-12", "12:00-16:00", "8h30-18h"]),
            draw.randrange(3, 20),
            round(draw.uniform(1, 80), 1),
            f"0351 {draw.randrange(10**6)}",
            draw.choice(["", "Ring twice"]),
        ]
        for n in range(count)
    ]


def as_csv(rows: Rows) -> bytes:
    """As a German Excel saves it."""
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(
        [str(cell).replace(".", ",") if isinstance(cell, float) else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode("cp1252")


def as_xlsx(rows: Rows) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return content.getvalue()


def post(api: httpx.Client, path: str, day: int, sheet: bytes, status: int = 200) -> float:
    start = time.perf_counter()
    answer = api.post(f"/imports/{path}", params={"day_id": day}, files={"file": sheet})
    if answer.status_code != status:
        raise RuntimeError(answer.text[:500])
    return time.perf_counter() - start


def import_times(api: httpx.Client, database: Database) -> tuple[str, int]:
    """The table, and the last day, which has the most orders. Each starts with no clients."""
    lines = []
    for name, write in (("CSV", as_csv), ("XLSX", as_xlsx)):
        for count in SIZES:
            with database.session() as session:
                session.execute(delete(DayRow))
                session.execute(delete(ClientRow))
            day = api.post("/days/new", json={}).json()["id"]
            sheet = write(orders(count))
            times = [post(api, path, day, sheet) for path in ("orders/preview", "orders", "orders")]
            stored = api.get(f"/days/{day}/summary").json()["orders"]
            lines.append([name, f"{stored:,}", *(f"{seconds:.2f}" for seconds in times)])
    return table(["Format", "Rows", "Preview, s", "Import, s", "Import again, s"], lines), day


def oversized() -> Iterator[tuple[str, bytes]]:
    yield "21 MB", b"x" * 21 * 2**20
    yield "60,000 rows, CSV", as_csv(orders(60_000))
    yield "60,000 rows, XLSX", as_xlsx([row[:4] for row in orders(60_000)])
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(201 * 2**20))
    yield "201 MB unpacked", packed.getvalue()


def refusal_times(api: httpx.Client, day: int) -> str:
    lines = [[n, f"{post(api, 'orders/preview', day, data, 413):.2f}"] for n, data in oversized()]
    return table(["File", "Refused after, s"], lines)


def frame_times(page: Page, day: int) -> str:
    page.goto(f"/days/{day}/orders")
    page.get_by_role("link", name="Go to planning").wait_for()
    grid, area = page.get_by_role("table"), page.get_by_role("group", name="Map", exact=True)
    area.locator(".leaflet-container").focus()
    lines = []
    for name, target, step in (
        ("Scrolling the table", grid, _SCROLL),
        ("Panning the map", area, _PAN),
    ):
        before = target.inner_html()
        gaps = target.evaluate(_FRAMES.replace("STEP", step))
        if target.inner_html() == before:
            raise RuntimeError(f"{name} moved nothing.")
        figures = statistics.median(gaps), statistics.quantiles(gaps, n=20)[-1]
        lines.append([name, *(f"{milliseconds:.0f}" for milliseconds in figures)])
    return table([f"{SIZES[-1]:,} orders", "Median frame, ms", "95th percentile, ms"], lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-browser", action="store_true", help="leave out the frame times")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        settings = Settings(data_dir=Path(folder), database_url=None, port=0, tile_url=None)
        server = Server(settings, "--no-worker")
        try:
            server.api.post("/depots", json={"id": "depot", "lat": 51.05, "lon": 13.74})
            server.api.post("/vehicles", json={"id": "van", "count": 150, "start": "depot"})
            times, day = import_times(server.api, Database(settings))
            print(times, refusal_times(server.api, day), sep="\n\n")
            if not args.no_browser:
                with sync_playwright() as playwright:
                    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                    page = browser.new_page(
                        base_url=server.url, viewport={"width": 1366, "height": 768}
                    )
                    print(f"\n{frame_times(page, day)}")
        finally:
            server.kill()


if __name__ == "__main__":
    main()
