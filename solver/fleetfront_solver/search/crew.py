"""Runs pieces of work side by side, each thread on its own annealer."""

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
    """Works are dealt out in turn, not to whoever is free, so that a seeded run repeats."""

    def __init__(self, job: Job, neighbours: np.ndarray, tactics: Tactics) -> None:
        self._job, self.size = job, job.settings.threads
        self.annealers = [Annealer(job, n, neighbours, tactics) for n in range(self.size)]
        self.pooled: list[Routes] = []  # for set partitioning, on days that it suits
        self._threads = ThreadPoolExecutor(self.size, "fleetfront-search")

    def __enter__(self) -> "Crew":
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown(cancel_futures=True)

    def run(self, works: Sequence[Work]) -> list[list[Individual]]:
        """Each work's harvest, in order. All of them go to the job's archive too."""
        seeds = self._job.rng.integers(2**63, size=len(works)).tolist()
        harvests: list[list[Individual]] = [[] for _ in works]

        def do_share(thread: int) -> Routes:
            annealer = self.annealers[thread]
            for index in range(thread, len(works), self.size):
                harvests[index] = self._do(annealer, works[index], seeds[index])
            return annealer.workspace.drain_pool()

        pools = self._threads.map(do_share, range(min(self.size, len(works))))
        self.pooled += [pool for pool in list(pools) if len(pool.routes)]
        self._job.archive.add([individual for harvest in harvests for individual in harvest])
        self._job.previews.clear()
        return harvests

    def _do(self, annealer: Annealer, work: Work, seed: int) -> list[Individual]:
        known = self._job.archive.members
        if known and self._job.remaining == 0:
            return known[:1]
        annealer.begin(seed, known)
        work(annealer, np.random.default_rng(seed))
        return annealer.harvest()
