import pytest

from fleetfront_solver import DayError, check_reference, choose_objectives, parse_day
from tests.model.days import small_day, with_order, with_van


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (["total time"], "Did you mean 'total_time'?"),
        (["cost", "cost"], "more than once"),
        (["total_time", "balance", "vehicles", "lateness", "driving_time"], "at most 4"),
        (["distance"], "needs distances"),
        (["unfairness"], "needs distances"),
    ],
)
def test_unusable_objectives_are_refused(names, words):
    with pytest.raises(DayError) as raised:
        choose_objectives(parse_day(small_day()), names, has_km=False)
    assert words in str(raised.value)


def test_cost_needs_distances_only_when_kilometres_are_paid_for():
    assert choose_objectives(parse_day(with_van(fixed_cost=9)), ["cost"], has_km=False) == ["cost"]
    with pytest.raises(DayError, match="needs distances"):
        choose_objectives(parse_day(with_van(cost_per_km=1)), ["cost"], has_km=False)


def test_the_suggested_pair_can_always_be_worked_out():
    day = parse_day(with_van(with_order(optional=True, reward=9), cost_per_km=1, count=2))
    assert choose_objectives(day, None, has_km=True) == ["profit", "unfairness"]
    assert choose_objectives(day, None, has_km=False) == ["total_time", "balance"]


@pytest.mark.parametrize("reference", [[1], [1, 2, 3], [1, float("nan")], [1, "2"]])
def test_a_reference_point_has_one_number_an_objective(reference):
    with pytest.raises(DayError, match="settings, reference"):
        check_reference(["total_time", "balance"], reference)
