import csv
import io
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.dispatch.days import ok, street_day


@pytest.fixture
def plan(desk):
    plan = desk.plan(van_1="A B C", van_2="D E")
    ok(desk.publish(plan))
    return plan


def orders_at(client, link):
    return [row["order"] for row in ok(client.get(link))["rows"] if row["number"]]


def test_a_link_reaches_its_own_route_only(client, desk, plan):
    ok(desk.tap("van-2", "D", "08:20", note="secret"))
    page = client.get(desk.link("van-1"))
    assert orders_at(client, desk.link("van-1")) == ["A", "B", "C"]
    assert not any(foreign in page.text for foreign in ("Shop d", "van-2", "secret"))
    assert desk.tap("van-1", "E", "08:30").status_code == 422
    assert client.get(f"/driver/{'A' * 24}").status_code == 404


def test_a_revoked_link_stays_dead_through_publishing_until_it_is_renewed(client, desk, plan):
    old = desk.link("van-1")
    ok(client.delete(f"{desk.url}/driver-links", params={"vehicle": "van-1"}))
    ok(desk.publish(plan, expected_version=1))
    assert desk.link("van-1") is None

    new = ok(client.post(f"{desk.url}/driver-links", json={"vehicle": "van-1"}))["path"]
    assert orders_at(client, new) == ["A", "B", "C"]
    assert client.get(old).status_code == 404


def test_a_link_follows_new_versions_and_takes_taps_made_on_an_old_one(client, desk, plan):
    link = desk.link("van-2")
    ok(desk.publish(desk.plan(van_1="A B C", van_3="D E"), expected_version=1))
    assert orders_at(client, link) == []
    ok(desk.tap("van-2", "D", "08:20"))
    assert desk.reported() == {"D": "done"}


def test_a_tap_that_is_sent_again_counts_once(each_stack, desk, plan):
    with ThreadPoolExecutor(4) as pool:
        responses = list(pool.map(lambda _: desk.tap("van-1", "A", "08:20", id="first"), range(4)))
    assert [response.status_code for response in responses] == [200] * 4
    ok(desk.tap("van-1", "A", "08:20", "open"))
    ok(desk.tap("van-1", "A", "08:20", id="first"))
    assert desk.reported() == {}


def test_the_tap_made_last_holds_whichever_arrives_last(desk, plan):
    ok(desk.tap("van-1", "A", "08:40"))
    ok(desk.tap("van-1", "A", "08:20", "failed"))
    assert desk.reported() == {"A": "done"}


@pytest.mark.parametrize("dated", [True, False])
def test_a_tap_after_midnight_belongs_to_the_night_shift(client, open_desk, dated):
    day = street_day(shift=["23:30", "06:00"])
    desk = open_desk(day if dated else day | {"date": None})
    ok(desk.publish(desk.plan(van_1="A B")))
    ok(desk.tap("van-1", "B", "00:15", at="2026-03-03T00:15:00-03:00"))
    assert ok(client.get(f"{desk.url}/progress"))["stops"][0]["minute"] == 24 * 60 + 15


def test_report_and_export_set_actual_times_against_planned_ones(client, open_desk):
    desk = open_desk(street_day(fixed_cost=50, cost_per_km=2))
    plan = desk.plan(van_1="A B C", van_2="D E")
    ok(desk.publish(plan))
    ok(desk.tap("van-1", "A", "08:25"))
    ok(desk.tap("van-1", "B", "08:55", "failed", note="Closed"))

    report = ok(client.get(f"/plans/{plan}/report"))
    assert (len(report["vehicles"]), report["fleet_size"]) == (2, 3)
    assert report["total"] == pytest.approx(
        {
            **{"stops": 5, "duration": 150, "driving": 100, "waiting": 0, "late_stops": 0},
            **{"distance": 100, "speed": 60, "load_factor": (3 / 4 + 2 / 4) / 2, "cost": 300},
            **{"done": 1, "failed": 1, "delay": (5 + 15) / 2},
        }
    )
    assert [(s["planned"], s["actual"]) for s in report["stops"]] == [(500, 505), (520, 535)]
    file = client.get(f"/plans/{plan}/export", params={"format": "csv", "vehicle": "van-1"})
    rows = list(csv.DictReader(io.StringIO(file.content.decode("utf-8-sig"))))
    assert [(r["Order"], r["Status"], r["Actual"], r["Driver's note"]) for r in rows[1:4]] == [
        ("A", "done", "08:25", ""),
        ("B", "failed", "08:55", "Closed"),
        ("C", "", "", ""),
    ]
