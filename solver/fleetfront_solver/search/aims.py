"""Aims: the single scores by which one anneal pursues a part of the front."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.kernels.problem import HORIZON
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.model.objectives import OBJECTIVES

_TRAVEL = ("total_time", "driving_time", "distance", "cost", "profit")
_PADDED = ("balance", "unfairness")
_UNITS_A_VEHICLE = 300  # what a vehicle is worth, in small changes, where the fleet counts first


@dataclass(frozen=True)
class Aim:
    """Weights by objective name. With `focus`, the worst weighted excess over `goal` counts."""

    weights: dict[str, float]
    unit: float
    goal: dict[str, float] | None = None
    focus: float = 0.0
    route_limit: int = 2**30
    holds_fleet: bool = False  # no more routes than the plan that it starts from

    def overrating_rewards(self, factor: float) -> "Aim":
        """Profit counts for more, and the costs within it for the same as before."""
        profit, cost = self.weights["profit"], self.weights.get("cost", 0.0)
        shifted = {"profit": factor * profit, "cost": cost - (factor - 1) * profit}
        return replace(self, weights=self.weights | shifted)


class Compass:
    """Makes the aims of a run, from the size of a typical small change in each objective."""

    def __init__(self, instance: Instance, objectives: Sequence[str], routes: int) -> None:
        self._objectives = objectives
        self._changes = _small_changes(instance, max(routes, 1))
        self._scales = np.array([self._changes[name] for name in objectives])

    def weighted(self, weights: np.ndarray, guidance: float = 0.003) -> Aim:
        """An aim with these weights, and a little on driving, which breaks ties."""
        named = dict(zip(self._objectives, weights.tolist(), strict=True))
        sizes = [w * self._changes[name] for name, w in named.items() if name != "vehicles"]
        unit = sum(sizes) or named.get("vehicles", 1.0) / _UNITS_A_VEHICLE
        driving = (guidance if any(sizes) else 1.0) * unit / self._changes["driving_time"]
        named["driving_time"] = named.get("driving_time", 0.0) + driving
        return Aim({name: weight / unit for name, weight in named.items()}, 1.0 + guidance)

    def thrifty(self) -> Aim:
        """For a first plan: by the first objective that measures travel, or else by driving."""
        for index, name in enumerate(self._objectives):
            if name in _TRAVEL:
                return self.end(index)
        return Aim({"driving_time": 1 / self._changes["driving_time"]}, 1.0)

    def end(self, index: int) -> Aim:
        """For the best plan in one objective. Those that ignore travel get some of the others."""
        name = self._objectives[index]
        others = 0.0 if name in _TRAVEL else 0.3 if name in _PADDED else 0.03
        weights = others / self._scales * [other not in _PADDED for other in self._objectives]
        weights[index] = 1 / self._scales[index]
        if name == "vehicles":
            weights[index] = others * _UNITS_A_VEHICLE
            return replace(self.weighted(weights), holds_fleet=True)
        return self.weighted(weights)

    def across(self, points: np.ndarray, spot: np.ndarray, rng: np.random.Generator) -> Aim:
        """For pushing the front outwards near a spot, or sometimes right through it."""
        weights = self._normal(points, spot, rng) * np.exp(rng.normal(0, 0.4, len(spot)))
        measures_travel = any(name in _TRAVEL[:3] for name in self._objectives)
        aim = self.weighted(weights, 0.003 if measures_travel else 10 ** rng.uniform(-3, 0))
        if len(spot) == 1 or rng.random() > 0.3:
            return aim
        nearby = points[np.argsort(self._distances(points, spot))[:3]]
        return self._focused(aim, (spot + nearby[rng.integers(len(nearby))]) / 2)

    def towards(self, points: np.ndarray, reference: np.ndarray, rng: np.random.Generator) -> Aim:
        """For the part of the front that a reference point asks for: an achievement function."""
        spans = self._spans(points)
        spot = points[((points - reference) / spans).max(axis=1).argmin()]
        return self._focused(self.weighted(self._normal(points, spot, rng)), reference)

    def _focused(self, aim: Aim, goal: np.ndarray) -> Aim:
        return replace(aim, goal=dict(zip(self._objectives, goal.tolist(), strict=True)), focus=0.7)

    def _spans(self, points: np.ndarray) -> np.ndarray:
        spans: np.ndarray = np.maximum(np.ptp(points, axis=0), self._scales)
        return spans

    def _distances(self, points: np.ndarray, spot: np.ndarray) -> np.ndarray:
        distances: np.ndarray = np.abs((points - spot) / self._spans(points)).sum(axis=1)
        return distances

    def _normal(self, points: np.ndarray, spot: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """Weights under which the front is level at a spot."""
        if len(spot) == 2 and len(points) > 2:
            reach = 3 + int(rng.integers(max(len(points) // 5, 2)))
            nearby = points[np.argsort(self._distances(points, spot))[:reach]]
            extent: np.ndarray = np.ptp(nearby, axis=0) + 0.1 * self._scales
            return 1 / extent
        normal: np.ndarray = 1 / (spot - points.min(axis=0) + 0.05 * self._spans(points))
        return np.abs(normal)


def _small_changes(instance: Instance, routes: int) -> dict[str, float]:
    """By how much each objective moves when a stop does."""
    problem, tasks, vehicles = instance.problem, instance.tasks, instance.vehicles
    places = np.unique(tasks["place"][problem.first_job :])
    minutes, km = _near(array(problem.minutes), places), _near(array(problem.km), places)
    cost = (vehicles["cost_per_km"] * km + vehicles["cost_per_minute"] * minutes).mean()
    cost = cost or vehicles["fixed_cost"].mean() / _UNITS_A_VEHICLE or 1.0
    optional = instance.requests["first"][instance.requests["need"] == 0]
    reward = tasks["reward"][optional].mean() if len(optional) else 0.0
    priority = tasks["priority"][tasks["priority"] > 0].mean() if problem.has_dues else 1.0
    changes = {
        "total_time": minutes,
        "balance": minutes / routes,
        "longest_route": minutes / 2,
        "driving_time": minutes,
        "distance": km,
        "vehicles": 1.0,
        "lateness": minutes * priority * 3,
        "cost": cost,
        "profit": max(cost, 0.1 * reward),
        "unfairness": 0.1 * routes / len(vehicles),
    }
    return {name: float(changes[name]) for name in OBJECTIVES}


def _near(table: np.ndarray, places: np.ndarray) -> float:
    """The mean leg from a place to its five nearest, over a sample of the places."""
    rows = table[np.ix_(places[:: max(len(places) // 200, 1)], places)]
    legs = np.sort(np.where(rows > 0, rows, np.inf), axis=1)[:, :5]
    legs = legs[legs < HORIZON]
    if not len(legs):
        legs = table[:, places[:200]][(table[:, places[:200]] > 0)]
        legs = legs[legs < HORIZON]
    return float(legs.mean()) if len(legs) else 1.0
