"""Four searches over sequences of cities, all with NSGA-II's ranking and plus replacement."""

from collections.abc import Callable
from itertools import combinations

import numpy as np

from fleetfront_solver.papers.couriers.colony import Colonies, walk
from fleetfront_solver.papers.couriers.decoding import Decoder, drive_sequences
from fleetfront_solver.papers.population import Population, tournaments
from fleetfront_solver.papers.run import Run
from fleetfront_solver.search.job import Job
from fleetfront_solver.search.ranking import non_dominated

ENTRIES = (drive_sequences, walk)

_PITCHES = 2  # the closest cities, which count as a city's neighbours


def nsga(job: Job) -> None:
    _evolve(job, _Search.mate)


def nshs(job: Job) -> None:
    _evolve(job, _Search.improvise)


def nsfa(job: Job) -> None:
    _evolve(job, _Search.fly)


def maco(job: Job) -> None:
    decoder = Decoder(job)
    with Run(job, decoder.tour_of) as run:
        if not decoder.cities:
            return
        search, colonies = _Search(run, decoder), Colonies(run, decoder)

        def forage(population: Population) -> Population:
            colonies.deposit(population[non_dominated(population.points)])
            return search.evaluate(colonies.walk())

        run.evolve(search.evaluate(colonies.walk()), forage)


def _evolve(job: Job, offspring: Callable[["_Search", Population], Population]) -> None:
    decoder = Decoder(job)
    with Run(job, decoder.tour_of) as run:
        if decoder.cities:
            search, shape = _Search(run, decoder), (run.options["population"], decoder.length)
            first = search.evaluate(run.rng.integers(decoder.cities, size=shape))
            run.evolve(first, lambda population: offspring(search, population))


def hamming(one: np.ndarray, other: np.ndarray) -> float:
    """The share of the shipments delivered by either plan that only one of them delivers."""
    return int(np.count_nonzero(one ^ other)) / max(int(np.count_nonzero(one | other)), 1)


class _Search:
    def __init__(self, run: Run, decoder: Decoder) -> None:
        self._run, self._decoder, self._rng, self._options = run, decoder, run.rng, run.options
        others = decoder.minutes + np.diag(np.full(decoder.cities, np.inf))
        self._closest = np.argsort(others, axis=1, kind="stable")[:, :_PITCHES]

    def evaluate(self, genes: np.ndarray) -> Population:
        points = []
        for first, last in self._run.slices(len(genes)):
            points += [self._decoder.decode(row).copy() for row in genes[first:last]]
            self._run.count(last - first)
        return Population(genes[: len(points)], np.array(points), np.zeros(len(points)))

    def mate(self, population: Population) -> Population:
        """Binary tournaments, uniform crossover and uniform mutation (Algorithm 1)."""
        rng, size, shape = self._rng, len(population), population.genes.shape
        mothers, fathers = (population.genes[tournaments(size, size, rng)] for _ in range(2))
        is_crossed = rng.random((size, 1)) < self._options["crossover"]
        children = np.where(is_crossed & (rng.random(shape) < 0.5), fathers, mothers)
        is_mutated = rng.random((size, 1)) < self._options["mutation"]
        is_redrawn = is_mutated & (rng.random(shape) < 1 / self._options["visits"])
        children[is_redrawn] = rng.integers(self._decoder.cities, size=is_redrawn.sum())
        return self.evaluate(children)

    def improvise(self, memory: Population) -> Population:
        """Each note may come from another harmony, and may then shift to a close city."""
        rng, (size, length) = self._rng, memory.genes.shape
        shifts = rng.integers(1, max(size, 2), size=(size, length))
        shifts *= rng.random((size, length)) < self._options["hmcr"]
        notes = memory.genes[(np.arange(size)[:, None] + shifts) % size, np.arange(length)]
        is_adjusted = rng.random((size, length)) < self._options["par"]
        pitches = rng.integers(self._closest.shape[1], size=is_adjusted.sum())
        notes[is_adjusted] = self._closest[notes[is_adjusted], pitches]
        return self.evaluate(notes)

    def fly(self, swarm: Population) -> Population:
        """Of each pair of fireflies, the dimmer moves towards the brighter (Algorithm 2)."""
        decoder, genes, delivered = self._decoder, swarm.genes.copy(), []
        for firefly in genes:
            decoder.decode(firefly)
            delivered.append(decoder.delivered)
        moved, points = [], []
        for bright, dim in combinations(range(len(swarm)), 2):
            distance, draws = (
                hamming(delivered[bright], delivered[dim]),
                self._rng.random(len(genes[0])),
            )
            genes[dim] = np.where(draws >= distance, genes[bright], genes[dim])
            strays = np.flatnonzero(draws < self._options["randomness"] * distance)
            genes[dim, strays] = self._rng.integers(decoder.cities, size=len(strays))
            moved.append(genes[dim].copy())
            points.append(decoder.decode(genes[dim]).copy())
            delivered[dim] = decoder.delivered
            self._run.count(1)
            if self._run.is_spent:
                break
        return Population(np.array(moved), np.array(points), np.zeros(len(moved)))
