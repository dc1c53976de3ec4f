"""`solve` as a program calls it: settings, repeatability, progress, steering and warm starts."""

import math

import pytest

from fleetfront_solver import DayError, merge_fronts, parse_day, solve, topsis
from fleetfront_solver.demos import groceries, lockers, rebalancing, shipments
from tests.model.days import small_day, where
from tests.search.soundness import assert_serves_all


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("day", [groceries(40), shipments(14)], ids=["groceries", "shipments"])
def test_a_seed_repeats_its_plans(day, threads):
    first, again = (solve(day, iterations=3, threads=threads, seed=5) for _ in range(2))
    assert first == again


def test_another_seed_searches_differently():
    fronts = [solve(groceries(60), iterations=1, threads=1, seed=seed) for seed in (1, 2)]
    assert fronts[0] != fronts[1]


@pytest.mark.parametrize(
    ("settings", "field"),
    [
        ({"time_limit": 0}, "time_limit"),
        ({"time_limit": math.nan}, "time_limit"),
        ({"time_limit": 1, "iterations": 1}, "iterations"),
        ({"threads": 0}, "threads"),
        ({"algorithm": "hy-nsga"}, "algorithm"),
        ({"options": {"crossovr": "no"}}, "options"),
        ({"options": {"crossover": "perhaps"}}, "options"),
        ({"reference": [1, 2, 3]}, "reference"),
    ],
)
def test_a_bad_setting_is_named(settings, field):
    with pytest.raises(DayError) as raised:
        solve(small_day(), **settings)
    assert where(raised.value.faults) == [("settings", field)]


def test_stopping_keeps_the_plans_reported_so_far():
    day, reports = groceries(60), []
    front = solve(
        day,
        time_limit=3600,
        threads=2,
        on_front=lambda front, progress: reports.append((front, progress)),
        should_stop=lambda: len(reports) >= 2,
    )
    assert reports[-1][0] == front
    assert reports[-1][1].steps > reports[0][1].steps
    for reported, _ in reports:
        assert_serves_all(day, reported)


def test_an_error_in_a_callback_ends_the_run():
    def fail(*_):
        raise OSError("disk full")

    with pytest.raises(OSError, match="disk full"):
        solve(groceries(30), time_limit=3600, threads=1, on_front=fail)


def test_a_rerun_loses_nothing_of_the_earlier_front():
    day = lockers(60, 15, 8)
    earlier = solve(day, iterations=3, threads=1)
    rerun = solve(day, iterations=1, threads=1, seed=9, start_from=earlier.plans)
    for name in earlier.objectives:
        before, after = (min(p.values[name] for p in front.plans) for front in (earlier, rerun))
        assert after <= before + 1e-6


def test_a_rerun_takes_plans_of_an_edited_day():
    day = groceries(50)
    earlier = solve(day, iterations=1, threads=1)
    added = {"id": "late order", "to": day["orders"][0]["to"], "size": 5}
    edited = day | {"orders": [*day["orders"][5:], added], "vehicles": day["vehicles"][1:]}
    front = solve(edited, iterations=1, threads=1, start_from=earlier.plans)
    assert_serves_all(edited, front)


def test_a_reference_point_draws_the_search_to_its_region():
    day = lockers(60, 15, 8)
    plans = solve(day, iterations=3, threads=1).plans
    middle = len(plans) // 2
    reference = [plans[middle + 2].values["total_time"], plans[middle - 2].values["lateness"]]
    steered, plain = (
        solve(day, reference=reference, iterations=6, threads=1, options={"steering": steering})
        for steering in (True, False)
    )
    assert sum(p.preferred for p in steered.plans) > sum(p.preferred for p in plain.plans)
    assert steered.plans[topsis(steered)].preferred


def test_merged_fronts_keep_the_best_of_each():
    day = groceries(40)
    fronts = [solve(day, iterations=1, threads=1, seed=seed) for seed in range(3)]
    merged = merge_fronts(fronts)
    assert_serves_all(day, merged)
    assert merged.plans[0].values["total_time"] == min(
        front.plans[0].values["total_time"] for front in fronts
    )


@pytest.mark.parametrize("option", ["crossover", "ruin"])
def test_the_search_is_sound_without_one_of_its_parts(option):
    day = groceries(40)
    front = solve(day, iterations=2, threads=1, options={option: False})
    assert_serves_all(day, front)


def test_the_fleet_is_reduced_to_a_perfect_packing():
    """Each van must take one order of each size, and orders of a size lie together."""
    sizes = {"A": 5, "B": 3, "C": 2}
    day = small_day(
        clients=[{"id": place, "x": 10 * size, "y": 50} for place, size in sizes.items()],
        vehicles=[{"id": "van", "count": 12, "start": "depot", "capacity": 10}],
        orders=[{"id": f"{p}{n}", "to": p, "size": s} for p, s in sizes.items() for n in range(7)],
    )
    front = solve(day, objectives=["vehicles"], iterations=2, threads=1)
    assert [plan.values for plan in front.plans] == [{"vehicles": 7}]


def test_a_long_route_round_a_circle_is_untangled():
    angles = [2 * math.pi * (37 * n % 120) / 120 for n in range(120)]
    places = [
        {"id": str(n), "x": 99 * math.cos(a), "y": 99 * math.sin(a)} for n, a in enumerate(angles)
    ]
    day = small_day(
        depots=[places[0] | {"id": "depot"}],
        clients=places[1:],
        orders=[{"id": place["id"], "to": place["id"]} for place in places[1:]],
    )
    [plan] = solve(day, objectives=["distance"], iterations=2, threads=1).plans
    assert plan.values["distance"] == pytest.approx(120 * 2 * 99 * math.sin(math.pi / 120))


def test_supplies_that_are_not_needed_are_skipped():
    day = parse_day(rebalancing(40, 30, 200))
    [plan] = solve(day, objectives=["distance"], iterations=2, threads=1).plans
    supplies = {entry.place: entry.supply for entry in day.stock if entry.supply}
    stops = plan.routes[0].stops
    assert not plan.unassigned
    for index, stop in enumerate(stops):
        if stop.place in supplies:
            assert min(later.load["units"] for later in stops[index:]) < supplies[stop.place]


def test_a_loaded_parcel_that_cannot_be_delivered_names_its_vehicle():
    fixed = {"depart": 0, "stops": [{"type": "pickup", "order": "s", "place": "A"}]}
    day = small_day(
        vehicles=[{"id": "van", "start": "depot", "fixed": fixed}],
        orders=[{"id": "s", "from": "A", "to": "B", "windows": [[0, 40]]}],
    )
    with pytest.raises(DayError, match="Order s") as raised:
        solve(day, iterations=1, threads=1)
    assert where(raised.value.faults) == [("vehicle van", "fixed")]
