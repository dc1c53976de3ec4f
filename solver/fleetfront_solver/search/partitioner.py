"""Gives set partitioning its turns between generations."""

import math
import time
from dataclasses import replace

import numpy as np

from fleetfront_solver.search.aims import Compass
from fleetfront_solver.search.annealer import Annealer, Effort
from fleetfront_solver.search.archive import Individual
from fleetfront_solver.search.crew import Crew
from fleetfront_solver.search.job import Job
from fleetfront_solver.search.partition import Routes, partition
from fleetfront_solver.search.seeding import COLD

_GENERATIONS_APART = 20  # in a run that is not against the clock
_SHORTEST_RUN = 2.0  # seconds; importing the solver would take too much of a shorter one


class Partitioner:
    """Against the clock it takes about a sixth of the run, and has a last turn near the end."""

    def __init__(self, job: Job, crew: Crew, compass: Compass) -> None:
        self._job, self._crew, self._compass = job, crew, compass
        self._next_turn, self._took = 0.0, 0.0

    def take_turn(self) -> list[Individual]:
        """The plan that it makes, if it is its turn."""
        if not self._crew.pooled or not self._is_due():
            return []
        began, limit = time.monotonic(), self._job.settings.time_limit
        [harvest] = self._crew.run([self._work])
        self._took = time.monotonic() - began
        pause = max(self._took * 5, 0.1 * (limit or 0))
        last_turn = self._job.deadline - 2 * self._took - 0.03 * (limit or 0)
        self._next_turn = time.monotonic() + pause
        if self._next_turn - pause * 2 / 3 < last_turn:
            self._next_turn = min(self._next_turn, last_turn)
        return harvest[:1]

    def _is_due(self) -> bool:
        job, limit = self._job, self._job.settings.time_limit
        if not limit:
            return (job.generations + 1) % _GENERATIONS_APART == 0
        return (
            limit >= _SHORTEST_RUN and time.monotonic() >= self._next_turn and job.remaining > 0.1
        )

    def _work(self, annealer: Annealer, _: np.random.Generator) -> None:
        job, objectives = self._job, self._job.settings.objectives
        best, aim = job.archive.members[0], self._compass.thrifty()
        if objectives[0] == "vehicles":
            aim = replace(aim, route_limit=len(best.workloads))
        annealer.start_from(best.tour, aim)
        annealer.anneal(Effort(1, math.inf), COLD, COLD)  # which pools the plan's own routes
        pool = Routes.merged([*self._crew.pooled, annealer.workspace.drain_pool()])
        seconds = min(job.remaining / 2, 0.1 * (job.settings.time_limit or math.inf))
        fleet = min(aim.route_limit, len(job.instance.vehicles))
        tour, pool = partition(job.instance, pool, best.tour, fleet, seconds)
        annealer.start_from(tour, aim)
        self._crew.pooled = [pool]
        annealer.anneal(Effort(5 * len(job.instance.requests), math.inf), 2 * COLD, COLD)
