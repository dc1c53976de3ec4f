import pytest

from tests.dispatch.days import ok, street_day, written


@pytest.fixture
def plan(desk):
    return desk.plan(van_1="A B C", van_2="D E")


@pytest.fixture
def shipping(open_desk):
    day = street_day()
    day["orders"].append({"id": "S", "from": "a", "to": "c", "size": 1})
    return open_desk(day)


def test_an_edit_is_a_new_timed_plan_and_the_old_one_stays(client, desk, plan):
    edited = ok(desk.move(plan, vehicle="van-1", stop=2, to_vehicle="van-2", to_index=0))

    assert written(edited) == {"van-1": "A B", "van-2": "C D E"}
    assert edited["values"] == {"total_time": pytest.approx((40 + 20) + (100 + 30))}
    assert edited["edited_from"] == plan
    assert written(ok(client.get(f"/plans/{plan}"))) == {"van-1": "A B C", "van-2": "D E"}
    front = ok(client.get(f"/runs/{edited['run_id']}/front"))
    assert [p["id"] for p in front["plans"]] == [plan]
    assert [p["id"] for p in front["edited"]] == [edited["id"]]


@pytest.mark.parametrize(
    ("stop", "to_index", "expected"),
    [(0, 2, "B C A"), (2, 0, "C A B"), (0, 1, "B A C"), (0, 99, "B C A")],
)
def test_to_index_is_where_the_stop_ends_up(desk, plan, stop, to_index, expected):
    edited = ok(desk.move(plan, vehicle="van-1", stop=stop, to_vehicle="van-1", to_index=to_index))
    assert written(edited)["van-1"] == expected


def test_to_the_unassigned_list_and_back_to_an_unused_van(desk):
    without = ok(desk.move(desk.plan(van_1="A B C D", van_2="E"), order="E", to_vehicle=None))
    assert written(without) == {"van-1": "A B C D"}
    assert [entry["order"] for entry in without["unassigned"]] == ["E"]

    back = ok(desk.move(without["id"], order="E", to_vehicle="van-3"))
    assert written(back) == {"van-1": "A B C D", "van-3": "E"}
    assert back["unassigned"] == []


def test_a_broken_rule_is_marked_on_the_stop_that_breaks_it(open_desk):
    day = street_day()
    day["orders"][0]["windows"] = [["08:00", "08:15"]]
    desk = open_desk(day)
    edited = ok(desk.move(desk.plan(van_1="A B C"), order="A", to_vehicle="van-1", to_index=2))
    assert [violation["stop"] for violation in edited["routes"][0]["violations"]] == [2]


def test_an_order_that_fits_nowhere_on_a_van_is_still_put_there(desk):
    edited = ok(desk.move(desk.plan(van_1="A B C D", van_2="E"), order="E", to_vehicle="van-1"))
    (route,) = edited["routes"]
    assert route["driving"] == pytest.approx(100)
    assert route["violations"]


@pytest.mark.parametrize(
    ("move", "expected"),
    [
        (
            {"stop": 1, "to_vehicle": "van-2", "to_index": 2},
            {"van-1": "A B C", "van-2": "D E +S S"},
        ),
        (
            {"stop": 3, "to_vehicle": "van-2", "to_index": 0},
            {"van-1": "A B C", "van-2": "+S S D E"},
        ),
        (
            {"stop": 1, "to_vehicle": "van-1", "to_index": 0},
            {"van-1": "+S A B S C", "van-2": "D E"},
        ),
        (
            {"stop": 1, "to_vehicle": "van-1", "to_index": 4},
            {"van-1": "A B C +S S", "van-2": "D E"},
        ),
        ({"stop": 3, "to_vehicle": None}, {"van-1": "A B C", "van-2": "D E"}),
    ],
)
def test_a_shipments_two_ends_move_together(shipping, move, expected):
    plan = shipping.plan(van_1="A +S B S C", van_2="D E")
    assert written(ok(shipping.move(plan, vehicle="van-1", **move))) == expected


def test_an_emptied_trip_loses_its_reload(open_desk):
    desk = open_desk(street_day(max_trips=2))
    edited = ok(desk.move(desk.plan(van_1="A B reload D"), order="D", to_vehicle="van-2"))
    assert written(edited) == {"van-1": "A B", "van-2": "D"}


def test_a_move_can_choose_among_an_orders_places(open_desk):
    day = street_day()
    day["orders"][0]["to"] = ["a", "e"]
    desk = open_desk(day)
    plan = desk.plan(van_1="A B", van_2="D")
    edited = ok(desk.move(plan, order="A", place="e", to_vehicle="van-2", to_index=1))
    assert [stop["place"] for stop in edited["routes"][1]["stops"]] == ["d", "e"]


def test_the_price_of_a_best_place_is_what_taking_it_costs(client, desk):
    plan = desk.plan(van_1="A B", van_2="D E")
    places = ok(client.get(f"/plans/{plan}/best-places", params={"order": "C"}))
    prices = {place["vehicle"]: place["change"]["total_time"] for place in places}
    assert places[0]["vehicle"] == "van-1"
    assert prices == pytest.approx({"van-1": 30, "van-2": 70, "van-3": 70})

    taken = ok(client.post(f"/plans/{plan}/evaluate", json={"routes": [places[0]["route"]]}))
    assert taken["values"]["total_time"] == pytest.approx(120 + 30)
    run = ok(client.get(f"/plans/{plan}"))["run_id"]
    assert ok(client.get(f"/runs/{run}/front"))["edited"] == []


def test_an_order_named_in_a_new_route_leaves_its_old_one(client, plan):
    route = {"vehicle": "van-3", "stops": [{"type": "delivery", "order": "B", "place": "b"}]}
    edited = ok(client.post(f"/plans/{plan}/edits", json={"routes": [route]}))
    assert written(edited) == {"van-1": "A C", "van-2": "D E", "van-3": "B"}


def test_an_edit_that_makes_no_sense_is_refused_by_name(client, plan):
    def route(*stops):
        return {
            "routes": [{"vehicle": "van-1", "stops": [{"type": "delivery"} | s for s in stops]}]
        }

    edits = [
        ({"move": {"order": "Z", "to_vehicle": "van-1"}}, "Z"),
        ({"move": {"order": "A", "to_vehicle": "bus"}}, "bus"),
        ({"move": {"order": "A", "place": "e", "to_vehicle": "van-1"}}, "'e'"),
        ({"move": {"vehicle": "van-1", "stop": 3, "to_vehicle": None}}, "index"),
        (route({"order": "Z", "place": "a"}), "Z"),
        (route({"order": "A", "place": "moon"}), "moon"),
        (route({}), "stops[0]"),
        ({}, "move"),
    ]
    for edit, named in edits:
        response = client.post(f"/plans/{plan}/edits", json=edit)
        assert response.status_code == 422, edit
        assert named in response.json()["detail"]


def test_comparison_gives_objectives_hours_and_orders_that_change_hands(client, desk, plan):
    other = desk.plan(["distance"], van_1="A B", van_2="E D", van_3="C")
    comparison = ok(client.get(f"/plans/{plan}/compare/{other}"))

    values = {row["objective"]: [row["before"], row["after"]] for row in comparison["objectives"]}
    assert values == {"distance": [100, 140], "total_time": [150, 190]}
    assert [
        (d["vehicle"], d["change"], d["lost"], d["gained"], d["after"]["duration"])
        for d in comparison["drivers"]
    ] == [
        ("van-1", "orders", ["C"], [], 60),
        ("van-2", "reordered", [], [], 60),
        ("van-3", "orders", [], ["C"], 70),
    ]
    assert comparison["orders"] == [
        {"order": "C", "name": "Shop c", "before": "van-1", "after": "van-3", "status": "moved"}
    ]
