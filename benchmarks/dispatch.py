"""Times hand edits and exports on generated days of 1,000 orders, through a real server.

    python -m benchmarks.dispatch [--orders N]

It needs no data. Times are whole HTTP requests on loopback, with the solver already compiled.
"""

import argparse
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any

import httpx

from fleetfront.exports import Format
from fleetfront.settings import Settings
from fleetfront_solver import compile_kernels
from fleetfront_solver.demos.mixed_fleet import mixed_fleet
from fleetfront_solver.demos.recipes import groceries
from tests.support.processes import Server

Json = dict[str, Any]
MOVES = 40


def timed(api: httpx.Client, method: str, url: str, **options: Any) -> tuple[httpx.Response, float]:
    start = time.perf_counter()
    response = api.request(method, url, **options).raise_for_status()
    return response, time.perf_counter() - start


def published_plan(server: Server, day: Json) -> Json:
    api = server.api
    day_url = f"/days/{api.post('/days', json=day).raise_for_status().json()['id']}"
    run = api.post(f"{day_url}/runs", json={"time_limit": 3}).raise_for_status().json()["id"]
    server.wait_for_run(run)
    plan = api.get(f"/runs/{run}/front").json()["recommended"]
    api.post(f"{day_url}/publications", json={"plan": plan}).raise_for_status()
    return api.get(f"/plans/{plan}").json()


def random_move(plan: Json, rng: Random) -> Json:
    source, target = rng.choice(plan["routes"]), rng.choice(plan["routes"])
    stop = rng.choice([index for index, stop in enumerate(source["stops"]) if stop["order"]])
    to = {"to_vehicle": target["vehicle"], "to_index": rng.randrange(len(target["stops"]))}
    return {"vehicle": source["vehicle"], "stop": stop, **to}


def spread(seconds: list[float]) -> str:
    return f"{1000 * statistics.median(seconds):.0f} ms / {1000 * max(seconds):.0f} ms"


def editing(api: httpx.Client, plan: Json, day: Json) -> Iterator[tuple[str, str]]:
    rng, url = Random(0), f"/plans/{plan['id']}"
    drags = [
        timed(api, "POST", f"{url}/edits", json={"move": random_move(plan, rng)})[1]
        for _ in range(MOVES + 1)
    ]
    yield "First edit of a run", f"{1000 * drags[0]:.0f} ms"
    yield "Later edits, saved: median / slowest", spread(drags[1:])
    searches = [
        timed(api, "GET", f"{url}/best-places", params={"order": order["id"]})[1]
        for order in rng.sample(day["orders"], MOVES)
    ]
    yield "Best places: median / slowest", spread(searches)


def exporting(api: httpx.Client, plan: Json) -> Iterator[tuple[str, str]]:
    """Each is the server's first export in that format, unless an earlier day came before."""
    total = 0.0
    for name in Format:
        response, seconds = timed(api, "GET", f"/plans/{plan['id']}/export?format={name}")
        total += seconds
        yield f"{name.upper()}, all drivers", f"{seconds:.2f} s, {len(response.content) // 1000} kB"
    yield "All six formats", f"{total:.2f} s"


def measure(server: Server, day: Json) -> dict[str, str]:
    plan = published_plan(server, day)
    size = f"{len(plan['routes'])}, {sum(len(route['stops']) for route in plan['routes']):,}"
    return dict(
        [("Routes, stops", size), *editing(server.api, plan, day), *exporting(server.api, plan)]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--orders", type=int, default=1000)
    orders = parser.parse_args().orders
    compile_kernels()
    with tempfile.TemporaryDirectory() as folder:
        server = Server(Settings(data_dir=Path(folder), port=0, public_url="https://example.com"))
        try:
            columns = [measure(server, day) for day in (groceries(orders), mixed_fleet(orders))]
        finally:
            server.kill()
    print(f"| {orders:,} orders | Groceries | Mixed fleet |\n|---|---|---|")
    for label in columns[0]:
        print(f"| {label} | {' | '.join(column[label] for column in columns)} |")


if __name__ == "__main__":
    main()
