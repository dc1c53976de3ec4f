"""One method's share of a job: its budget, its front, and the generation loop."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager

import moocore
import numpy as np

from fleetfront_solver.kernels.structs import array
from fleetfront_solver.papers.population import Brood, Population, nsga2_survival, tournaments
from fleetfront_solver.search.job import Job
from fleetfront_solver.search.ranking import thin
from fleetfront_solver.search.workspace import Workspace

Fill = Callable[[Brood, int, int], None]  # makes the children from one row up to another
Survival = Callable[[Population, int, np.ndarray | None], Population]

_SLICE_SECONDS = 0.03
_PREVIEW_SECONDS = 0.25
_PREVIEWED_PLANS = 12
_KEPT_PLANS = 100


class Run(AbstractContextManager["Run"]):
    """Keeps the best chromosomes seen. On exit they are tidied, and go to the job's archive.

    `share` is the part of the job's remaining time that it may use, and `evaluations` its own cap.
    """

    def __init__(
        self,
        job: Job,
        tour_of: Callable[[np.ndarray], np.ndarray],
        rng: np.random.Generator | None = None,
        thread: int = 0,
        share: float = 1.0,
        evaluations: float = math.inf,
    ) -> None:
        self.job, self.rng, self.options = job, rng or job.rng, job.settings.options
        self.reference = job.settings.reference_point
        self.generations = 0
        self.front: Population | None = None
        self._tour_of, self._thread = tour_of, thread
        self._deadline = time.monotonic() + share * job.remaining
        self._unspent = min(evaluations, job.settings.evaluations or math.inf)
        self._previewed = -math.inf
        self._slice = 1

    def __exit__(self, *_: object) -> None:
        workspace = Workspace(self.job.instance, self.job.settings.objectives)
        tours = [*self._tours(_KEPT_PLANS), *self.job.start_from]
        self.job.archive.add([workspace.individual(tour) for tour in tours])

    @property
    def is_spent(self) -> bool:
        return self.job.remaining == 0 or self._unspent <= 0 or time.monotonic() >= self._deadline

    @property
    def is_over(self) -> bool:
        return self.is_spent or self.generations >= (self.job.settings.iterations or math.inf)

    def count(self, evaluations: int) -> None:
        self._unspent -= evaluations
        self.job.steps[self._thread] += evaluations

    def end_generation(self) -> None:
        self.generations += 1
        self.job.generations = max(self.job.generations, self.generations)

    def slices(self, count: int, cost: int = 1) -> Iterator[tuple[int, int]]:
        """Stretches of `range(count)`, short enough to mind the budget. There is always one.

        An item takes up to `cost` evaluations.
        """
        first = 0
        while first < count and (first == 0 or not self.is_spent):
            last = first + int(max(min(self._slice, count - first, self._unspent / cost), 1))
            began = time.monotonic()
            yield first, last
            affordable = (last - first) * _SLICE_SECONDS / max(time.monotonic() - began, 1e-6)
            self._slice, first = int(min(affordable, 4 * self._slice)) + 1, last

    def breed(self, fill: Fill, parents: np.ndarray, mates: np.ndarray) -> Population:
        """A child for each column of `mates`, or fewer if the budget ends."""
        count, made = mates.shape[1], 0
        brood = Brood(
            parents=parents,
            mothers=mates[0],
            fathers=mates[1],
            children=np.empty((count, parents.shape[1]), np.int32),
            points=np.empty((count, len(self.job.settings.objectives))),
            faults=np.empty(count),
        )
        for first, made in self.slices(count):
            fill(brood, first, made)
            self.count(made - first)
        return Population(array(brood.children), array(brood.points), array(brood.faults))[:made]

    def create(self, fill: Fill, count: int, length: int) -> Population:
        """Chromosomes that have no parents."""
        self._slice = 1
        population = self.breed(fill, np.empty((0, length)), np.zeros((2, count)))
        self._slice = 1
        return population

    def record(self, population: Population) -> None:
        """Add to the front, and show it now and then."""
        if self.front is not None:
            population = self.front + population
        rows = np.flatnonzero(population.faults == population.faults.min())
        points = population.points[rows]
        rows = rows[moocore.is_nondominated(points) if points.shape[1] > 1 else [points.argmin()]]
        if len(rows) > 2 * _KEPT_PLANS:
            rows = rows[thin(population.points[rows], _KEPT_PLANS, self.reference)]
        self.front = population[rows]
        if time.monotonic() - self._previewed > _PREVIEW_SECONDS:
            self.job.previews[self._thread] = self._tours(_PREVIEWED_PLANS)
            self._previewed = time.monotonic()

    def evolve(
        self,
        population: Population,
        offspring: Callable[[Population], Population],
        survival: Survival = nsga2_survival,
    ) -> None:
        """The generation loop: parents and their offspring compete for the parents' places."""
        size = len(population)
        self.record(population)
        population = survival(population, size, self.reference)
        while not self.is_over:
            children = offspring(population)
            self.record(children)
            population = survival(population + children, size, self.reference)
            self.end_generation()

    def by_tournaments(self, fill: Fill) -> Callable[[Population], Population]:
        """Offspring as many as their parents, who are chosen by binary tournaments."""

        def offspring(population: Population) -> Population:
            mates = tournaments(len(population), 2 * len(population), self.rng)
            return self.breed(fill, population.genes, mates.reshape(2, -1))

        return offspring

    def _tours(self, most: int) -> list[np.ndarray]:
        if self.front is None:
            return []
        rows = thin(self.front.points, most, self.reference)
        return [self._tour_of(genes) for genes in self.front.genes[rows]]
