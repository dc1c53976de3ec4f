"""What holds for every paper's method: valid plans, repeatable runs, and kept budgets."""

import pytest

from fleetfront_solver import ALGORITHMS, DayError, check_settings, parse_day, solve
from tests.papers.days import FAMILIES, METHODS, small_day, small_options
from tests.plain.checks import assert_no_padding, assert_sound_front
from tests.plain.evaluator import PlainDay
from tests.plain.random_days import random_day

SEARCHES = [method for method in METHODS if method[1] != "locker-greedy"]


def run(day, algorithm, **settings):
    settings = {"threads": 1, "options": small_options(algorithm)} | settings
    return solve(day, algorithm=algorithm, **settings)


def test_every_method_is_offered():
    assert set(ALGORITHMS) == {"hy-nsga2", *(name for _, name in METHODS)}


@pytest.mark.parametrize(("family", "algorithm"), METHODS)
def test_it_plans_its_kind_of_day_and_repeats(family, algorithm):
    day = small_day(family)
    front, again = (run(day, algorithm, iterations=12, threads=2, seed=3) for _ in range(2))
    assert assert_sound_front(PlainDay(day), front) == 0
    assert any(plan.routes for plan in front.plans)
    assert front == again


@pytest.mark.parametrize(("family", "algorithm"), SEARCHES)
def test_it_spends_its_evaluations_and_improves(family, algorithm):
    day, reports = small_day(family), []
    sign = -1 if family == "couriers" else 1
    first = run(day, algorithm, evaluations=1)
    last = run(day, algorithm, evaluations=3000, on_front=lambda _, done: reports.append(done))
    assert 3000 <= reports[-1].steps <= 3050
    assert any(
        len(plan.unassigned) < len(first.plans[0].unassigned)
        or sign * plan.values[name] < sign * first.plans[0].values[name]
        for plan in last.plans
        for name in last.objectives
    )


@pytest.mark.parametrize(("family", "algorithm"), METHODS)
def test_a_stopped_run_gives_sound_plans(family, algorithm):
    day = small_day(family)
    assert_sound_front(PlainDay(day), run(day, algorithm, time_limit=600, should_stop=lambda: True))


@pytest.mark.parametrize("algorithm", FAMILIES["groceries"])
def test_plans_are_tidied(algorithm):
    day = small_day("groceries")
    front = run(day, algorithm, iterations=2, objectives=["total_time", "balance"])
    for route in front.plans[-1].routes:
        assert_no_padding(PlainDay(day), route)


def test_an_earlier_front_is_kept():
    day = small_day("shipments")
    earlier = run(day, "pdp-nsga2", iterations=30)
    later = run(day, "pdp-nsga2", evaluations=1, start_from=earlier.plans)
    assert [plan.values for plan in later.plans] == [plan.values for plan in earlier.plans]


def awkward_day(family, seed):
    """A random day with any of the rules that the family accepts."""
    without = {"fixed", "reloads", "alternatives", "lockers", "stock", "optional", "shipments"}
    if family in ("lockers", "shipments"):
        without.add("locks")
    if family == "rebalancing":
        without = (without - {"stock"}) | {"windows", "several_windows"}
    day = random_day(seed, 10, without=without, having={"stock"} - without)
    if family in ("lockers", "shipments"):
        day["vehicles"] = [day["vehicles"][0] | {"count": 3}]
    if family in ("shipments", "couriers"):
        for order, sender in zip(day["orders"], 2 * day["clients"], strict=False):
            order.pop("ready", None)
            order |= {"from": sender["id"], "to": order.get("to", day["clients"][0]["id"])}
            order |= {"optional": family == "couriers", "reward": 300}
    if family == "rebalancing":
        day |= {"orders": [], "vehicles": [day["vehicles"][0] | {"count": 1}]}
    return day


@pytest.mark.parametrize(("family", "algorithm"), METHODS)
def test_plans_keep_every_rule_that_it_accepts(family, algorithm):
    objectives = ["profit", "lateness"] if family == "couriers" else ["total_time", "distance"]
    routes = 0
    for seed in range(20):
        day = awkward_day(family, seed)
        front = run(day, algorithm, iterations=2, objectives=objectives)
        assert_sound_front(PlainDay(day), front)
        routes += len(front.plans[0].routes)
    assert routes >= 5


@pytest.mark.parametrize(("family", "algorithm"), METHODS)
def test_a_day_with_nothing_to_serve(family, algorithm):
    day = small_day(family) | {"orders": [], "stock": []}
    front = run(day, algorithm, iterations=2, objectives=["total_time"])
    assert [plan.routes for plan in front.plans] == [[]]


def refusal(day, algorithm, **settings):
    with pytest.raises(DayError) as raised:
        check_settings(parse_day(day), algorithm=algorithm, **settings)
    return str(raised.value)


@pytest.mark.parametrize(
    ("algorithm", "family", "rule"),
    [
        ("nsga2", "shipments", "order O1.*shipments"),
        ("spea2", "rebalancing", "stock B1.*stock"),
        ("locker-ga", "groceries", "vehicle east-1.*vehicles that differ"),
        ("pdp-nsga2", "lockers", "deliveries from a depot"),
        ("pdp-nsga2", "couriers", "optional orders"),
        ("spdp-tabu", "groceries", "more than one vehicle"),
        ("courier-maco", "shipments", "required orders"),
    ],
)
def test_another_kind_of_day_is_refused_by_its_rule(algorithm, family, rule):
    day = small_day(family)
    day["vehicles"] = [vehicle | {"count": 2} for vehicle in day["vehicles"]]
    with pytest.raises(DayError, match=rule):
        solve(day, algorithm=algorithm)


@pytest.mark.parametrize(
    ("section", "change", "rule"),
    [
        ("vehicles", {"max_trips": 2}, "reloads"),
        ("vehicles", {"count": 1, "fixed": {"depart": 500, "stops": []}}, "frozen routes"),
        ("orders", {"to": ["L1", "L2"]}, "alternative places"),
        ("orders", {"vehicle": "van-1"}, "orders locked to a vehicle"),
        ("lockers", {"free": {"M": 90}}, "limited locker compartments"),
    ],
)
def test_one_record_with_an_unsupported_rule_is_refused(section, change, rule):
    day = small_day("lockers")
    day[section][0] |= change
    assert f"locker-tabu does not support {rule}" in refusal(day, "locker-tabu")


@pytest.mark.parametrize(
    ("family", "algorithm", "settings", "words"),
    [
        ("lockers", "locker-ga", {"objectives": ["balance"]}, "not a sum over routes"),
        ("lockers", "locker-greedy", {"options": {"key": "due/due"}}, "once each"),
        ("shipments", "pdp-nsga2", {"options": {"intra": "2-opt+5-opt"}}, "is not an operator"),
        ("couriers", "courier-nsfa", {"options": {"population": 1}}, "from 2 to 200"),
    ],
)
def test_bad_settings_are_refused(family, algorithm, settings, words):
    assert words in refusal(small_day(family), algorithm, **settings)
