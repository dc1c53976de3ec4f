from tests.dispatch.days import ok, written


def test_a_run_keeps_to_locks_and_plans_the_rest(desk, search):
    plan = desk.plan(van_1="C E", van_2="A B D")
    ok(desk.lock(vehicle="van-1", plan=plan))
    assert ok(desk.lock(order="A", vehicle="van-3")) == {
        "orders": {"A": "van-3"},
        "routes": ["van-1"],
    }

    for found in search(f"{desk.url}/runs")[1]:
        assert written(found)["van-1"] == "C E"
        assert "A" in written(found)["van-3"]
        assert found["unassigned"] == []


def test_a_knowingly_overloaded_route_can_be_frozen(desk, search):
    desk.file["orders"].append({"id": "F", "to": "a", "size": 1})
    desk.save()
    ok(desk.lock(vehicle="van-1", plan=desk.plan(van_1="A B C D E")))
    found = search(f"{desk.url}/runs")[1][0]
    assert list(written(found).values()) == ["A B C D E", "F"]
    assert found["routes"][0]["violations"]


def test_edits_and_best_places_keep_to_locks_until_they_are_lifted(client, desk, search):
    ok(desk.lock(vehicle="van-1", plan=desk.plan(van_1="A B")))
    ok(desk.lock(order="D", vehicle="van-2"))
    plan = search(f"{desk.url}/runs")[1][0]["id"]

    assert "frozen" in desk.move(plan, order="C", to_vehicle="van-1").json()["detail"]
    assert "locked" in desk.move(plan, order="D", to_vehicle="van-3").json()["detail"]
    places = ok(client.get(f"/plans/{plan}/best-places", params={"order": "C"}))
    assert {place["vehicle"] for place in places} == {"van-2", "van-3"}

    ok(desk.lock(vehicle="van-1", plan=None))
    assert ok(desk.lock(order="D", vehicle=None)) == {"orders": {}, "routes": []}
    edited = ok(desk.move(plan, order="D", to_vehicle="van-1", to_index=0))
    assert written(edited)["van-1"] == "D A B"
    assert edited["routes"][0]["violations"] == []


def test_locks_that_contradict_each_other_are_refused(client, desk):
    plan = desk.plan(van_1="A B", van_2="D E")
    ok(desk.lock(vehicle="van-1", plan=plan))
    ok(desk.lock(order="D", vehicle="van-3"))

    assert desk.lock(order="A", vehicle="van-2").status_code == 409
    assert desk.lock(order="C", vehicle="van-1").status_code == 409
    assert desk.lock(vehicle="van-2", plan=plan).status_code == 409
    assert desk.lock(order="Z", vehicle="van-2").status_code == 422
    assert desk.lock(vehicle="van-3", plan=plan).status_code == 422
    ok(client.delete(f"{desk.url}/locks"))
    assert ok(client.get(f"{desk.url}/locks")) == {"orders": {}, "routes": []}


def test_a_cancelled_order_drops_out_of_its_frozen_route(desk, search):
    ok(desk.lock(vehicle="van-1", plan=desk.plan(van_1="C A E")))
    del desk.file["orders"][0]
    desk.save()
    assert written(search(f"{desk.url}/runs")[1][0])["van-1"] == "C E"
