import numpy as np
import pytest

from fleetfront_solver import Route, Stop, TravelMatrix, parse_day, travel_matrix
from fleetfront_solver.model import quickest
from fleetfront_solver.model.reasons import explain, proven_reasons
from tests.model.days import matrix, small_day, with_order, with_van
from tests.plain.enumeration import all_routes
from tests.plain.evaluator import PlainDay
from tests.plain.random_days import random_day

BY_WAY_OF_B = matrix([[0, 100, 5], [5, 0, 5], [5, 5, 0]])


def proven(data):
    day = parse_day(data)
    return proven_reasons(day, travel_matrix(day))


def with_locker(free, *compartments):
    orders = [{"id": f"p{n}", "to": "L", "compartment": c} for n, c in enumerate(compartments)]
    return small_day(lockers=[{"id": "L", "x": 1, "y": 1, "free": free}], orders=orders)


@pytest.mark.parametrize(
    ("data", "cause", "words"),
    [
        (with_van(with_order(size=50), capacity=10), "too_big", "is 50; the largest holds 10"),
        (with_order(skills=["cold"]), "skill", "No vehicle has the skill cold."),
        (with_van(with_order(), start=None), "depot", "starts at a depot"),
        (with_van(with_order(to=None, **{"from": "A"}), end=None), "depot", "returns to a depot"),
        (with_order(windows=[[0, 29]]), "window", "at A by 0:29"),
        (with_order(ready=500, windows=[[480, 529]]), "window", "at A by 8:49"),
        (with_van(with_order(), shift=[480, 539]), "shift", "8:59"),
        (with_van(with_order(service=5), max_duration=64), "duration", "at least 65 min"),
        (
            with_order() | {"travel": matrix([[0, None, 1], [1, 0, 1], [1, None, 0]])},
            "no_road",
            "A",
        ),
        (with_locker({"S": 3}, "M"), "locker_full", "size M or larger is free at L"),
    ],
)
def test_a_hopeless_order_gets_its_cause(data, cause, words):
    [entry] = proven(data).values()
    assert entry.cause == cause
    assert words in entry.reason
    assert entry.remedy


def test_a_cause_says_which_vehicles_it_speaks_of():
    vehicles = [
        {"id": "big", "start": "depot", "capacity": 99},
        {"id": "cold", "start": "depot", "capacity": 4, "skills": ["cold"]},
    ]
    reason = proven(with_order(size=5, skills=["cold"]) | {"vehicles": vehicles})["a"].reason
    assert reason.startswith("No vehicle that has the skill cold can hold it.")


@pytest.mark.parametrize(
    "data",
    [
        with_order(windows=[[0, 10]]) | {"travel": BY_WAY_OF_B},
        with_van(with_order(), max_duration=15) | {"travel": BY_WAY_OF_B},
        with_order(windows=[[0, 15]]) | {"traffic": [{"from": 0, "speed": 2}]},
        with_van(with_order(), max_duration=30) | {"traffic": [{"from": 600, "speed": 2}]},
        with_van(with_order(to=None, **{"from": "A"}), end=None, max_trips=2),
        with_order(to=["A", "B"], windows=[[0, 30]]),
    ],
)
def test_nothing_is_claimed_of_an_order_that_has_a_way(data):
    assert proven(data) == {}


def test_bounds_stay_true_once_the_budget_for_shortest_paths_is_spent(monkeypatch):
    monkeypatch.setattr(quickest, "_WORK", 0)
    minutes = np.random.default_rng(0).integers(1, 99, (6, 6)) * (1 - np.eye(6))
    shortest = minutes.copy()
    for via in range(6):
        shortest = np.minimum(shortest, shortest[:, [via]] + shortest[[via]])
    legs = quickest.QuickestLegs(TravelMatrix(list("abcdef"), minutes))
    bounds = np.array([[legs.between(a, b) for b in "abcdef"] for a in "abcdef"])
    assert (bounds[:2] == shortest[:2]).all()
    assert (bounds <= shortest).all()
    assert (bounds[2:] < shortest[2:]).any()


def test_no_route_at_all_serves_an_order_that_is_called_hopeless():
    claims = 0
    for seed in range(120):
        data = random_day(seed, 3, having=["windows", "max_duration"], without=["traffic"])
        day, hopeless = PlainDay(data), proven(data)
        routes = (tasks for vehicle in day.fleet.values() for tasks, _ in all_routes(day, vehicle))
        served = {task.order for tasks in routes if day.lockers_hold(tasks) for task in tasks}
        assert not served & hopeless.keys(), seed
        claims += len(hopeless)
    assert claims > 30


def test_a_place_off_the_network_gives_that_reason():
    day = parse_day(small_day())
    travel = travel_matrix(day)
    travel.off_network["B"] = "it is 900 m from the nearest street"
    [entry] = proven_reasons(day, travel).values()
    assert (entry.order, entry.cause) == ("b", "off_network")
    assert "900 m from the nearest street" in entry.reason


def test_a_locker_is_full_only_for_the_sizes_that_no_longer_fit():
    day = parse_day(with_locker({"S": 1, "L": 1}, "M", "S", "L", "M"))
    routes = [Route(vehicle="van", stops=[Stop(type="delivery", order="p0", place="L")])]
    causes = {entry.order: entry.cause for entry in explain(day, {}, routes)}
    assert causes == {"p1": "no_room", "p2": "locker_full", "p3": "locker_full"}


def test_optional_orders_and_unmet_demands_are_listed():
    stock = [
        {"place": "A", "demand": 9},
        {"place": "B", "demand": 4},
        {"place": "depot", "supply": 3},
    ]
    day = parse_day(with_van(with_order(optional=True), capacity=5) | {"stock": stock})
    assert [(entry.order or entry.place, entry.cause) for entry in explain(day, {}, [])] == [
        ("a", "optional"),
        ("A", "too_big"),
        ("B", "no_supply"),
    ]
