"""The memetic algorithm (Algorithm 1), and the genetic algorithm and tabu search beside it."""

from collections import deque
from functools import partial

import numpy as np

from fleetfront_solver.kernels.problem import NO_WAY
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.papers.draft import new_draft
from fleetfront_solver.papers.population import Population
from fleetfront_solver.papers.rebalancing.operators import Truck, make_routes
from fleetfront_solver.papers.run import Run
from fleetfront_solver.search.job import Job

ENTRIES = (make_routes,)


def memetic(job: Job) -> None:
    _evolve(job, new_truck(job, has_local_search=True))


def genetic(job: Job) -> None:
    _evolve(job, new_truck(job, has_local_search=False))


def _evolve(job: Job, truck: Truck) -> None:
    fill = partial(make_routes, truck)
    with Run(job, partial(_tour_of, job)) as run:
        if len(truck.nodes):
            population = run.create(fill, run.options["population"], len(truck.nodes))
            run.evolve(population, run.by_tournaments(fill), _survival)


def tabu(job: Job) -> None:
    """Move to the best of some mutants, unless it is one of the last routes visited."""
    truck = new_truck(job, has_local_search=False)
    fill = partial(make_routes, truck)
    if not len(truck.nodes):
        return
    with Run(job, partial(_tour_of, job)) as run:
        current = run.create(fill, 1, len(truck.nodes))
        run.record(current)
        visited: deque[tuple[float, float]] = deque(maxlen=run.options["tenure"])
        while not run.is_over:
            neighbours = run.breed(fill, current.genes, np.zeros((2, run.options["neighbours"])))
            for row in deb_order(neighbours):
                mark = neighbours.faults[row], round(neighbours.points[row, 0], 6)
                if mark not in visited:
                    current = neighbours[[row]]
                    visited.append(mark)
                    break
            run.record(current)
            run.end_generation()


def deb_order(population: Population) -> np.ndarray:
    """Best first by Deb's rules: the feasible by their objective, then the rest by violation."""
    return np.lexsort((population.points[:, 0], population.faults))


def _survival(population: Population, size: int, _: np.ndarray | None) -> Population:
    return population[deb_order(population)[:size]]


def new_truck(job: Job, has_local_search: bool) -> Truck:
    problem, options = job.instance.problem, job.settings.options
    tasks, minutes = job.instance.tasks[problem.first_job :], array(problem.minutes)
    is_reachable = np.partition(minutes[:, tasks["place"]], 1, axis=0)[1] < NO_WAY
    is_supply = np.concatenate([[False], tasks["stock"] > 0])
    return Truck(
        draft=new_draft(job, job.rng),
        nodes=1 + np.flatnonzero(is_reachable & (tasks["stock"] != 0)),
        is_supply=is_supply,
        taken=np.zeros(len(is_supply)),
        places=np.zeros(len(tasks) + 2),
        crossover=options.get("crossover", 0.0),
        flip=options["flips"] / max(is_supply.sum(), 1),
        inversion=options["inversion"],
        has_local_search=has_local_search,
    )


def _tour_of(job: Job, genes: np.ndarray) -> np.ndarray:
    return np.concatenate([[0], genes[genes > 0] + job.instance.problem.first_job - 1])
