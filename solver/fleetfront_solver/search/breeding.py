"""Makes children: an operator drawn at its adaptive rate, then a burst of annealing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fleetfront_solver.search.aims import Aim, Compass
from fleetfront_solver.search.annealer import Annealer, Effort
from fleetfront_solver.search.archive import Individual, points_of
from fleetfront_solver.search.crossover import erx_md, exchange_routes
from fleetfront_solver.search.fleet import reduce_fleet
from fleetfront_solver.search.job import Job
from fleetfront_solver.search.ranking import preferred, tournament
from fleetfront_solver.search.seeding import COLD, HOT

_MEMORY = 0.9  # how much of an operator's record survives each use
_LEAST_SUCCESS = 0.1  # credited to every operator, so that none dies out


class OperatorRates:
    """Probability matching: operators are drawn as often as their children have improved."""

    def __init__(self, names: Sequence[str]) -> None:
        self._success = dict.fromkeys(names, 0.5)

    def draw(self, rng: np.random.Generator) -> str:
        odds = np.array(list(self._success.values())) + _LEAST_SUCCESS
        return list(self._success)[rng.choice(len(odds), p=odds / odds.sum())]

    def record(self, name: str, succeeded: bool) -> None:
        self._success[name] = _MEMORY * self._success[name] + (1 - _MEMORY) * succeeded


@dataclass(frozen=True)
class Mating:
    operator: str
    mother: Individual
    father: Individual
    aim: Aim


def _share_steered(points: np.ndarray, reference: np.ndarray) -> float:
    """Children aimed at the reference point itself: most of them, until its region is reached."""
    return 0.15 if preferred(points, reference).any() else 0.7


class Breeder:
    def __init__(self, job: Job, compass: Compass, reference: np.ndarray | None) -> None:
        self._job, self._compass, self._reference = job, compass, reference
        objectives, vehicles = job.settings.objectives, job.instance.vehicles
        operators = ["mutation", "reheat"]
        if job.settings.options["crossover"]:
            operators += ["erx-md", "routes"]
        has_fixed_costs = {"cost", "profit"} & set(objectives) and vehicles["fixed_cost"].any()
        if "vehicles" in objectives or has_fixed_costs:
            operators.append("fleet")
        self.rates = OperatorRates(operators)

    def mate(self, population: Sequence[Individual]) -> Mating:
        """Choose parents by tournament, and an aim. Some children serve the ends of the front."""
        rng, front = self._job.rng, self._job.archive.members
        points = points_of(front)
        mother, father = (population[tournament(len(population), rng)] for _ in range(2))
        draw = rng.random()
        ends = self._share_of_ends(len(front))
        if draw < ends and points.shape[1] > 1:
            index = 0 if rng.random() < 0.6 else int(rng.integers(points.shape[1]))
            best, aim = front[points[:, index].argmin()], self._compass.end(index)
            mother = mother if mother.point[index] == best.point[index] else best
        elif self._reference is not None and draw > 1 - _share_steered(points, self._reference):
            aim = self._compass.towards(points, self._reference, rng)
            weights = np.array([aim.weights[name] for name in self._job.settings.objectives])
            mother = front[((points - self._reference) * weights).max(axis=1).argmin()]
        else:
            aim = self._compass.across(points, mother.point, rng)
        return Mating(self.rates.draw(rng), mother, father, aim)

    def _share_of_ends(self, plans: int) -> float:
        """A front of a few plans is mostly ends."""
        if self._reference is not None:
            return 0.05
        return 0.25 + (0.6 / plans**0.5 if plans < 6 else 0.0)

    def raise_child(
        self, mating: Mating, effort: Effort, annealer: Annealer, rng: np.random.Generator
    ) -> None:
        instance, tour, aim = self._job.instance, mating.mother.tour, mating.aim
        is_crossed = mating.operator in ("erx-md", "routes")
        if is_crossed:
            cross = erx_md if mating.operator == "erx-md" else exchange_routes
            tour = cross(instance, tour, mating.father.tour, rng)
        elif mating.operator == "fleet":
            tour = reduce_fleet(instance, annealer, tour, aim, effort * 0.7, rng)
            effort *= 0.3
        if aim.holds_fleet and is_crossed:
            aim = replace(aim, route_limit=len(mating.mother.workloads), holds_fleet=False)
        annealer.start_from(tour, aim, complete=is_crossed)
        if annealer.search.missing:
            if not annealer.rescue(effort * 0.3):
                annealer.start_from(annealer.workspace.best_tour(), aim)
            effort *= 0.7
        hot = 0.5 * HOT if mating.operator == "reheat" else 0.3
        annealer.anneal(effort, hot * np.exp(rng.normal(0, 0.5)), COLD * 0.6)
