"""Suits the search's steps to a day: its neighbourhoods, and how often each move is drawn.

Every value follows from the day's size and rules.
"""

import numpy as np

from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.kernels.neighbours import Nearness, measure_nearness
from fleetfront_solver.kernels.problem import HORIZON, NONE
from fleetfront_solver.kernels.state import Tactics
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.search.tune import T

_SCANNED_PLACES = 24
_ROWS_AT_ONCE = 64
_LONG_ROUTE = 30  # stops


def _orders_per_visit(instance: Instance) -> float:
    bundles = instance.requests["bundle"]
    visits = len(np.unique(bundles[bundles != NONE])) + int((bundles == NONE).sum())
    return min(len(bundles) / max(visits, 1), 8.0)


def _scanned(instance: Instance) -> int:
    jobs = len(instance.tasks) - instance.problem.first_job
    return max(min(round(T("scanned", _SCANNED_PLACES) * _orders_per_visit(instance)), jobs - 1), 0)


def neighbours(instance: Instance) -> np.ndarray:
    """For each task, more neighbours than insertion scans, so that a ruin can reach further."""
    first, last = instance.problem.first_job, len(instance.tasks)
    count = max(min(_scanned(instance) + 100, last - first - 1), 0)
    found = np.zeros((last - first, count), np.int32)
    near = Nearness(
        distances=np.zeros((_ROWS_AT_ONCE, last - first)),
        per_wait=T("per_wait", 0.2),
        per_miss=T("per_miss", 1.0),
        per_ready=T("per_ready", 0.002),
    )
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

    tactics.removed = T("removed", 11) if ruins else 0  # requests that a ruin takes, on average
    tactics.string = T("string", 10) if ruins else 1  # the most stops in a row
    tactics.scanned = _scanned(instance)  # neighbours beside which insertion looks
    tactics.stock_price = (
        T("stock_price", 1.0) / stock.mean() if len(stock) else 0.0
    )  # in units of the aim

    # The chance that...
    tactics.split = T("split", 0.5)  # a string spares its middle
    tactics.same_route = min(
        1.0, T("same_route", 0.005) * visits + 1 / routes**2
    )  # one route may lose several strings
    tactics.by_visit = T("by_visit", 0.6) * ruins  # the orders of a visit move together
    tactics.whole_route = T("whole_route", 0.01) * ruins  # a short route is emptied
    tactics.new_route = T("new_route", 0.02)  # the first lot starts an unused vehicle
    tactics.tails = T("tails", 0.25)  # two ruined routes exchange tails
    tactics.two_opt = tactics.or_opt = (
        T("reorder", 0.25) if is_free and visits > _LONG_ROUTE else 0.005
    )
    tactics.scatter = min(0.4, (6 / requests) ** 4)  # requests go to random places
    tactics.blink = T("blink", 0.01) + min(0.2, (2 / requests) ** 2)  # insertion overlooks a place
    tactics.full_scan = (
        T("full_scan", 0.0) if len(jobs) > T("small", 50) else 1.0
    )  # it looks at every place
    tactics.fine_growth = T("fine_growth", 0.003)
    tactics.stray = T("stray", 1.0)
    tactics.gathered = T("gathered", 12)
    tactics.merge = T("merge", 0.2)
    tactics.split_trip = T("split_trip", 0.1)
