import numpy as np

from fleetfront_solver import solve
from fleetfront_solver.papers.groceries.chromosome import MILLIONTHS, routes_of, split_genomes
from fleetfront_solver.papers.groceries.methods import inherit_rates
from fleetfront_solver.papers.groceries.spea2 import raw_fitness, spea2_survival, truncate
from fleetfront_solver.papers.population import Population, nsga2_survival, penalised
from tests.papers.days import small_day
from tests.plain.checks import assert_sound_front
from tests.plain.evaluator import PlainDay


def population(points, faults=None):
    genes = np.arange(len(points))[:, None]
    return Population(genes, np.array(points, float), np.array(faults or [0] * len(points)))


def test_the_papers_chromosome():
    """Section V-A: depot 3's routes end at 15 and 19, so its second is 13, 9, 20, 10."""
    clients = [1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 14, 15, 16, 17, 18, 13, 9, 20, 10, 19]
    ends = [3, 6, 0, 0, 9, 12, 0, 0, 15, 19, 20, 0]
    genomes = split_genomes(np.array([*clients, *ends, 2, 2, 3, 800_000, 10_000]), 12, 3)
    routes = routes_of(genomes, np.array([0, 4, 8]))
    assert list(routes) == [0, 1, 4, 5, 8, 9, 10]
    assert routes[9].tolist() == [13, 9, 20, 10]
    assert (genomes.rates / MILLIONTHS).tolist() == [0.8, 0.01]


def test_only_points_outside_the_region_are_penalised():
    """Table 2, around the paper's reference point G2."""
    points = population([[290, 170], [310, 190], [310, 170], [290, 190]])
    added = penalised(points, np.array([300, 180])) - points.points
    assert added.tolist() == [[0, 0], [0, 0], [21, 21], [21, 21]]


def test_both_survivals_put_the_region_first_and_faults_last():
    points = population([[1, 9], [4, 4], [6, 6], [0, 0]], faults=[0, 0, 0, 1])
    for survival in (nsga2_survival, spea2_survival):
        assert survival(points, 4, np.array([5, 5])).genes[:, 0].tolist() == [1, 2, 0, 3]


def test_raw_fitness_sums_the_strengths_of_dominators():
    assert raw_fitness(np.array([[1, 3], [3, 1], [2, 4], [4, 5]])).tolist() == [0, 0, 2, 4]


def test_truncation_drops_copies_and_then_the_most_crowded():
    line = np.array([[x, -x] for x in (0, 4, 4, 5, 6.5, 10)])
    assert truncate(line, 5).tolist() == [0, 1, 3, 4, 5]
    assert truncate(line, 4).tolist() == [0, 1, 4, 5]


def test_rates_come_from_either_parent_and_stay_probabilities():
    mothers, fathers = np.full((200, 2), 1000), np.full((200, 2), MILLIONTHS)
    rates = inherit_rates(mothers, fathers, np.random.default_rng(0))
    assert 150 < (rates < 3000).sum() < 250
    assert len(np.unique(rates)) > 200
    assert rates.max() == MILLIONTHS


def test_calibration_changes_the_run():
    day = small_day("groceries")
    plain, calibrated = (
        solve(day, algorithm="nsga2", iterations=8, options={"population": 20, "calibration": n})
        for n in (0, 4)
    )
    assert calibrated != plain
    assert assert_sound_front(PlainDay(day), calibrated) == 0
