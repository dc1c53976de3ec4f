from itertools import pairwise

import pytest

from fleetfront_solver import choose_objectives, day_warnings, demos, parse_day, solve

SUITED = {
    "groceries": ["total_time", "balance"],
    "lockers": ["total_time", "lateness"],
    "shipments": ["vehicles", "driving_time"],
    "couriers": ["profit", "unfairness"],
    "rebalancing": ["distance", "longest_route"],
    "mixed-fleet": ["profit", "lateness"],
}


@pytest.mark.parametrize("name", demos.DEMOS)
def test_a_demo_is_sound_and_can_be_served_in_full(name):
    day = parse_day(demos.DEMOS[name]())
    assert day_warnings(day) == []
    assert choose_objectives(day, None, has_km=True) == SUITED[name]
    front = solve(day, iterations=1, threads=1)
    assert {entry.cause for plan in front.plans for entry in plan.unassigned} <= {"optional"}


@pytest.mark.parametrize(
    "name", ["groceries", "lockers", "couriers", "shipments", "rebalancing", "mixed_fleet"]
)
def test_a_seed_decides_the_day(name):
    generate = getattr(demos, name)
    assert generate(10, seed=1) == generate(10, seed=1) != generate(10, seed=2)


def test_the_groceries_demo_follows_its_paper_and_stays_on_land():
    day = parse_day(demos.DEMOS["groceries"]())
    assert (len(day.depots), len(day.clients), len(day.orders)) == (4, 200, 200)
    assert {order.size["units"] for order in day.orders} == set(range(20, 31))
    assert {(v.capacity["units"], o.service) for v in day.fleet for o in day.orders} == {(400, 15)}
    assert {c.windows[0] for c in day.clients} == {(480, 720), (720, 960), (960, 1200)}
    corners = [(-34.56, -58.47), (-34.61, -58.38), (-34.72, -58.40), (-34.66, -58.58)]
    for (lat, lon), (next_lat, next_lon) in pairwise([*corners, corners[0]]):
        for place in day.places.values():
            assert (next_lat - lat) * (place.lon - lon) > (next_lon - lon) * (place.lat - lat)
