import numpy as np
import pytest

from fleetfront_solver.comparison.scores import Outcome, rank_sum
from fleetfront_solver.comparison.trials import Case, Trial


def outcome(runs):
    trials = [
        Trial(label, seed, np.array(points, float), left_out, 1.0, 1)
        for seed, (label, points, left_out) in enumerate(runs)
    ]
    return Outcome(Case("day", None, ["total_time", "balance"]), trials)


def test_hypervolumes_are_shares_of_one_box():
    """The box is 11 by 11. The corner that neither end of the front dominates is 10 by 10."""
    result = outcome([("ends", [[0, 10], [10, 0]], 0), ("middle", [[5, 5]], 0)])
    assert [s.mean for s in result.standings] == pytest.approx([21 / 121, 36 / 121])


def test_a_run_that_leaves_out_more_scores_nothing():
    result = outcome([("all", [[9, 9]], 0), ("few", [[1, 1]], 2)])
    assert [s.volumes for s in result.standings] == [[1.0], [0.0]]


def test_one_objective():
    result = outcome([("a", [[100]], 0), ("a", [[110]], 0)])
    assert result.standings[0].volumes == pytest.approx([1, 1 / 11])


def test_the_rank_sum_test_by_counting():
    """Two of the 70 ways to split eight ranks are as uneven as this."""
    assert rank_sum([1, 2, 3, 4], [5, 6, 7, 8]) == pytest.approx(2 / 70)
    assert rank_sum([3, 3], [3, 3]) == 1


@pytest.mark.parametrize(("seeds", "winner"), [(3, None), (4, "good")])
def test_a_winner_needs_significance(seeds, winner):
    runs = [(label, [[x + n]], 0) for label, x in (("bad", 9), ("good", 0)) for n in range(seeds)]
    [duel] = outcome(runs).duels
    assert (duel.winner and duel.winner.label) == winner
