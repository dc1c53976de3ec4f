"""Driving rules, on maps small enough to work out by hand."""

import pytest

from fleetfront.travel.streets.rules import road, speed_limit
from tests.travel.maps import Map

WEST, EAST = (-50, 0), (1050, 0)


def short_cut(**tags):
    """From WEST to EAST is 1.1 km by the tagged street, and 3.1 km round by another."""
    town = Map()
    town.street((-100, 0), (0, 0))
    town.street((1000, 0), (1100, 0))
    town.street((0, 0), (0, 1000), (1000, 1000), (1000, 0))
    town.street((0, 0), (500, 0), (1000, 0), **tags)
    return town


@pytest.mark.parametrize(
    ("tags", "eastward", "westward"),
    [
        ({}, 1.1, 1.1),
        ({"oneway": "yes"}, 1.1, 3.1),
        ({"oneway": "-1"}, 3.1, 1.1),
        ({"oneway": "reversible"}, 3.1, 3.1),
        ({"junction": "roundabout"}, 1.1, 3.1),
        ({"junction": "circular"}, 1.1, 3.1),
        ({"highway": "motorway"}, 1.1, 3.1),
        ({"highway": "motorway", "oneway": "no"}, 1.1, 1.1),
        ({"highway": "footway"}, 3.1, 3.1),
        ({"highway": "pedestrian"}, 3.1, 3.1),
        ({"highway": "construction"}, 3.1, 3.1),
        ({"area": "yes"}, 3.1, 3.1),
        ({"access": "no"}, 3.1, 3.1),
        ({"access": "no", "motorcar": "yes"}, 1.1, 1.1),
        ({"access": "yes", "motor_vehicle": "agricultural;forestry"}, 3.1, 3.1),
        ({"access": "private"}, 3.1, 3.1),
        ({"motor_vehicle": "destination"}, 3.1, 3.1),
    ],
)
def test_which_way_a_van_takes(tmp_path, tags, eastward, westward):
    km = short_cut(**tags).table(tmp_path, WEST, EAST).km
    assert (km[0, 1], km[1, 0]) == pytest.approx((eastward, westward), abs=0.002)


def test_a_local_road_serves_its_own_places_at_its_true_time(tmp_path):
    table = short_cut(access="destination").table(tmp_path, WEST, (450, 10))
    assert table.minutes[0, 1] == pytest.approx(0.5 / 25 * 60, abs=0.005)


def test_the_fastest_way_wins_and_its_own_length_is_reported(tmp_path):
    table = short_cut(maxspeed="5").table(tmp_path, WEST, EAST)
    assert table.km[0, 1] == pytest.approx(3.1, abs=0.002)
    assert table.minutes[0, 1] == pytest.approx(3.1 / 25 * 60, abs=0.005)


@pytest.mark.parametrize(
    ("tags", "km"),
    [
        ({"barrier": "bollard"}, 3.1),
        ({"barrier": "gate", "access": "no"}, 3.1),
        ({"barrier": "bollard", "motor_vehicle": "delivery"}, 1.1),
        ({"barrier": "toll_booth"}, 1.1),
    ],
)
def test_a_barrier_stops_through_traffic_only(tmp_path, tags, km):
    town = short_cut()
    town.node((500, 0), tags)
    table = town.table(tmp_path, WEST, EAST, (450, 5))
    assert table.km[0, 1:] == pytest.approx([km, 0.5], abs=0.002)


@pytest.mark.parametrize(
    ("text", "kmh"),
    [
        ("50", 50),
        ("30 mph", 48.28),
        ("10 knots", 18.52),
        ("50;30", 30),
        ("DE:urban", 50),
        ("DE:zone:30", 30),
        ("none", 140),
        ("0", None),
        ("signals", None),
    ],
)
def test_speed_limits(text, kmh):
    assert speed_limit(text) == pytest.approx(kmh, abs=0.01)


def test_speed_is_a_share_of_each_direction_s_limit_or_the_default_of_the_class():
    assert road({"highway": "primary", "maxspeed:backward": "30"})[:2] == (65, 24)


def crossroads():
    """Arms of 500 m. The north and west arms are also joined by 1 km round the corner."""
    town = Map()
    ends = {"south": (0, -500), "north": (0, 500), "west": (-500, 0), "east": (2000, 0)}
    arms = {name: town.street(end, (0, 0)) for name, end in ends.items()}
    town.street((0, 500), (-500, 500), (-500, 0))
    return town, arms


@pytest.mark.parametrize(
    ("rule", "to", "tags", "km"),
    [
        ("no_left_turn", "west", {}, 1.5),  # On to the north end, back, and then right.
        ("only_straight_on", "north", {}, 1.5),
        ("no_right_turn", "east", {}, 0.5),
        ("no_left_turn", "west", {"except": "psv;motorcar"}, 0.5),
        ("no_left_turn", "west", {"except": "bicycle"}, 1.5),
    ],
)
def test_a_turn_restriction_binds_one_approach(tmp_path, rule, to, tags, km):
    town, arms = crossroads()
    town.restrict(rule, arms["south"], (0, 0), arms[to], tags)
    table = town.table(tmp_path, (5, -400), (-100, 5), (400, 5))
    assert table.km[0, 1] == pytest.approx(km, abs=0.002)
    assert (table.km[1, 0], table.km[2, 1]) == pytest.approx((0.5, 0.5), abs=0.002)


def test_restrictions_can_be_turned_off(tmp_path):
    town, arms = crossroads()
    town.restrict("no_left_turn", arms["south"], (0, 0), arms["west"])
    table = town.table(tmp_path, (5, -400), (-100, 5), restrictions=False)
    assert table.km[0, 1] == pytest.approx(0.5, abs=0.002)


def test_turning_round_just_past_a_forbidden_turn_takes_time(tmp_path):
    town, arms = crossroads()
    town.street((0, 0), (10, 10))
    town.restrict("no_left_turn", arms["south"], (0, 0), arms["west"])
    table = town.table(tmp_path, (5, -400), (-100, 5))
    assert table.minutes[0, 1] == pytest.approx(0.528 / 25 * 60 + 0.5, abs=0.005)


def test_a_restriction_whose_ways_were_clipped_away_is_ignored(tmp_path):
    town, arms = crossroads()
    town.restrict("only_straight_on", arms["south"], (0, 0), 999)
    assert town.table(tmp_path, (5, -400), (-100, 5)).km[0, 1] == pytest.approx(0.5, abs=0.002)
