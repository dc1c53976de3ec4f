"""Published at the start of most tests: van-1 serves A, B and C by 8:20, 8:40 and 9:00."""

from random import Random

import pytest

from fleetfront_solver.demos.mixed_fleet import mixed_fleet
from tests.dispatch.days import ok, street_day, written

NEW = {"id": "N", "to": "c", "size": 1, "service": 10}


@pytest.fixture
def begin(open_desk):
    def begin(day=None, confirm=(), **routes):
        desk = open_desk(day or street_day())
        desk.published = desk.plan(**routes or {"van_1": "A B C", "van_2": "D E"})
        ok(desk.publish(desk.published, confirm=confirm))
        return desk

    return begin


@pytest.fixture
def replan(search):
    def replan(desk, now, *new_orders, **body):
        desk.file["orders"] += new_orders
        desk.save()
        started, plans = search(f"{desk.url}/replan", now=now, **body)
        return plans[0] | {"notes": started["notes"]}

    return replan


def left_out(plan):
    return sorted(entry["order"] for entry in plan["unassigned"])


def test_a_new_depot_order_goes_on_a_van_that_has_not_left(client, begin, replan):
    desk = begin()
    ok(desk.tap("van-1", "A", "08:20"))
    plan = replan(desk, "08:25", NEW)

    assert written(plan) == {"van-1": "A B C", "van-2": "D E", "van-3": "N"}
    assert [route["depart"] for route in plan["routes"]] == [480, 480, 505]
    changes = ok(client.get(f"/plans/{desk.published}/compare/{plan['id']}"))
    assert [(d["change"], d["gained"]) for d in changes["drivers"]] == [
        ("none", []),
        ("none", []),
        ("orders", ["N"]),
    ]
    assert ok(desk.publish(plan["id"], expected_version=1))["version"] == 2


def test_a_van_that_has_left_takes_a_depot_order_only_after_a_reload(begin, replan):
    one_van = {"count": 1, "capacity": 10}
    assert left_out(replan(begin(street_day(**one_van), van_1="A B C D E"), "08:05", NEW)) == ["N"]

    plan = replan(begin(street_day(**one_van, max_trips=2), van_1="A B C D E"), "08:05", NEW)
    stops = written(plan)["van-1"].split()
    assert stops.index("reload") < stops.index("N")


def test_a_reload_that_is_over_takes_no_new_orders(begin, replan):
    desk = begin(street_day(count=1, max_trips=2), van_1="D E reload A B C")
    ok(desk.tap("van-1", "reload:1:van-1", "09:00"))
    plan = replan(desk, "09:05", NEW)
    assert written(plan) == {"van-1": "D E reload A B C"}
    assert left_out(plan) == ["N"]


def test_a_van_that_left_early_takes_no_new_depot_orders(begin, replan):
    desk = begin()
    ok(desk.tap("van-1", "A", "07:50"))
    assert "N" not in written(replan(desk, "07:55", NEW))["van-1"]


def test_a_van_on_the_road_can_take_a_new_shipment(begin, replan):
    desk = begin()
    plan = replan(desk, "08:25", {"id": "S", "from": "c", "to": "a", "size": 1})
    stops = written(plan)["van-1"].split()
    assert stops[:2] == ["A", "B"]
    assert sorted(stops[2:]) == ["+S", "C", "S"]
    assert plan["notes"] == ["2 stops that no driver has reported will count as done on schedule."]


def test_a_delay_carries_on_and_a_skipped_stop_stays_on_its_van(begin, replan):
    desk = begin()
    ok(desk.tap("van-1", "B", "09:10"))
    route = replan(desk, "09:12")["routes"][0]
    assert [stop["order"] for stop in route["stops"]] == ["B", "C", "A"]
    assert route["stops"][2]["arrival"] == pytest.approx(9 * 60 + 30 + 20)


def test_a_van_that_drops_out_keeps_its_load_through_later_replans(begin, replan):
    desk = begin()
    ok(desk.tap("van-1", "A", "08:20"))
    plan = replan(desk, "08:25", unavailable=["van-1"])
    assert written(plan) == {"van-1": "A", "van-2": "D E"}
    assert left_out(plan) == ["B", "C"]
    assert "van-1 is out, with 2 orders left aboard." in plan["notes"]

    ok(desk.publish(plan["id"], expected_version=1))
    assert left_out(replan(desk, "08:30")) == ["B", "C"]
    unloaded = replan(desk, "08:35", unloaded=["van-1"])
    assert sorted(written(unloaded)["van-3"].split()) == ["B", "C"]
    assert ok(desk.publish(unloaded["id"], expected_version=2))["version"] == 3


def test_a_van_that_drops_out_before_it_leaves_hands_everything_over(begin, replan):
    desk = begin()
    ok(desk.lock(order="A", vehicle="van-1"))
    plan = replan(desk, "07:30", unavailable=["van-1"])
    assert "van-1" not in written(plan)
    assert left_out(plan) == []


def test_what_was_delivered_after_one_replan_is_no_longer_aboard_in_the_next(begin, replan):
    desk = begin()
    ok(desk.tap("van-1", "A", "08:20"))
    ok(desk.publish(replan(desk, "08:25")["id"], expected_version=1))
    ok(desk.tap("van-1", "B", "08:40"))
    plan = replan(desk, "08:45", unavailable=["van-1"])
    assert written(plan)["van-1"] == "A B"
    assert left_out(plan) == ["C"]


def test_a_cancelled_shipment_on_a_van_that_drops_out_is_listed_as_left_aboard(begin, replan):
    day = street_day()
    day["orders"].append({"id": "S", "from": "a", "to": "c"})
    desk = begin(day, van_1="A +S S", van_2="B C D E")
    for stop in ("A", "pickup:S"):
        ok(desk.tap("van-1", stop, "08:20"))
    del day["orders"][-1]
    plan = replan(desk, "08:25", unavailable=["van-1"])
    assert written(plan)["van-1"] == "A"
    assert left_out(plan) == ["S"]


def test_history_outlives_the_records_that_were_deleted(begin, replan):
    desk = begin()
    ok(desk.tap("van-1", "A", "08:20"))
    del desk.file["orders"][:2], desk.file["clients"][:2]
    assert written(replan(desk, "08:25"))["van-1"] == "A C"


def test_a_shipment_aboard_is_delivered_and_one_that_was_not_picked_up_is_not(begin, replan):
    day = street_day()
    day["orders"] += [{"id": name, "from": "a", "to": "c"} for name in "ST"]
    desk = begin(day, van_1="A +S +T B C S T", van_2="D E")
    for stop, status in (("A", "done"), ("pickup:S", "done"), ("pickup:T", "failed")):
        ok(desk.tap("van-1", stop, "08:20", status))
    plan = replan(desk, "08:25")
    assert sorted(written(plan)["van-1"].split()) == ["+S", "+T", "A", "B", "C", "S"]
    assert left_out(plan) == []


def test_a_van_that_is_past_its_limits_does_not_stop_the_others_being_planned(begin, replan):
    desk = begin(street_day(max_duration=100))
    ok(desk.tap("van-1", "A", "09:30"))
    plan = replan(desk, "09:35", NEW)
    assert written(plan) == {"van-1": "A B C", "van-2": "D E", "van-3": "N"}
    assert "van-1 cannot finish within its rules, so its route stays as it is." in plan["notes"]


def test_a_route_that_was_published_overloaded_stays_as_it_is(begin, replan):
    plan = replan(begin(confirm=["broken_rules"], van_1="A B C D E"), "08:05", NEW)
    assert list(written(plan).values()) == ["A B C D E", "N"]


def test_replanning_needs_the_current_version_and_known_vehicles(client, desk):
    def code(**body):
        return client.post(f"{desk.url}/replan", json={"now": 500, **body}).json()["code"]

    assert code() == "not_published"
    ok(desk.publish(desk.plan(van_1="A")))
    assert code(expected_version=2) == "version_conflict"
    assert code(unavailable=["bus"]) == "invalid"


@pytest.mark.parametrize("seed", range(2))
def test_on_a_day_of_mixed_rules_the_past_stays_as_it_was(open_desk, search, seed):
    """Re-planned twice, with orders arriving, on days with reloads, breaks and shipments."""
    day, rng = mixed_fleet(40, seed), Random(seed)
    later, day["orders"] = day["orders"][30:], day["orders"][:30]
    desk = open_desk(day)
    plan = search(f"{desk.url}/runs")[1][0]
    for version, now in enumerate(sorted(rng.uniform(480, 840) for _ in range(2))):
        ok(desk.publish(plan["id"], expected_version=version))
        day["orders"] += later[version::2]
        desk.save()
        before, plan = plan, search(f"{desk.url}/replan", now=now)[1][0]
        routes = {route["vehicle"]: route for route in plan["routes"]}
        assert not any(route["violations"] for route in routes.values())
        for old in before["routes"]:
            if old["depart"] < now:
                assert_follows_on(old, routes.pop(old["vehicle"]), now)
        assert all(route["depart"] >= now - 0.001 for route in routes.values())


def assert_follows_on(old, new, now):
    def names(stops):
        return [(stop["type"], stop.get("order")) for stop in stops]

    def loaded_before_now(route):
        picked_up = {s["order"] for s in route["stops"] if s["type"] == "pickup"}
        loaded = set()
        for stop in route["stops"]:
            if stop["type"] == "reload" and stop["start"] >= now - 0.001:
                break
            if stop["type"] == "delivery" and stop["order"] not in picked_up:
                loaded.add(stop["order"])
        return loaded

    past = [stop for stop in old["stops"] if stop["leave"] <= now]
    assert new["depart"] == pytest.approx(old["depart"])
    assert names(new["stops"][: len(past)]) == names(past)
    assert loaded_before_now(new) <= loaded_before_now(old)
