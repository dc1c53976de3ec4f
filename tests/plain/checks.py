"""Assertions that hold the engine's plans to the plain evaluator."""

from collections import Counter
from itertools import permutations
from operator import le

import pytest

from tests.plain.enumeration import signed
from tests.plain.evaluator import Task


def close_to(value):
    return pytest.approx(value, rel=1e-5, abs=0.05)


def tasks_of(route):
    return tuple(Task(stop.type, stop.order, stop.place) for stop in route.stops)


def assert_same_route(day, route, trip):
    """The route's own figures, times and loads are those that driving it gives."""
    for figure in ("end", "duration", "driving", "distance", "lateness"):
        assert getattr(route, figure) == close_to(getattr(trip, figure)), figure
    assert [stop.start for stop in route.stops] == close_to(trip.starts[:-1])
    claimed = [route.load, *(stop.load for stop in route.stops)]
    for said, load in zip(claimed, day.loads(tasks_of(route)), strict=True):
        for unit in said.keys() | load.keys():
            assert said.get(unit, 0) == pytest.approx(load[unit], abs=1e-6), unit


def assert_sound_plan(day, plan):
    """It breaks no rule and says only what is so. Returns how many required tasks it drops."""
    routes = []
    for route in plan.routes:
        vehicle, tasks = day.fleet[route.vehicle], tasks_of(route)
        trip = day.drive(vehicle, tasks, route.depart)
        assert not trip.broken | day.cargo_faults(vehicle, tasks), route.vehicle
        assert not route.violations
        assert_same_route(day, route, trip)
        routes.append((vehicle, tasks, trip))
    drivers = Counter(route.vehicle for route in plan.routes)
    assert set(drivers.values()) <= {1}
    assert {name for name, vehicle in day.fleet.items() if "fixed" in vehicle} <= drivers.keys()

    work = [
        task for _, tasks, _ in routes for task in tasks if task.type not in ("break", "reload")
    ]
    assert len({(task.type, task.order or task.place) for task in work}) == len(work)
    assert day.lockers_hold(work)
    orders, demands = day.left_out(work)
    assert sorted(e.order or e.place for e in plan.unassigned) == sorted([*orders, *demands])
    assert all(entry.reason for entry in plan.unassigned)
    values = day.values(routes)
    assert plan.values == close_to({name: values[name] for name in plan.values})
    return day.required_left_out(work)


def assert_sound_front(day, front):
    """Every plan is sound, and none beats another. Returns how many required tasks each drops."""
    [dropped] = {assert_sound_plan(day, plan) for plan in front.plans}
    points = [signed(plan.values, front.objectives) for plan in front.plans]
    for one, other in permutations(points, 2):
        assert not all(map(le, one, other))
    return dropped


def assert_best_departure(day, route):
    """No other departure has less lateness, or as little and a shorter day, or is just earlier."""
    best = day.best_trip(day.fleet[route.vehicle], tasks_of(route))
    for figure in ("lateness", "duration", "depart"):
        ours, theirs = getattr(route, figure), getattr(best, figure)
        if ours != close_to(theirs):
            assert ours < theirs, figure
            return


def assert_no_padding(day, route):
    """Moving one stop, or dropping a needless one, saves at most 1% with nothing else worse."""
    vehicle, tasks = day.fleet[route.vehicle], tasks_of(route)
    for index, task in enumerate(tasks):
        rest = tasks[:index] + tasks[index + 1 :]
        trials = [(*rest[:at], task, *rest[at:]) for at in range(len(tasks))] * (
            task.type != "break"
        )
        if task.order is None and "demand" not in day.stock.get(task.place, {}):
            trials.append(rest)
        for trial in trials:
            if day.cargo_faults(vehicle, trial) or not (trip := day.best_trip(vehicle, trial)):
                continue
            old = route.duration, route.distance, route.lateness
            new = trip.duration, trip.distance, trip.lateness
            if all(map(le, new, old)):
                assert trip.duration > 0.99 * route.duration - 0.1, trial
                assert trip.distance > 0.99 * route.distance - 0.1, trial
