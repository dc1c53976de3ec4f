import numpy as np

from fleetfront_solver.kernels.structs import array
from fleetfront_solver.papers.population import Brood, Population
from fleetfront_solver.papers.rebalancing.methods import deb_order, new_truck
from fleetfront_solver.papers.rebalancing.operators import make_routes
from tests.papers.days import job_for, on_a_line


def children(amounts, parents, count=1, has_local_search=False, **options):
    """Of the first and the last parent. Node n lies at n, and the truck holds 10."""
    day = on_a_line({n: n for n in range(1, len(amounts) + 1)})
    day["vehicles"] = [{"id": "truck", "start": "depot", "capacity": 10}]
    day["stock"] = [
        {"place": str(n), "supply" if amount > 0 else "demand": abs(amount)}
        for n, amount in enumerate(amounts, 1)
    ]
    options = {"crossover": 0, "flips": 0, "inversion": 0} | options
    truck = new_truck(job_for(day, "spdp-ga", ["distance"], **options), has_local_search)
    brood = Brood(
        parents=parents,
        mothers=np.zeros(count),
        fathers=np.full(count, len(parents) - 1),
        children=np.zeros((count, len(amounts))),
        points=np.zeros((count, 1)),
        faults=np.zeros(count),
    )
    make_routes(truck, brood, 0, count)
    return Population(array(brood.children), array(brood.points), array(brood.faults))


def test_negative_genes_are_left_off_the_route():
    """As in figure 2, supplies 1 and 4 are skipped: 0, 5, 2, 6, 3, 0."""
    child = children([9, -2, -3, 9, 4, 1], [[5, -1, 2, 6, -4, 3]])
    assert (child.points[0, 0], child.faults[0]) == (5 + 3 + 4 + 3 + 3, 0)


def test_the_violation_is_the_worst_excess_plus_the_worst_shortage():
    """Equation 7, for loads of -2, -3, 6, 14 and 12."""
    assert children([-2, -1, 9, 8, -2], [[1, 2, 3, 4, 5]]).faults[0] == 4 + 3


def test_debs_rules():
    points, faults = np.array([[1.0], [9], [2], [5]]), np.array([4, 0, 1, 0])
    assert deb_order(Population(np.zeros((4, 1)), points, faults)).tolist() == [3, 1, 2, 0]


def test_order_crossover_keeps_a_stretch_and_the_signs():
    mother, father = [1, -2, 3, 4, 5], [5, 3, -1, 4, 2]
    expected = set()
    for first in range(5):
        for last in range(first, 5):
            kept = mother[first : last + 1]
            rest = [g for g in np.roll(father, -last - 1) if abs(g) not in np.abs(kept)]
            expected.add(tuple(np.roll(kept + rest, first).tolist()))
    made = children([3, 3, -1, -1, -1], [mother, father], 300, crossover=1)
    assert set(map(tuple, made.genes.tolist())) == expected


def test_only_supplies_flip():
    assert children([3, -1, 3], [[1, 2, -3]], flips=2).genes.tolist() == [[-1, 2, 3]]


def test_inversion_reverses_one_stretch():
    made = children([3, -1, -1], [[1, 2, 3]], 60, inversion=1)
    assert set(map(tuple, made.genes.tolist())) == {(1, 2, 3), (2, 1, 3), (1, 3, 2), (3, 2, 1)}


def test_two_opt_stays_between_peaks_and_valleys():
    """As in figure 5, the load turns after the first, third, sixth and ninth stop."""
    amounts = [-1, -1, -2, -2, 2, 2, 2, -2, 4]
    child = children(amounts, [[9, 3, 4, 7, 5, 6, 1, 8, 2]], has_local_search=True)
    [route] = child.genes.tolist()
    assert [set(route[a:b]) for a, b in ((0, 1), (1, 3), (3, 6), (6, 9))] == [
        {9},
        {3, 4},
        {5, 6, 7},
        {1, 2, 8},
    ]
    assert child.points[0, 0] < 9 + 6 + 1 + 3 + 2 + 1 + 5 + 7 + 6 + 2
    assert child.faults[0] == 0
