from itertools import combinations, product

import numpy as np
import pytest

from fleetfront_solver import solve
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.papers.lockers.giant_tour import new_scale, tour_of
from fleetfront_solver.papers.lockers.keys import DEFAULT_KEY, FACTORS, read_key, sort_by_key
from fleetfront_solver.papers.lockers.tabu import Neighbourhood, try_swaps
from fleetfront_solver.papers.population import topsis_closeness
from fleetfront_solver.search.ranking import non_dominated
from fleetfront_solver.search.workspace import Workspace
from tests.papers.days import job_for, on_a_line, small_day

OBJECTIVES = ["total_time", "lateness"]


@pytest.fixture
def example():
    """Figure 1, with the lockers A to I at 1 to 9, and the giant tour of equation 1."""
    day = on_a_line({name: x for x, name in enumerate("ABCDEFGHI", 1)})
    day["clients"] = [client | {"parking": 2} for client in day["clients"]]
    day["vehicles"] = [{"id": "van", "start": "depot", "count": 3, "max_duration": 40}]
    day["orders"] = [
        {
            "id": str(n),
            "to": place,
            "service": 2,
            "ready": 10 * n,
            "due": 10 * n + 30,
            "priority": n,
        }
        for n, place in enumerate("IDECGBEFAD", 1)
    ]
    job = job_for(day, "locker-tabu", OBJECTIVES)
    orders = np.array([8, 5, 1, 0, 9, 6, 10, 0, 4, 2, 3, 7, 0])
    return job, np.where(orders > 0, orders + job.instance.problem.first_job - 1, 0)


def swapped(job, genes, tabu=((0, 0),)):
    hood = Neighbourhood(
        scale=new_scale(job, job.rng),
        genes=genes,
        tabu=tabu,
        swaps=np.zeros((99, 2)),
        points=np.zeros((99, 2)),
    )
    try_swaps(hood, 0, len(genes))
    return hood


def test_the_papers_giant_tour(example):
    """Driving is 18 + 8 + 10, and the last order needs no parking (equation 5).

    The vans leave at 80, 100 and 70. Orders 5, 1, 6, 4, 2 and 3 are late.
    """
    hood = swapped(*example)
    lateness = 5 * 15 + 1 * 61 + 6 * 20 + 4 * 7 + 2 * 32 + 3 * 27
    assert array(hood.scale.sums)[13].tolist() == [36 + 9 * 2 + 10 * 2, lateness]


def test_the_candidates_are_the_pareto_set_of_all_valid_swaps(example):
    job, genes = example
    workspace, points = Workspace(job.instance, OBJECTIVES), []
    for pair in map(list, combinations(range(len(genes) - 1), 2)):
        neighbour = genes.copy()
        neighbour[pair] = genes[pair[::-1]]
        plan = workspace.individual(tour_of(neighbour))
        if not plan.missing and genes[pair].any():
            points.append(plan.point)
    hood, best = swapped(job, genes), np.array(points)[non_dominated(np.array(points))]
    assert sorted(array(hood.points)[: hood.count].tolist()) == sorted(best.tolist())


def test_a_tabu_swap_is_no_candidate(example):
    best = array(swapped(*example).swaps)[0].tolist()
    hood = swapped(*example, tabu=[best])
    assert best not in array(hood.swaps)[: hood.count].tolist()


def test_all_243_keys_can_be_named():
    for exponents in product((1, -1, 0), repeat=5):
        terms = [
            f"{'*' if e > 0 else '/'}{f}" for f, e in zip(FACTORS, exponents, strict=True) if e
        ]
        assert read_key("1" + "".join(terms)) == list(exponents)


def test_the_default_key_is_slack_over_priority():
    fields = [("ready", float), ("due", float), ("priority", float)]
    tasks = np.array([(300, 400, 1), (500, 680, 9), (700, 760, 2)], fields)
    assert sort_by_key(tasks, np.ones(3), DEFAULT_KEY).tolist() == [1, 2, 0]


def test_topsis_by_hand():
    """The columns' norms are 5 and 13, so the points differ by 1/5 and by 7/13."""
    scores = topsis_closeness(np.array([[3.0, 12.0], [4.0, 5.0]]))
    assert scores == pytest.approx([13 / 48, 35 / 48])


def test_the_greedy_packs_the_rest_when_its_budget_ends():
    [plan] = solve(small_day("lockers"), algorithm="locker-greedy", evaluations=20).plans
    assert plan.unassigned == []


def test_side_by_side_keeps_what_tabu_search_finds():
    day = small_day("lockers")
    alone, both = (solve(day, algorithm=a, iterations=5) for a in ("locker-tabu", "locker-both"))
    for name in OBJECTIVES:
        assert min(p.values[name] for p in both.plans) <= min(p.values[name] for p in alone.plans)
