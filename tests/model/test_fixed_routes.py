from random import Random

import pytest

from fleetfront_solver import DayError, parse_day
from tests.model.days import faults_of, small_day, with_order, with_van
from tests.plain.evaluator import PlainDay
from tests.plain.random_days import random_day, random_tasks

TO_A = {"type": "delivery", "order": "a", "place": "A"}


def fixed(*stops, **keys):
    return {"depart": 480, "stops": list(stops)} | keys


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (with_van(fixed=fixed(TO_A), count=2), "single vehicle"),
        (with_van(fixed=fixed(TO_A, TO_A)), "already fixed"),
        (with_van(fixed=fixed(TO_A | {"place": "B"})), "does not go to B"),
        (with_van(fixed=fixed(TO_A | {"order": "z"})), "no order 'z'"),
        (with_van(fixed=fixed(closed=True)), "serves nothing"),
        (with_van(fixed=fixed(TO_A), shift=[500, 900]), "leave at 8:20"),
        (with_van(with_order(windows=[[0, 500]]), fixed=fixed(TO_A)), "reached at 8:30"),
        (with_van(with_order(size=3), fixed=fixed(TO_A), capacity=2), "carry 3 units of 2"),
        (with_van(with_order(**{"from": "B"}), fixed=fixed(TO_A)), "not aboard"),
        (
            with_van(fixed=fixed(TO_A, free_at=700), max_duration=100),
            "`max_duration` is up at 9:40",
        ),
    ],
)
def test_a_fixed_part_that_breaks_a_rule_is_refused(data, words):
    faults = faults_of(data)
    assert {fault.record for fault in faults} == {"vehicle van"}
    assert any(words in fault.message for fault in faults)


def test_a_frozen_route_may_break_a_rule_when_that_is_asked_for():
    data = with_van(with_order(size=3), fixed=fixed(TO_A), capacity=2)
    assert parse_day(data, allow_broken_fixed=True).fleet[0].fixed.stops[0].order == "a"


def test_stops_can_be_copied_from_a_plan():
    day = parse_day(with_van(small_day(), fixed=fixed(TO_A | {"arrival": 510, "load": {}})))
    assert day.to_json()["vehicles"][0]["fixed"]["stops"] == [TO_A]


def test_a_closed_route_is_refused_exactly_when_the_plain_evaluator_faults_it():
    verdicts = []
    for seed in range(400):
        rng, data = Random(seed), random_day(seed, 4, vehicles=1, without=["fixed"])
        day = PlainDay(data)
        vehicle = day.fleet["V0"]
        tasks, depart = random_tasks(rng, day, vehicle, rng.randint(1, 2)), rng.randint(480, 560)
        is_sound = day.lockers_hold(tasks) and not (
            day.cargo_faults(vehicle, tasks) or day.drive(vehicle, tasks, depart).broken
        )
        data["vehicles"][0]["fixed"] = fixed(
            *(t._asdict() for t in tasks), depart=depart, closed=True
        )
        try:
            verdicts.append(bool(parse_day(data)))
        except DayError:
            verdicts.append(False)
        assert verdicts[-1] == is_sound, seed
    assert 50 < sum(verdicts) < 350
