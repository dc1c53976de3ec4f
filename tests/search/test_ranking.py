"""Sorting, crowding and thinning, on points worked by hand."""

import numpy as np
import pytest

from fleetfront_solver.search import ranking

POINTS = np.array([[1.0, 9], [2, 6], [4, 4], [8, 1], [5, 5], [9, 9]])


def test_fronts_by_pareto_dominance():
    assert ranking.sort_into_fronts(POINTS).tolist() == [0, 0, 0, 0, 1, 2]


def test_g_dominance_puts_both_halves_of_the_region_first():
    assert ranking.sort_into_fronts(POINTS, np.array([6, 5.5])).tolist() == [3, 3, 0, 3, 1, 2]


def test_of_equal_points_the_first_stays():
    points = np.array([[1, 2], [1, 2 + 1e-9], [0, 3], [0, 4]])
    assert ranking.non_dominated(points).tolist() == [True, False, True, False]


def test_crowding_distance():
    expected = [np.inf, 3 / 7 + 5 / 8, 6 / 7 + 5 / 8, np.inf]
    assert ranking.crowding(POINTS[:4]) == pytest.approx(expected)


def test_thinning_keeps_the_ends_and_favours_the_region():
    line = np.column_stack([np.arange(101.0), 100 - np.arange(101.0)])
    kept = ranking.thin(line, 12, np.array([60.0, 60]))
    assert {0, 100} <= set(kept)
    assert sum(40 <= index <= 60 for index in kept) == 9


def test_topsis_takes_the_knee():
    assert ranking.closest_to_ideal(np.array([[0.0, 1000], [1, 100], [10, 0]])) == 1
