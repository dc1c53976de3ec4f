"""HY-NSGA-II and its two rivals, which differ from it in crossover and in survival."""

from functools import partial

import numpy as np

from fleetfront_solver.kernels.erx import EdgeMap, recombine
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.papers.draft import new_draft
from fleetfront_solver.papers.groceries.chromosome import MILLIONTHS, RATES, tour_of
from fleetfront_solver.papers.groceries.insertion import Nursery, Reach
from fleetfront_solver.papers.groceries.operators import (
    draw_plans,
    raise_child,
    raise_recombined,
    write_parents,
)
from fleetfront_solver.papers.groceries.spea2 import spea2_survival
from fleetfront_solver.papers.population import Brood, nsga2_survival
from fleetfront_solver.papers.run import Run, Survival
from fleetfront_solver.search.job import Job

ENTRIES = (draw_plans, raise_child, write_parents, recombine, raise_recombined)

_RATE_NOISE = 0.2  # the deviation of the logarithm of a rate's mutation


def hy_nsga2(job: Job) -> None:
    _evolve(job, nsga2_survival, by_edges=True)


def nsga2(job: Job) -> None:
    _evolve(job, nsga2_survival, by_edges=False)


def spea2(job: Job) -> None:
    _evolve(job, spea2_survival, by_edges=False)


def _evolve(job: Job, survival: Survival, by_edges: bool) -> None:
    with Run(job, partial(tour_of, job.instance.problem)) as run:
        breeder = _Breeder(run, by_edges)
        if len(breeder.nursery.clients):
            population = run.create(breeder.draw, run.options["population"], breeder.length)
            run.evolve(population, run.by_tournaments(breeder.mate), survival)


def inherit_rates(mothers: np.ndarray, fathers: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """G4 while calibrating: each rate from either parent, and then mutated."""
    rates = np.where(rng.random(mothers.shape) < 0.5, mothers, fathers)
    return np.asarray(np.clip(rates * rng.lognormal(0, _RATE_NOISE, rates.shape), 1, MILLIONTHS))


class _Breeder:
    def __init__(self, run: Run, by_edges: bool) -> None:
        instance, tasks = run.job.instance, len(run.job.instance.tasks)
        clients = instance.requests["first"][instance.requests["movable"]]
        self._run, self._by_edges = run, by_edges
        self._rates = MILLIONTHS * np.array([run.options["crossover"], run.options["mutation"]])
        self._is_crossed: list[bool] = []
        depots = len(instance.problem.kind_starts) - 1
        self.length = len(clients) + len(instance.vehicles) + depots + RATES
        self.nursery = Nursery(
            draft=new_draft(run.job, run.rng),
            clients=clients,
            reaches=Reach.zeros(tasks),
            room=np.zeros((len(instance.vehicles), len(instance.units))),
            **{name: np.zeros(tasks) for name in ("is_routed", "taken", "sequence")},
        )
        self._edges = EdgeMap(
            **{name: np.zeros((2, tasks)) for name in ("parents", "before", "after", "clusters")},
            cluster=np.zeros(tasks),
            load=np.zeros(len(instance.units)),
            child=np.zeros(tasks),
        )

    def draw(self, brood: Brood, first: int, last: int) -> None:
        draw_plans(self.nursery, brood, first, last)
        rates = array(brood.children)[first:last, -RATES:]
        is_calibrated = self._run.options["calibration"] > 0
        rates[:] = MILLIONTHS * self._run.rng.random(rates.shape) if is_calibrated else self._rates

    def mate(self, brood: Brood, first: int, last: int) -> None:
        if first == 0:
            self._is_crossed = self._pass_on_rates(brood)
        nursery, edges = self.nursery, self._edges
        for row in range(first, last):
            if self._is_crossed[row] and self._by_edges:
                write_parents(nursery, brood, row, edges)
                size = recombine(nursery.draft.problem, edges, nursery.draft.dice)
                raise_recombined(nursery, brood, row, edges, size)
            else:
                raise_child(nursery, brood, row, self._is_crossed[row])

    def _pass_on_rates(self, brood: Brood) -> list[bool]:
        """Write every child's G4, and draw which are crossed. Calibration ends with the mean."""
        run, theirs = self._run, array(brood.parents)[:, -RATES:]
        rates = array(brood.children)[:, -RATES:]
        if run.generations < run.options["calibration"]:
            mothers, fathers = theirs[array(brood.mothers)], theirs[array(brood.fathers)]
            rates[:] = inherit_rates(mothers, fathers, run.rng)
        else:
            if run.generations == run.options["calibration"]:
                self._rates = theirs.mean(axis=0)
            rates[:] = self._rates
        return list((MILLIONTHS * run.rng.random(len(rates)) < rates[:, 0]).tolist())
