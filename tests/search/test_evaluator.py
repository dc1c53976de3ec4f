"""Routes made by hand: their violations, and the best places for an order."""

import pytest

from fleetfront_solver import DayError, Evaluator, Route, Stop, parse_day
from tests.model.days import small_day, with_order, with_van

A = Stop(type="delivery", order="a", place="A")
LUNCH = {"break": {"duration": 20, "window": [25, 35]}}


def timed(day, *stops, **keys):
    return Evaluator(parse_day(day)).time_route(Route(vehicle="van", stops=list(stops)), **keys)


@pytest.mark.parametrize(
    ("day", "rule", "stop"),
    [
        (with_order(windows=[[0, 29]]), "window", 0),
        (with_van(with_order(size=3), capacity=2), "capacity", None),
        (with_van(max_duration=59), "max_duration", None),
        (with_van(shift=[0, 59]), "shift", None),
        (with_order(skills=["cold"]), "skills", 0),
        (with_order(**{"from": "B"}), "precedence", 0),
        (with_van(shift=[0, 80], **LUNCH), "break", None),
    ],
)
def test_a_broken_rule_is_shown_where_it_is_broken(day, rule, stop):
    assert [(v.rule, v.stop) for v in timed(day, A).violations] == [(rule, stop)]


def test_a_missing_break_is_added_on_request():
    route = timed(with_van(shift=[0, 80], **LUNCH), A, move_breaks=True)
    assert [(stop.type, stop.start) for stop in route.stops] == [("delivery", 30), ("break", 30)]
    assert not route.violations


def test_departure_floats_to_spare_the_wait():
    route = timed(with_order(windows=[[100, 200]]), A)
    assert (route.depart, route.duration, route.waiting) == (70, 60, 0)


def test_a_stop_that_the_day_does_not_know_is_refused():
    with pytest.raises(DayError, match="no delivery of order a at B"):
        timed(small_day(), Stop(type="delivery", order="a", place="B"))


def test_best_places_are_priced_against_the_given_routes():
    day = small_day(vehicles=[{"id": "van", "count": 3, "start": "depot"}])
    routes = [Route(vehicle="van-2", stops=[A])]
    places = Evaluator(parse_day(day)).best_places(routes, "b", ["distance", "vehicles"])
    assert [(place.vehicle, place.change) for place in places] == [
        ("van-2", {"distance": 60, "vehicles": 0}),
        ("van-1", {"distance": 100, "vehicles": 1}),
    ]
