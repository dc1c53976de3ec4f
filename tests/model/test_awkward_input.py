"""Inputs that have broken other route planners, each taken from the file to the plans."""

import pytest

from fleetfront_solver import apply_fix, day_warnings, parse_day
from fleetfront_solver import solve as solve_day
from fleetfront_solver.demos import groceries
from tests.model.days import faults_of, matrix, small_day, where, with_order, with_van
from tests.plain.checks import assert_sound_front
from tests.plain.evaluator import PlainDay


def solve(data, *objectives):
    return solve_day(data, objectives=objectives or ["total_time"], iterations=2, threads=1)


def plan(data, *objectives):
    return solve(data, *objectives).plans[0]


def served(found):
    return [stop.order for route in found.routes for stop in route.stops]


def left_out(found):
    return {entry.order: entry.cause for entry in found.unassigned}


def warnings(data, code):
    return [warning for warning in day_warnings(parse_day(data)) if warning.code == code]


def test_swapped_coordinates_are_named_and_the_swap_is_offered():
    day = groceries(8)
    shop = day["clients"][2]
    shop["lat"], shop["lon"] = shop["lon"], shop["lat"]
    [warning] = warnings(day, "swapped_coordinates")
    assert warning.record == "client C3"
    assert list(left_out(plan(day))) == ["O3"]
    assert apply_fix(day, warning.fix) == groceries(8)
    assert plan(apply_fix(day, warning.fix)).unassigned == []


@pytest.mark.parametrize(
    ("lat", "lon", "code"), [(0, 0, "null_island"), (-31.4, -64.2, "far_place")]
)
def test_a_stray_place_is_named_and_the_rest_is_planned(lat, lon, code):
    day = groceries(8)
    day["clients"][0] |= {"lat": lat, "lon": lon}
    assert where(warnings(day, code)) == [("client C1", "lat")]
    assert list(left_out(plan(day))) == ["O1"]


def test_a_null_in_the_matrix_is_no_way_through_and_never_free():
    found = plan(small_day(travel=matrix([[0, None, 50], [30, 0, 1], [1, 40, 0]])))
    assert served(found) == ["b", "a"]
    assert found.values["total_time"] == 120


def test_a_place_that_is_cut_off_does_not_stop_the_rest():
    found = plan(small_day(travel=matrix([[0, 30, None], [30, 0, None], [None, None, 0]])))
    assert (served(found), left_out(found)) == (["a"], {"b": "no_road"})


def test_a_window_crosses_midnight():
    day = with_van(
        with_order(windows=[["23:00", "01:00"]], ready="24:10"), shift=["22:00", "06:00"]
    )
    assert plan(day).routes[0].stops[0].start == 24 * 60 + 40


@pytest.mark.parametrize("key", ["windows", "due", "break"])
def test_a_time_before_every_shift_is_offered_the_next_day(key):
    def night(one, two):
        times = {
            "windows": [[one, two]],
            "due": one,
            "break": {"duration": 9, "window": [one, two]},
        }
        order, van = ({}, {key: times[key]}) if key == "break" else ({key: times[key]}, {})
        return with_van(with_order(**order), shift=["22:00", "06:00"], **van)

    [warning] = day_warnings(parse_day(night("01:00", "02:00")))
    assert warning.field == key
    assert "25:00" in warning.message
    mended = apply_fix(night("01:00", "02:00"), warning.fix)
    assert mended == night("25:00", "26:00")
    assert day_warnings(parse_day(mended)) == []
    found = plan(mended, "lateness")
    assert (found.values["lateness"], found.unassigned) == (0, [])


@pytest.mark.parametrize("time", ["8h30", "noon", "", "8:75", "-1:00", "830", -5, True])
def test_an_unreadable_time_is_an_error_on_its_cell(time):
    faults = faults_of(with_order(windows=[["08:00", time]]), solve)
    assert where(faults) == [("order a", "windows[0][1]")]


def test_a_misspelt_key_suggests_the_right_one():
    [fault] = faults_of(with_order(window=["08:00", "09:00"]), solve)
    assert (fault.record, fault.field) == ("order a", "window")
    assert "Did you mean 'windows'?" in fault.message


def test_repeated_overlapping_and_unsorted_windows_are_merged():
    day = with_order(
        windows=[[700, 720], [500, 560], [500, 560], [540, 600], [510, 520]], ready=560
    )
    assert parse_day(day).orders[0].windows == [(500, 600), (700, 720)]
    assert plan(day).routes[0].stops[0].start == 590


def test_an_empty_list_of_windows_is_any_time():
    day = with_order(windows=[], ready="23:00")
    day["clients"][0]["windows"] = []
    assert served(plan(day)) == ["a"]


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("due", 1_800_000_000, "Unix timestamp"),
        ("service", float("nan"), "nan"),
        ("size", -1, "negative"),
    ],
)
def test_a_senseless_number_is_an_error_that_names_the_field(key, value, words):
    [fault] = faults_of(with_order(**{key: value}), solve)
    assert (fault.record, fault.field) == ("order a", key)
    assert words in fault.message


def test_costs_in_the_billions_are_planned_exactly():
    rates = {"start": "depot", "cost_per_km": 2e9, "cost_per_hour": 3e9}
    vans = [
        {"id": name, "fixed_cost": cost, **rates}
        for name, cost in (("dear", 9e9 + 1), ("cheap", 9e9))
    ]
    found = plan(small_day(vehicles=vans), "cost")
    assert [route.vehicle for route in found.routes] == ["cheap"]
    assert found.values["cost"] == pytest.approx(9e9 + 120 * 2e9 + 2 * 3e9, abs=0.01)


def test_three_tenths_fit_a_capacity_of_three_tenths_and_four_do_not():
    orders = [{"id": name, "to": "A", "size": 0.1} for name in "abcd"]
    assert len(served(plan(with_van(small_day(orders=orders), capacity=0.3)))) == 3


def test_a_unit_that_no_vehicle_names_is_said_to_be_unlimited():
    day = with_van(with_order(size={"kgs": 500}), capacity={"kg": 10})
    [warning] = warnings(day, "unlimited_unit")
    assert "'kgs', so this unit is not limited. Did you mean 'kg'?" in warning.message
    assert served(plan(day)) == ["a"]


def test_repeated_and_unknown_ids_are_named_together():
    day = small_day(
        lockers=[{"id": "A", "x": 1, "y": 1}],
        orders=[{"id": "a", "to": "A"}, {"id": "a", "to": "B"}, {"id": "c", "to": "Nowhere"}],
    )
    faults = faults_of(day, solve)
    assert where(faults) == [("locker A", "id"), ("order a", "id"), ("order c", "to")]
    assert "client A" in faults[0].message
    assert "'Nowhere'" in faults[2].message


@pytest.mark.parametrize("vehicles", [[], None])
def test_no_vehicles_is_an_error_that_says_so(vehicles):
    [fault] = faults_of(small_day(vehicles=vehicles), solve)
    assert "no vehicles" in fault.message


@pytest.mark.parametrize(
    ("day", "routes", "total_time"),
    [
        (small_day(orders=[]), 0, 0),
        (with_order(), 1, 60),
        (small_day(clients=[{"id": name, "x": 0, "y": 0} for name in "AB"]), 1, 0),
        (with_order(to="depot", service=5), 1, 5),
    ],
)
def test_a_day_with_next_to_nothing_in_it_has_a_valid_plan(day, routes, total_time):
    front = solve(day, "total_time", "balance")
    assert assert_sound_front(PlainDay(day), front) == 0
    [found] = front.plans
    assert (len(found.routes), found.values) == (routes, {"total_time": total_time, "balance": 0})


def test_plans_are_valid_where_a_detour_is_quicker_than_going_direct():
    day = with_van(
        small_day(travel=matrix([[0, 100, 5], [5, 0, 100], [5, 5, 0]])), count=2, shift=[0, 999]
    )
    day["orders"][0]["windows"] = [[0, 12]]
    front = solve(day, "total_time", "longest_route")
    assert assert_sound_front(PlainDay(day), front) == 0
    assert [served(found) for found in front.plans] == [["b", "a"]]


def test_a_duration_cap_that_no_route_meets_leaves_every_order_with_that_reason():
    found = plan(with_van(max_duration=20))
    assert (found.routes, left_out(found)) == ([], {"a": "duration", "b": "duration"})
    assert "the limit is 20 min" in found.unassigned[0].reason
