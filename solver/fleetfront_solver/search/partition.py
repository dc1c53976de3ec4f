"""Set partitioning: the cheapest plan that can be put together from routes seen so far.

It pays on small days with one objective that is a sum over routes, where anneals settle in
different valleys and each has found some routes of the best plan.
"""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.encoding.timer import split_tour
from fleetfront_solver.kernels.pool import PooledRoute
from fleetfront_solver.kernels.problem import NONE, PICKUP
from fleetfront_solver.kernels.structs import array

_LARGEST_DAY = 300  # requests
_SUMS = {"total_time", "driving_time", "distance", "cost"}
_KEPT = 20_000  # routes carried over to the next solve
_SIFTED = 400  # routes that one round adds to the relaxation
_ROUNDS = 8
_COLUMNS = 350  # the most promising routes, among which the integer programme chooses


def suits(instance: Instance, objectives: Sequence[str]) -> bool:
    others = set(objectives) - {"vehicles"}
    is_small = 10 < len(instance.requests) <= _LARGEST_DAY and len(instance.vehicles) > 2
    return is_small and len(others) == 1 and others <= _SUMS


def marks(instance: Instance) -> np.ndarray:
    return np.random.default_rng(0).integers(2**40, size=len(instance.tasks)).astype(float)


@dataclass(frozen=True)
class Routes:
    """Pooled routes with the tasks that they index."""

    routes: np.ndarray
    tasks: np.ndarray

    @classmethod
    def merged(cls, parts: Sequence["Routes"]) -> "Routes":
        """The cheapest route for each key."""
        routes = np.concatenate([PooledRoute.zeros(0), *(part.routes for part in parts)])
        offsets = np.cumsum([0, *(len(part.tasks) for part in parts)])[:-1]
        routes["first"] += np.repeat(offsets, [len(part.routes) for part in parts]).astype(np.int32)
        by_price = np.argsort(routes["price"], kind="stable")
        cheapest = by_price[np.unique(routes["key"][by_price], return_index=True)[1]]
        return cls(routes, np.concatenate([part.tasks for part in parts])).select(cheapest)

    def select(self, chosen: np.ndarray) -> "Routes":
        """These routes, with their tasks packed in the same order."""
        routes = self.routes[chosen]
        firsts = np.cumsum(routes["size"]) - routes["size"]
        shifts = np.repeat(routes["first"] - firsts, routes["size"])
        routes["first"] = firsts
        return Routes(routes, self.tasks[shifts + np.arange(len(shifts))])


def partition(
    instance: Instance, pool: Routes, tour: np.ndarray, most_routes: int, seconds: float
) -> tuple[np.ndarray, Routes]:
    """A tour from a merged pool that holds this one's routes, and the routes worth keeping."""
    from scipy.optimize import LinearConstraint, milp  # slow to import, and seldom needed

    deadline = time.monotonic() + seconds
    matrix, least, most = _constraints(instance, pool, tour, most_routes)
    prices, known = pool.routes["price"], _columns_of(instance, pool, tour)
    reduced = _reduced_prices(prices, matrix, least, most, known, deadline)
    if reduced is None:
        return tour, pool
    ranked = np.argsort(reduced, kind="stable")
    promising = ranked[:_COLUMNS]
    columns = np.union1d(promising[reduced[promising] <= reduced[known].sum()], known)
    limit = {"time_limit": max(deadline - time.monotonic(), 0.01)} if seconds < np.inf else {}
    solved = milp(
        prices[columns],
        integrality=1,
        constraints=LinearConstraint(matrix[:, columns], least, most),
        bounds=(0, 1),
        options={"node_limit": 200, "presolve": False} | limit,
    )
    if solved.x is not None and solved.fun < prices[known].sum() - 1e-9:
        tour = _tour(instance, pool, columns[solved.x > 0.5])
    return tour, pool.select(np.union1d(ranked[:_KEPT], known))


def _constraints(
    instance: Instance, pool: Routes, tour: np.ndarray, most_routes: int
) -> tuple[Any, np.ndarray, np.ndarray]:
    """A row for each request, for each kind of vehicle, and for the whole fleet."""
    from scipy.sparse import csc_array

    requests, count = len(instance.requests), len(pool.routes)
    fleet = np.diff(array(instance.problem.kind_starts))
    row_of = np.where(instance.tasks["kind"] == PICKUP, NONE, instance.tasks["request"])
    rows, columns = row_of[pool.tasks], np.repeat(np.arange(count), pool.routes["size"])
    every, last = np.arange(count), requests + len(fleet)
    columns = np.concatenate([columns[rows != NONE], every, every])
    rows = np.concatenate([rows[rows != NONE], requests + pool.routes["kind"], [last] * count])
    least, served = np.zeros(last + 1), row_of[tour][row_of[tour] != NONE]
    least[served] = instance.requests["need"][served] > 0
    most = np.concatenate([np.ones(requests), fleet, [most_routes]])
    return csc_array((np.ones(len(rows)), (rows, columns)), (last + 1, count)), least, most


def _columns_of(instance: Instance, pool: Routes, tour: np.ndarray) -> np.ndarray:
    mark, first_job = marks(instance), instance.problem.first_job
    keys = [
        mark[instance.vehicles["kind"][vehicle]] + mark[tasks[tasks >= first_job]].sum()
        for vehicle, tasks in split_tour(tour, len(instance.vehicles))
    ]
    return np.flatnonzero(np.isin(pool.routes["key"], keys))


def _reduced_prices(
    prices: np.ndarray,
    matrix: Any,
    least: np.ndarray,
    most: np.ndarray,
    columns: np.ndarray,
    deadline: float,
) -> np.ndarray | None:
    """Solve the relaxation over a growing subset of the routes, and price all by its duals."""
    from scipy.optimize import linprog

    exact, reduced = least == most, None
    per_task = prices / np.diff(matrix.indptr)
    columns = np.union1d(columns, np.argsort(per_task, kind="stable")[:_SIFTED])
    for _ in range(_ROUNDS):
        part = matrix[:, columns]
        solved = linprog(
            prices[columns],
            A_ub=part[~exact],
            b_ub=most[~exact],
            A_eq=part[exact],
            b_eq=most[exact],
            options={"presolve": False},
        )
        if not solved.success:
            break
        duals = np.zeros(len(most))
        duals[exact], duals[~exact] = solved.eqlin.marginals, solved.ineqlin.marginals
        reduced = prices - duals @ matrix
        if reduced.min() > -1e-3 or time.monotonic() > deadline:
            break
        columns = np.union1d(columns, np.argsort(reduced, kind="stable")[:_SIFTED])
    return reduced


def _tour(instance: Instance, pool: Routes, columns: np.ndarray) -> np.ndarray:
    members = array(instance.problem.kind_members)
    next_member = array(instance.problem.kind_starts).copy()
    tour: list[int] = []
    for route in pool.routes[columns]:
        tour += [
            members[next_member[route["kind"]]],
            *pool.tasks[route["first"] :][: route["size"]],
        ]
        next_member[route["kind"]] += 1
    return np.array(tour, np.int32)
