"""HY-NSGA-II (Miguel et al. 2019), with annealed ruin-and-recreate as its mutation."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from fleetfront_solver.kernels.anneal import take_steps
from fleetfront_solver.kernels.erx import recombine
from fleetfront_solver.kernels.neighbours import measure_nearness
from fleetfront_solver.kernels.state import Tactics
from fleetfront_solver.search.aims import Compass
from fleetfront_solver.search.annealer import Effort
from fleetfront_solver.search.archive import Individual, points_of
from fleetfront_solver.search.breeding import Breeder
from fleetfront_solver.search.crew import Crew
from fleetfront_solver.search.job import Job
from fleetfront_solver.search.partitioner import Partitioner
from fleetfront_solver.search.ranking import crowded_order
from fleetfront_solver.search.seeding import Seeder, first_plans
from fleetfront_solver.search.tactics import neighbours, set_tactics

ENTRIES = (measure_nearness, take_steps, recombine)

_POPULATION = 20
_CHILDREN_A_THREAD = 2


def run(job: Job) -> None:
    settings, instance = job.settings, job.instance
    reference = settings.reference_point if settings.options["steering"] else None
    tactics = Tactics()
    set_tactics(tactics, instance, settings.options["ruin"], len(instance.vehicles))
    with Crew(job, neighbours(instance), tactics) as crew:
        routes = max(len(first_plans(job, crew).workloads), 1)
        if not instance.requests["movable"].any():
            return
        set_tactics(tactics, instance, settings.options["ruin"], routes)
        compass = Compass(instance, settings.objectives, routes)
        seeds = Seeder(job, crew, compass, _whole_effort(job), reference).seed()
        population = _select(seeds, job.archive.members, reference)
        breeder = Breeder(job, compass, reference)
        partitioner = Partitioner(job, crew, compass)
        while not job.is_over:
            children = _breed(job, crew, breeder, population) + partitioner.take_turn()
            population = _select([*population, *children], job.archive.members, reference)
            job.generations += 1


def _breed(
    job: Job, crew: Crew, breeder: Breeder, population: list[Individual]
) -> list[Individual]:
    matings = [breeder.mate(population) for _ in range(_CHILDREN_A_THREAD * crew.size)]
    effort = _child_effort(job, crew)
    harvests = crew.run([partial(breeder.raise_child, mating, effort) for mating in matings])
    front = set(job.archive.members)
    for mating, harvest in zip(matings, harvests, strict=True):
        breeder.rates.record(mating.operator, not front.isdisjoint(harvest))
    return [harvest[0] for harvest in harvests]


def _select(
    candidates: Sequence[Individual], front: Sequence[Individual], reference: np.ndarray | None
) -> list[Individual]:
    """The next population, in crowded order under g-dominance."""
    distinct = {
        member.point.round(6).tobytes(): member
        for member in [*candidates, *front]
        if member.missing == front[0].missing
    }
    members = list(distinct.values())
    return [members[index] for index in crowded_order(points_of(members), reference)[:_POPULATION]]


def _child_steps(job: Job) -> float:
    return 500 + 15 * len(job.instance.requests)


def _whole_effort(job: Job) -> Effort:
    """A thread's effort for the run. By iterations, seeding gets about as much as the children."""
    if iterations := job.settings.iterations:
        return Effort(2 * iterations * _CHILDREN_A_THREAD * _child_steps(job), math.inf)
    if evaluations := job.settings.evaluations:
        return Effort(evaluations / job.settings.threads, math.inf)
    return Effort(math.inf, job.remaining)


def _child_effort(job: Job, crew: Crew) -> Effort:
    """Against the clock, children get equal times, so that no thread waits for another."""
    if not job.settings.time_limit:
        return Effort(_child_steps(job), math.inf)
    rate = sum(annealer.rate for annealer in crew.annealers) / crew.size
    longest = max((job.settings.time_limit or 0) * 0.02, 0.02)
    seconds = min(max(_child_steps(job) / rate, 0.02), longest)
    return Effort(math.inf, min(seconds, job.remaining / _CHILDREN_A_THREAD))
