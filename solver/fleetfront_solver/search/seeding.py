"""The first population: a plan by insertion, the ends of the front, and a few long anneals."""

from dataclasses import replace
from functools import partial

import numpy as np

from fleetfront_solver.search.aims import Aim, Compass
from fleetfront_solver.search.annealer import Annealer, Effort
from fleetfront_solver.search.archive import Individual, points_of
from fleetfront_solver.search.crew import Crew, Work
from fleetfront_solver.search.fleet import reduce_fleet
from fleetfront_solver.search.job import Job

HOT, COLD = 4.5, 0.08  # in units of the aim
_WARM = 1.0  # for short anneals, and for plans that an earlier run has worked on

# A far cluster of optional orders pays only as a whole, so rewards are overrated at first.
_OVERRATING = (2.0, 1.4, 1.2)
_OVERRATED_SHARE = 0.13  # of the anneal, for each factor


def first_plans(job: Job, crew: Crew) -> Individual:
    """Complete the earlier plans, or else an empty one, by insertion. Gives the cheapest."""
    aim = Compass(job.instance, job.settings.objectives, 1).thrifty()

    def build(tour: np.ndarray, annealer: Annealer, _: np.random.Generator) -> None:
        annealer.start_from(tour, aim)
        if not len(tour) or annealer.search.missing:
            annealer.start_from(tour, aim, complete=True)

    crew.run([partial(build, tour) for tour in job.start_from or [np.zeros(0)]])
    return job.archive.members[0]


class Seeder:
    """`whole` is the effort that each thread has for the entire run."""

    def __init__(
        self, job: Job, crew: Crew, compass: Compass, whole: Effort, reference: np.ndarray | None
    ) -> None:
        self._job, self._crew, self._compass = job, crew, compass
        self._whole, self._reference = whole, reference
        self._objectives, self._size = job.settings.objectives, len(job.instance.requests)

    def seed(self) -> list[Individual]:
        objectives, share = self._objectives, 1.0
        hot = _WARM if self._job.start_from else HOT
        if self._job.archive.members[0].missing:
            self._on_every_thread(self._rescue)
        if "vehicles" in objectives:
            self._anneal_all([self._compass.end(objectives.index("vehicles"))], 0.02, _WARM)
            self._on_every_thread(self._reduce_fleet)
            share = 0.5
        if len(objectives) == 1:
            return self._anneal_all([self._compass.end(0)], share * 0.9, hot)
        ends = [self._compass.end(index) for index in range(len(objectives))]
        pilots = self._anneal_all(ends, 0.04, _WARM)
        return pilots + self._anneal_all(self._long_aims(), share * 0.45, hot)

    def _long_aims(self) -> list[Aim]:
        """The first end or the reference point, and for other threads the middle of the front."""
        compass, rng = self._compass, self._job.rng
        points = points_of(self._job.archive.members)
        if self._reference is not None:
            return [replace(compass.towards(points, self._reference, rng), focus=0.0)]
        spots = np.linspace(0, len(points) - 1, self._crew.size + 1).astype(int)[1:-1]
        return [compass.end(0), *(compass.across(points, points[spot], rng) for spot in spots)]

    def _on_every_thread(self, work: Work) -> None:
        self._crew.run([work] * self._crew.size)

    def _rescue(self, annealer: Annealer, _: np.random.Generator) -> None:
        annealer.start_from(self._job.archive.members[0].tour, self._compass.thrifty())
        annealer.anneal(self._whole * 0.02, _WARM, _WARM / 3)
        annealer.rescue((self._whole * 0.15).at_most(2000 * self._size))

    def _reduce_fleet(self, annealer: Annealer, rng: np.random.Generator) -> None:
        aim = self._compass.end(self._objectives.index("vehicles"))
        share = 0.5 if self._objectives[0] == "vehicles" else 0.35
        effort = (self._whole * share).at_most(3000 * self._size)
        tour = reduce_fleet(
            self._job.instance, annealer, self._best_for(aim).tour, aim, effort, rng
        )
        annealer.start_from(tour, aim)

    def _anneal_all(self, aims: list[Aim], share: float, hot: float) -> list[Individual]:
        """Spend a share of the run on the aims, on all threads, each from its best plan so far."""
        rounds = -(-len(aims) // self._crew.size)
        # A small day gains more from many anneals than from a long one, above all when pooled.
        enough = (5 if self._crew.pooled else 15) * self._size * (self._size + 50)
        effort = (self._whole * (share / rounds)).at_most(enough * min(share * 10, 1))
        anneal = partial(self._anneal, effort, hot)
        works = [partial(anneal, aims[n % len(aims)]) for n in range(rounds * self._crew.size)]
        return [harvest[0] for harvest in self._crew.run(works)]

    def _anneal(
        self, effort: Effort, hot: float, aim: Aim, annealer: Annealer, _: np.random.Generator
    ) -> None:
        tour = self._best_for(aim).tour
        if aim.weights.get("profit") and self._job.instance.problem.has_optional:
            for factor in _OVERRATING:
                annealer.start_from(tour, aim.overrating_rewards(factor), complete=True)
                annealer.anneal(effort * _OVERRATED_SHARE, hot, hot / 2)
                tour = annealer.workspace.best_tour()
            effort, hot = effort * (1 - len(_OVERRATING) * _OVERRATED_SHARE), hot / 2
        annealer.start_from(tour, aim)
        annealer.anneal(effort, hot, COLD)

    def _best_for(self, aim: Aim) -> Individual:
        weights = [aim.weights[name] for name in self._objectives]
        return min(self._job.archive.members, key=lambda member: float(member.point @ weights))
