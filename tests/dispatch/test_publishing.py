from concurrent.futures import ThreadPoolExecutor

from tests.dispatch.days import ok, street_day


def test_earlier_versions_are_kept_with_their_runs(client, desk):
    first, second = desk.plan(van_1="A B C", van_2="D E"), desk.plan(van_1="A B", van_2="C D E")
    ok(desk.publish(first, note="morning"))
    ok(desk.publish(second, expected_version=1))

    versions = ok(client.get(f"{desk.url}/publications"))
    assert [(v["version"], v["plan_id"], v["note"]) for v in versions] == [
        (2, second, ""),
        (1, first, "morning"),
    ]
    assert client.delete(f"/runs/{versions[1]['run_id']}").status_code == 409
    assert "replaced by version 2" in ok(client.get(f"/plans/{first}/report"))["subtitle"]


def test_of_dispatchers_who_publish_at_once_only_one_succeeds(each_stack, client, desk):
    plan = desk.plan(van_1="A B C", van_2="D E")
    with ThreadPoolExecutor(6) as pool:
        responses = list(pool.map(lambda _: desk.publish(plan), range(6)))

    assert sorted(response.status_code for response in responses) == [201] + [409] * 5
    assert {r.json()["code"] for r in responses if r.is_error} == {"version_conflict"}
    assert len(ok(client.get(f"{desk.url}/publications"))) == 1


def test_each_concern_needs_its_own_confirmation(client, desk):
    overloaded = desk.plan(van_1="A B C D E")
    desk.file["orders"][0]["size"] = 2
    desk.save()

    check = ok(client.get(f"/plans/{overloaded}/publish-check"))
    assert [concern["code"] for concern in check["concerns"]] == ["broken_rules", "out_of_date"]
    for confirm in ([], ["broken_rules"], ["out_of_date"]):
        assert desk.publish(overloaded, confirm=confirm).json()["code"] == "unconfirmed"
    assert ok(desk.publish(overloaded, confirm=["broken_rules", "out_of_date"]))["version"] == 1


def test_a_plan_that_ignores_what_drivers_have_done_needs_confirming(client, desk):
    ok(desk.publish(desk.plan(van_1="A B C", van_2="D E")))
    ok(desk.tap("van-1", "A", "08:20"))
    fresh = desk.plan(van_1="B D", van_2="A C E")

    (concern,) = ok(client.get(f"/plans/{fresh}/publish-check"))["concerns"]
    assert sorted(concern["details"]) == [
        "Order A was served by van-1, but is planned for van-2.",
        "Order C is aboard van-1, but is planned for van-2.",
    ]
    assert desk.publish(fresh, expected_version=1).status_code == 409


def test_a_plan_of_another_day_is_refused(desk, open_desk):
    assert desk.publish(open_desk(street_day()).plan(van_1="A")).status_code == 422
