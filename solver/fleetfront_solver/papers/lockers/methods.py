"""The greedy heuristic, and the two searches that start from its front."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from fleetfront_solver.papers.lockers.genetic import genetic_algorithm, reproduce, scramble
from fleetfront_solver.papers.lockers.giant_tour import tour_of
from fleetfront_solver.papers.lockers.greedy import greedy_front, list_insertions, pack_the_rest
from fleetfront_solver.papers.lockers.tabu import tabu_search, try_swaps
from fleetfront_solver.papers.population import Population
from fleetfront_solver.papers.run import Run
from fleetfront_solver.search.job import Job

ENTRIES = (list_insertions, pack_the_rest, try_swaps, scramble, reproduce)

Search = Callable[[Run, Population], None]


def greedy(job: Job) -> None:
    _improve(job)


def tabu(job: Job) -> None:
    _improve(job, tabu_search)


def genetic(job: Job) -> None:
    _improve(job, genetic_algorithm)


def both(job: Job) -> None:
    """Side by side on two threads. On one, each in turn has half of the time."""
    _improve(job, tabu_search, genetic_algorithm)


def _improve(job: Job, *searches: Search) -> None:
    with Run(job, tour_of) as building:
        start = greedy_front(building)
        building.record(start)
    if not searches or job.is_over:
        return
    threads = min(job.settings.threads, len(searches))
    evaluations = ((job.settings.evaluations or math.inf) - sum(job.steps)) / len(searches)
    with ExitStack() as runs, ThreadPoolExecutor(threads, "fleetfront-search") as pool:
        futures = []
        for index, (search, rng) in enumerate(zip(searches, job.rng.spawn(2), strict=False)):
            share = (index // threads + 1) * threads / len(searches)
            run = runs.enter_context(Run(job, tour_of, rng, index % threads, share, evaluations))
            run.record(start)
            futures.append(pool.submit(search, run, start))
        for future in futures:
            future.result()
