"""The fleet-reducing phase: take a route away, and work its orders back into the others."""

import math
import time
from dataclasses import replace

import numpy as np

from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.encoding.timer import split_tour
from fleetfront_solver.kernels.problem import DELIVERY
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.search.aims import Aim
from fleetfront_solver.search.annealer import Annealer, Effort


def fewest_routes(instance: Instance) -> int:
    """A number of routes below which the required deliveries cannot be carried."""
    requests, problem = instance.requests, instance.problem
    tasks = requests["first"][requests["movable"] & (requests["need"] > 0)]
    tasks = tasks[instance.tasks["kind"][tasks] == DELIVERY]
    room = array(problem.capacities) * (instance.vehicles["reloads"][:, None] + 1)
    shares = array(problem.sizes)[:, tasks].sum(axis=1) / np.maximum(room.max(axis=0), 1e-9)
    return max(math.ceil(shares.max() - 1e-6), 1)


def reduce_fleet(
    instance: Instance,
    annealer: Annealer,
    tour: np.ndarray,
    aim: Aim,
    effort: Effort,
    rng: np.random.Generator,
) -> np.ndarray:
    """Remove routes until the effort is spent. Gives the last plan that still served as much."""
    search, began, steps = annealer.search, time.monotonic(), annealer.steps
    annealer.start_from(tour, aim)
    missing, fewest = search.missing, fewest_routes(instance)
    while search.used > fewest:
        left = Effort(
            effort.steps - (annealer.steps - steps), effort.seconds - (time.monotonic() - began)
        )
        smaller = _without_a_route(instance, tour, rng)
        if smaller is None or min(left.steps, left.seconds, annealer.remaining) <= 0:
            break
        annealer.start_from(smaller, replace(aim, route_limit=search.used - 1))
        annealer.rescue(left)
        if search.best_missing <= missing:
            tour = annealer.workspace.best_tour()
        annealer.start_from(tour, aim)
    return tour


def _without_a_route(
    instance: Instance, tour: np.ndarray, rng: np.random.Generator
) -> np.ndarray | None:
    """Short routes are the likeliest to go."""
    routes = dict(split_tour(tour, len(instance.vehicles)))
    free = [vehicle for vehicle in routes if not instance.vehicles["fixed"][vehicle]]
    if not free or len(routes) == 1:
        return None
    del routes[min(free, key=lambda vehicle: len(routes[vehicle]) * rng.uniform(1, 2))]
    return np.concatenate([[vehicle, *tasks] for vehicle, tasks in routes.items()])
