"""A bounded load test of a real server and worker on loopback, on SQLite and on PostgreSQL.

    python -m benchmarks.load FOLDER

FOLDER holds groceries-200.json. Every setting is at its default, and accounts are on.
"""

import argparse
import json
import random
import re
import resource
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any

import httpx
import numpy as np
import psutil

from fleetfront.settings import Settings
from fleetfront.store.database import Database
from tests.support.accounts import add_user
from tests.support.days import small_day, start_run, upload
from tests.support.processes import Server, wait_for
from tests.support.runs import wait_for_progress, wait_until, wait_until_done
from tests.support.services import Postgres, Redis

Figures = dict[str, str]
USERS = 20
PAUSE_SECONDS = (0.25, 0.75)
RUN_SECONDS = 10
QUEUED_RUNS = 50
MEMORY_CAP = 2**30


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    day = json.loads((parser.parse_args().folder / "groceries-200.json").read_text())
    laptop = measure(day)
    with closing(Postgres()) as postgres, closing(Redis()) as redis:
        team = measure(day, database_url=postgres.new_database(), broker_url=redis.url)
    print("| | SQLite | PostgreSQL and Redis |\n|---|---|---|")
    for name in laptop:
        print(f"| {name} | {laptop[name]} | {team[name]} |")


def measure(day: dict[str, Any], **stack: Any) -> Figures:
    with ExitStack() as cleanup:
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        settings = Settings(data_dir=folder, port=0, **stack)
        server = Server(settings)
        cleanup.callback(server.kill)
        with closing(Database(settings)) as database:
            server.api.headers.update(add_user(database, "admin"))
        day_id = upload(server.api, day)
        wait_for(lambda: server.api.get("/health").json()["solver"] == "ready", "the solver", 900)
        return (
            first_plans(server, day_id)
            | browsing(server, day_id)
            | many_runs(server, day_id)
            | recovery(server, day_id)
            | refusals(server)
        )


def follow(api: httpx.Client, run_id: int) -> tuple[float, float]:
    """When the first plan had been fetched, as the page fetches it, and when the run ended."""
    first = None
    with api.stream("GET", f"/runs/{run_id}/events") as events:
        for line in events.iter_lines():
            if first is None and (plan := re.search(r'"recommended":(\d+)', line)):
                api.get(f"/plans/{plan[1]}").raise_for_status()
                first = time.monotonic()
    assert first is not None
    return first, time.monotonic()


def first_plans(server: Server, day_id: int) -> Figures:
    """The worker's very first run, which is its slowest."""
    pressed = time.monotonic()
    first, end = follow(server.api, start_run(server.api, day_id, time_limit=3))
    return {
        "From the request to the first plan": f"{first - pressed:.2f} s",
        "From the request to the end, less the time limit": f"{end - pressed - 3:.2f} s",
    }


def browsing(server: Server, day_id: int) -> Figures:
    earlier = server.api.get(f"/days/{day_id}/runs").json()["items"][0]["id"]
    plan = server.api.get(f"/runs/{earlier}/front").json()["recommended"]
    run = start_run(server.api, day_id, time_limit=RUN_SECONDS)
    paths = [
        *("/health", "/days", "/clients", f"/plans/{plan}", f"/plans/{plan}/geometry"),
        *(f"/days/{day_id}{part}" for part in ("?matrix=false", "/summary", "/options", "/runs")),
        *(f"/runs/{run}{part}" for part in ("", "/front", "/day?matrix=false")),
    ]
    deadline = time.monotonic() + RUN_SECONDS

    def browse(user: int) -> list[tuple[float, int]]:
        chance, reads = random.Random(user), []
        while time.monotonic() < deadline:
            time.sleep(chance.uniform(*PAUSE_SECONDS))
            response = server.api.get(chance.choice(paths))
            reads.append((response.elapsed.total_seconds() * 1000, response.status_code))
        return reads

    with ThreadPoolExecutor(2 * USERS) as users:
        watching = [users.submit(follow, server.api, run) for _ in range(USERS)]
        reads = [read for reads in users.map(browse, range(USERS)) for read in reads]
    errors = sum(status != 200 for _, status in reads) + sum(bool(w.exception()) for w in watching)
    median, p95 = np.percentile([milliseconds for milliseconds, _ in reads], [50, 95])
    return {
        f"Reads by {USERS} users in a run: median, 95th percentile": f"{median:.0f}, {p95:.0f} ms",
        "Reads, and errors among them": f"{len(reads)}, {errors}",
    }


def many_runs(server: Server, day_id: int) -> Figures:
    with ThreadPoolExecutor(QUEUED_RUNS) as senders:
        sent = [
            senders.submit(start_run, server.api, day_id, time_limit=0.2, seed=seed)
            for seed in range(QUEUED_RUNS)
        ]
    runs, megabytes = sorted(future.result() for future in sent), []
    for run in runs:
        wait_until_done(server.api, run)
        megabytes.append(worker_of(server).memory_info().rss / 2**20)
    starts = Counter(map(int, re.findall(r"run=(\d+) job=\d+ Started", server.output)))
    return {
        f"Of {QUEUED_RUNS} runs queued at once, done after one start": str(
            sum(starts[run] == 1 for run in runs)
        ),
        "Worker memory after the 10th, 30th and 50th": ", ".join(
            f"{megabytes[n - 1]:.0f}" for n in (10, 30, 50)
        )
        + " MB",
    }


def recovery(server: Server, day_id: int) -> Figures:
    run_id = start_run(server.api, day_id, time_limit=600)
    wait_until(server.api, run_id, lambda run: run["plans"])
    worker_of(server).kill()
    killed = time.monotonic()
    wait_for_progress(server.api, wait_until(server.api, run_id, lambda run: run["attempts"] > 1))
    seconds = time.monotonic() - killed
    server.api.post(f"/runs/{run_id}/cancel")
    return {"From killing the worker to the run searching again": f"{seconds:.0f} s"}


def refusals(server: Server) -> Figures:
    """The server may use 1 GB more than it has mapped so far."""
    process = psutil.Process(server.process.pid)
    cap = process.memory_info().data + MEMORY_CAP
    process.rlimit(resource.RLIMIT_DATA, (cap, cap))
    bodies = [
        b" " * 2**26,
        b"[" * 2**24,
        b"[" + b"{}," * 10_000_000 + b"{}]",
        b"[" + b"0.5," * 8_000_000 + b"0]",
        json.dumps(small_day(shops=100_000)).encode(),
        json.dumps(small_day(vehicles=[{"id": "van", "start": "D", "count": 10**9}])).encode(),
    ]
    answers = [server.api.post("/days", content=body) for body in bodies]
    refused = sum(answer.status_code in (413, 422) for answer in answers)
    slowest = max(answer.elapsed.total_seconds() for answer in answers)
    name = f"Of {len(bodies)} oversized uploads, refused within 1 GB; the slowest"
    return {name: f"{refused}; {slowest:.1f} s"}


def worker_of(server: Server) -> psutil.Process:
    [worker] = psutil.Process(server.process.pid).children()
    return worker


if __name__ == "__main__":
    main()
