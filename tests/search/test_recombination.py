"""The crossovers and set partitioning, each by itself."""

from itertools import pairwise

import numpy as np
import pytest

from fleetfront_solver import parse_day, solve
from fleetfront_solver.demos import groceries, shipments
from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.encoding.timer import split_tour
from fleetfront_solver.kernels.pool import PooledRoute
from fleetfront_solver.search import partition
from fleetfront_solver.search.crossover import erx_md, exchange_routes
from fleetfront_solver.search.workspace import Workspace
from tests.model.days import small_day
from tests.search.soundness import assert_serves_all


@pytest.fixture(scope="module")
def family():
    day = parse_day(groceries(80))
    instance = Instance(day)
    fronts = [solve(day, iterations=1, threads=1, seed=seed) for seed in (1, 2)]
    return (
        instance,
        instance.tour_of(fronts[0].plans[0].routes),
        instance.tour_of(fronts[1].plans[-1].routes),
    )


def edges(instance, tour):
    routes = split_tour(tour, len(instance.vehicles))
    return {edge for _, tasks in routes for edge in pairwise(tasks.tolist())}


@pytest.mark.parametrize("seed", range(5))
def test_erx_md_builds_valid_routes_from_the_edges_of_both_parents(family, seed):
    instance, mother, father = family
    child = erx_md(instance, mother, father, np.random.default_rng(seed))
    hers, his, own = (edges(instance, tour) for tour in (mother, father, child))
    assert own <= hers | his
    assert own - hers
    assert own - his
    assert Workspace(instance, ["total_time"]).individual(child).tour.tolist() == child.tolist()


def test_erx_md_of_a_plan_with_itself_is_that_plan(family):
    instance, mother, _ = family
    child = erx_md(instance, mother, mother, np.random.default_rng(0))
    assert edges(instance, child) == edges(instance, mother)


@pytest.mark.parametrize("seed", range(5))
def test_route_exchange_serves_nothing_twice(family, seed):
    instance, mother, father = family
    child = exchange_routes(instance, mother, father, np.random.default_rng(seed)).tolist()
    assert len(child) == len(set(child))
    assert child != mother.tolist()


def test_partitioning_combines_routes_that_no_one_plan_has():
    orders = [{"id": name, "to": "A"} for name in "abcd"]
    vans = [{"id": "van", "count": 3, "start": "depot"}]
    instance = Instance(parse_day(small_day(orders=orders, vehicles=vans)))
    a, b, c, d = instance.requests["first"].tolist()
    priced = {(a, b): 10, (c, d): 10, (a, c): 4, (b,): 5, (d,): 5, (b, d): 12}
    routes, marks = PooledRoute.zeros(len(priced)), partition.marks(instance)
    routes["key"] = [marks[0] + marks[list(tasks)].sum() for tasks in priced]
    routes["price"], routes["size"] = list(priced.values()), [len(tasks) for tasks in priced]
    routes["first"] = np.cumsum(routes["size"]) - routes["size"]
    pool = partition.Routes(routes, np.concatenate(list(priced)))

    def best(most_routes):
        known = np.array([0, a, b, 1, c, d])
        tour, _ = partition.partition(instance, pool, known, most_routes, np.inf)
        return {tuple(tasks) for _, tasks in split_tour(tour, 3)}

    assert best(3) == {(a, c), (b,), (d,)}
    assert best(2) == {(a, c), (b, d)}


def test_a_run_with_partitioning_is_sound():
    day = shipments(12)
    front = solve(day, objectives=["vehicles", "driving_time"], iterations=21, threads=1)
    assert_serves_all(day, front)
