"""Runs pieces of work side by side, each on a thread's own annealer."""

import queue
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from fleetfront_solver.kernels.state import Tactics
from fleetfront_solver.search.annealer import Annealer
from fleetfront_solver.search.archive import Individual
from fleetfront_solver.search.job import Job
from fleetfront_solver.search.partition import Routes

Work = Callable[[Annealer, np.random.Generator], None]


class Crew:
    def __init__(self, job: Job, neighbours: np.ndarray, tactics: Tactics) -> None:
        self._job, self.size = job, job.settings.threads
        self.annealers = [Annealer(job, n, neighbours, tactics) for n in range(self.size)]
        self._idle: queue.SimpleQueue[Annealer] = queue.SimpleQueue()
        for annealer in self.annealers:
            self._idle.put(annealer)
        self.pooled: list[Routes] = []
        self._threads = ThreadPoolExecutor(self.size, "fleetfront-search")

    def __enter__(self) -> "Crew":
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown(cancel_futures=True)

    def run(self, works: Sequence[Work]) -> list[list[Individual]]:
        """Each work's harvest, in order. All of them go to the job's archive too."""
        seeds = self._job.rng.integers(2**63, size=len(works)).tolist()
        outcomes = list(self._threads.map(self._do, works, seeds))
        harvests = [harvest for harvest, _ in outcomes]
        self.pooled += [routes for _, routes in outcomes if routes and len(routes.routes)]
        self._job.archive.add([individual for harvest in harvests for individual in harvest])
        self._job.previews.clear()
        return harvests

    def _do(self, work: Work, seed: int) -> tuple[list[Individual], Routes | None]:
        known = self._job.archive.members
        if known and self._job.remaining == 0:
            return known[:1], None
        annealer = self._idle.get()
        try:
            annealer.begin(seed, known)
            work(annealer, np.random.default_rng(seed))
            return annealer.harvest(), annealer.workspace.drain_pool()
        finally:
            self._idle.put(annealer)
