"""Suits the search's steps to a day: its neighbourhoods, and how often each move is drawn.

Every value follows from the day's size and rules.
"""

import numpy as np

from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.kernels.neighbours import Nearness, measure_nearness
from fleetfront_solver.kernels.problem import HORIZON, NONE
from fleetfront_solver.kernels.state import Tactics
from fleetfront_solver.kernels.structs import array

_SCANNED_PLACES = 24
_CACHED_PLACES = 700  # the matrix of more, at 4 MB, outgrows a core's cache
_ROWS_AT_ONCE = 64
_LONG_ROUTE = 30  # stops


def _orders_per_visit(instance: Instance) -> float:
    bundles = instance.requests["bundle"]
    visits = len(np.unique(bundles[bundles != NONE])) + int((bundles == NONE).sum())
    return min(len(bundles) / max(visits, 1), 8.0)


def _scanned(instance: Instance) -> int:
    jobs = len(instance.tasks) - instance.problem.first_job
    return max(min(round(_SCANNED_PLACES * _orders_per_visit(instance)), jobs - 1), 0)


def neighbours(instance: Instance) -> np.ndarray:
    """For each task, more neighbours than insertion scans, so that a ruin can reach further."""
    first, last = instance.problem.first_job, len(instance.tasks)
    count = max(min(_scanned(instance) + 100, last - first - 1), 0)
    found = np.zeros((last - first, count), np.int32)
    near = Nearness(distances=np.zeros((_ROWS_AT_ONCE, last - first)))
    for task in range(first, last if count else first, _ROWS_AT_ONCE):
        measure_nearness(instance.problem, near, task)
        rows = array(near.distances)[: last - task]
        nearest = np.argpartition(rows, count - 1)[:, :count]
        order = np.take_along_axis(rows, nearest, 1).argsort(kind="stable")
        found[task - first :][: len(rows)] = np.take_along_axis(nearest, order, 1) + first
    return found


def set_tactics(tactics: Tactics, instance: Instance, ruins: bool, routes: int) -> None:
    """Without `ruins`, a step moves one request, as the paper's insertion mutation does."""
    problem, requests = instance.problem, max(len(instance.requests), 1)
    jobs = instance.tasks[problem.first_job :]
    visits = len(jobs) / routes / max(_orders_per_visit(instance), 1.0)  # of a route
    stock = np.abs(jobs["stock"][jobs["stock"] != 0])
    is_free = 2 * np.sum(jobs["closes"] < HORIZON) <= len(jobs) and not problem.has_shipments
    reorders = 0.25 if is_free and visits > _LONG_ROUTE else 0.005

    tactics.removed = 11 if ruins else 0  # requests that a ruin takes, on average
    tactics.string = 10 if ruins else 1  # the most stops in a row
    tactics.scanned = _scanned(instance)  # neighbours beside which insertion looks
    tactics.full_scan = len(jobs) <= 2 * _SCANNED_PLACES  # it looks everywhere instead
    tactics.prefetches = len(problem.minutes) > _CACHED_PLACES  # and first asks for those legs
    tactics.stock_price = 1 / stock.mean() if len(stock) else 0.0  # in units of the aim

    # The chance that...
    tactics.split = 0.5  # a string spares its middle
    tactics.same_route = min(1.0, visits / 200 + 1 / routes**2)  # a route loses several strings
    tactics.by_visit = 0.6 * ruins  # the orders of a visit move together
    tactics.whole_route = 0.01 * ruins  # a short route is emptied
    tactics.new_route = 0.02  # the first lot starts an unused vehicle
    tactics.tails = 0.25  # two ruined routes exchange tails
    tactics.two_opt = tactics.or_opt = reorders  # the step is that move, and no ruin
    tactics.scatter = min(0.4, (6 / requests) ** 4)  # requests go to random places
    tactics.blink = 0.01 + min(0.2, (2 / requests) ** 2)  # insertion overlooks a place
