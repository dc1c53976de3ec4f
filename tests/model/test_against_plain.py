"""The engine against the plain evaluator, on seeded random days that mix all the rules."""

from random import Random

import pytest

from fleetfront_solver import OBJECTIVES, Evaluator, Route, Stop, parse_day, solve
from tests.plain.checks import (
    assert_best_departure,
    assert_no_padding,
    assert_same_route,
    assert_sound_front,
    close_to,
)
from tests.plain.enumeration import signed, true_front
from tests.plain.evaluator import PlainDay
from tests.plain.random_days import random_day, random_tasks

PADDABLE = {"balance", "unfairness"}
UNPADDABLE = [name for name in OBJECTIVES if name not in PADDABLE]


@pytest.mark.parametrize("seed", range(60))
def test_every_plan_is_sound(seed):
    rng = Random(seed)
    data = random_day(seed, rng.randint(4, 14), vehicles=4)
    day, objectives = PlainDay(data), rng.sample(OBJECTIVES, rng.randint(1, 4))
    front = solve(data, objectives=objectives, iterations=2, threads=1, seed=seed)
    assert_sound_front(day, front)
    if "traffic" in data:
        return  # a near-best departure is then enough
    for route in (
        route for plan in front.plans[:: len(front.plans) // 3 + 1] for route in plan.routes
    ):
        assert_best_departure(day, route)
        if PADDABLE & set(objectives) and "fixed" not in day.fleet[route.vehicle]:
            assert_no_padding(day, route)


@pytest.mark.parametrize("seed", range(100, 160))
def test_the_evaluator_faults_exactly_the_routes_that_break_a_rule(seed):
    rng, data = Random(seed), random_day(seed, without=["fixed"])
    day, evaluator = PlainDay(data), Evaluator(parse_day(data))
    for _ in range(25):
        vehicle = rng.choice(list(day.fleet.values()))
        tasks = random_tasks(rng, day, vehicle, rng.randint(1, 3))
        asked = Route(vehicle=vehicle["id"], stops=[Stop(**task._asdict()) for task in tasks])
        plan = evaluator.evaluate([asked], list(OBJECTIVES[:4]))
        [route] = plan.routes
        can_carry = not day.cargo_faults(vehicle, tasks) and day.lockers_hold(tasks)
        if route.violations:
            assert "traffic" in data or not (can_carry and day.best_trip(vehicle, tasks)), tasks
            continue
        trip = day.drive(vehicle, tasks, route.depart)
        assert can_carry, tasks
        assert not trip.broken, tasks
        assert_same_route(day, route, trip)
        values = day.values([(vehicle, tasks, trip)])
        assert plan.values == close_to({name: values[name] for name in plan.values})
        if "traffic" not in data:
            assert_best_departure(day, route)


def enumerable_day(seed):
    """Up to five orders under any rules, or up to seven under those that add few routes."""
    if seed % 4:
        return random_day(seed, 2 + seed % 4, without=["traffic"])
    costly = ["traffic", "shipments", "reloads", "breaks", "alternatives"]
    return random_day(
        seed, 6 + seed // 4 % 2, vehicles=2, without=costly, having=["windows", "capacity"]
    )


@pytest.mark.parametrize("seed", range(200, 240))
def test_the_search_finds_the_front_that_enumeration_finds(seed):
    rng, data = Random(seed), enumerable_day(seed)
    day, objectives = PlainDay(data), rng.sample(UNPADDABLE, rng.choice([1, 2, 2, 2, 3]))
    fewest, best_points = true_front(day, objectives)
    front = solve(data, objectives=objectives, iterations=10, threads=1, seed=seed)
    dropped = assert_sound_front(day, front)
    assert dropped <= fewest
    found = [signed(plan.values, objectives) for plan in front.plans]
    for best in best_points if dropped == fewest else []:
        assert any(
            all(a <= b + 0.05 for a, b in zip(point, best, strict=True)) for point in found
        ), (objectives, best, found)
