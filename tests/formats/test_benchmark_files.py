import json

import pytest

from fleetfront_solver import DayError, travel_matrix
from fleetfront_solver.formats import UnknownFormatError, read_bytes, read_day
from tests.formats import samples
from tests.formats.samples import CVRP, LI_LIM, SARTORI, SOLOMON, VRPLIB
from tests.model.days import faults_of, small_day


def read(text, **options):
    return read_bytes(text.encode(), **options)


def extended(text, specifications="", sections=""):
    return text.replace("EDGE_W", f"{specifications}EDGE_W").replace("EOF", f"{sections}EOF")


def test_vrplib_with_depots_windows_and_a_duration_cap():
    day, _, objectives = read(VRPLIB)
    data = day.to_json()
    assert (data["name"], objectives) == ("tiny", ("distance",))
    assert data["depots"][1] == {"id": "2", "x": 10, "y": 0, "window": [0, 800]}
    assert data["clients"][1] == {"id": "4", "x": 13, "y": 4, "windows": [[20, 60]]}
    assert data["orders"][1] == {"id": "4", "to": "4", "size": 7, "service": 8}
    assert [(v.start, v.capacity["units"], v.max_duration) for v in day.fleet] == [
        ("1", 10, 200),
        ("1", 10, 200),
        ("2", 10, 200),
    ]


def test_prizes_become_optional_orders_against_a_cost_of_one_a_kilometre():
    day, _, objectives = read(extended(CVRP, sections="PRIZE_SECTION\n1 0\n2 0\n3 21\n"))
    assert [(order.optional, order.reward) for order in day.orders] == [(False, 0), (True, 21)]
    assert ({v.cost_per_km for v in day.fleet}, objectives) == ({1}, ("profit",))


def test_reloads_and_release_times():
    sections = "RELEASE_TIME_SECTION\n1 0\n2 0\n3 45\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1\n"
    day = read(extended(CVRP, "VEHICLES: 1\n", sections)).day
    assert [order.ready for order in day.orders] == [None, 45]
    assert [vehicle.max_trips for vehicle in day.fleet] == [2]


def test_an_explicit_matrix_keeps_its_direction():
    weights = "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n9999 1 2\n3 9999 4\n5 6 9999\n"
    text = CVRP.replace("EUC_2D", "EXPLICIT").replace("NODE_COORD", f"{weights}NODE_COORD")
    assert travel_matrix(read(text).day).km.tolist() == [[0, 1, 2], [3, 0, 4], [5, 6, 0]]


@pytest.mark.parametrize(
    ("rounding", "legs"),
    [
        ("none", [2**0.5, 8**0.5]),
        ("one-decimal", [1.4, 2.8]),
        ("nearest", [1, 3]),
        ("down", [1, 2]),
        ("up", [2, 3]),
    ],
)
def test_rounding_applies_to_both_time_and_distance(rounding, legs):
    travel = travel_matrix(read(CVRP, rounding=rounding).day)
    assert travel.km[0, 1:].tolist() == travel.minutes[0, 1:].tolist() == pytest.approx(legs)


def test_solomon_keeps_decimals():
    data = read(SOLOMON).day.to_json()
    assert data["clients"][0] == {"id": "1", "x": 13.5, "y": 14, "windows": [[30, 90]]}
    assert data["orders"][0] == {"id": "1", "to": "1", "size": 20, "service": 12}
    assert data["vehicles"] == [{"id": "vehicle", "count": 2, "start": "0", "capacity": 50}]


@pytest.mark.parametrize(
    ("text", "ends", "second"),
    [(LI_LIM, ("2", "1"), "distance"), (SARTORI, ("1", "2"), "driving_time")],
)
def test_pairs_of_nodes_become_shipments(text, ends, second):
    day, _, objectives = read(text)
    assert day.to_json()["orders"] == [
        {"id": ends[0], "from": ends[0], "to": ends[1], "size": 12}
        | {"pickup_windows": [[10, 100]], "pickup_service": 6, "windows": [[50, 200]], "service": 7}
    ]
    assert (day.fleet[0].capacity, objectives) == ({"units": 40}, ("vehicles", second))


def test_sartori_has_positions_and_road_minutes():
    day = read(SARTORI).day
    assert (day.clients[0].lat, day.clients[0].lon) == (41.40, 2.11)
    assert travel_matrix(day).minutes[1].tolist() == [3, 0, 15]


@pytest.mark.parametrize("text", [samples.ONE_COMMODITY, samples.BARE_ONE_COMMODITY])
def test_one_commodity_files_follow_ting_and_liao(text):
    data = read(text, gain=100, capacity=400).day.to_json()
    assert data["stock"] == [
        {"place": "2", "supply": 105},
        {"place": "3", "demand": 2},
        {"place": "5", "demand": 3},
    ]
    assert data["vehicles"] == [{"id": "truck", "start": "1", "capacity": 400}]
    assert read(text).day.fleet[0].capacity == {"units": 9}


@pytest.mark.parametrize("text", [*samples.ALL, json.dumps(small_day(), indent=1)])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_files_as_windows_saves_them_are_read_the_same(text, encoding):
    saved = f"\n{text}\n\n".replace("\n", " \r\n").encode(encoding)
    assert read_bytes(saved).day == read(text).day


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (extended(CVRP, "VEHICLES_MAX_DISTANCE: 5\n"), "VEHICLES_MAX_DISTANCE: Fleetfront has no"),
        (CVRP.replace("EUC_2D", "GEO"), "'GEO' is not supported"),
        (CVRP.replace("CVRP", "VRPB"), "'VRPB' is not supported"),
        (CVRP.replace("2 6\n3 7", "3 7\n2 6"), "line 12, DEMAND_SECTION: Row 2 belongs here"),
        (CVRP.replace("3 7\n", ""), "DEMAND_SECTION: It needs 3 numbered rows"),
        (CVRP.partition("DEMAND")[0], "DEMAND_SECTION: It is missing"),
        (VRPLIB.replace("3 10 50", "3 50 10"), "node 3, window: It ends (10) before it starts"),
        (SOLOMON.replace("13.5", "13,5"), "line 11, x: '13,5' is not a number"),
        (LI_LIM.replace("-12", "-11"), "node 2, demand: Node 1 delivers another amount"),
        (LI_LIM.replace("\t2\t0\n", "\t7\t0\n"), "node 1, pickup, delivery"),
        (SARTORI.replace("3 0 15", "3 0"), "line 13: It has 2 values"),
        (SARTORI.partition("EDGES")[0], "cut short"),
        (samples.BARE_ONE_COMMODITY[:-5], "5 nodes need 10 lines"),
        ('{"orders": [\n{"id": "a",}]}', "line 2, column 1"),
        (
            '{"orders": [{"id": "a", "to": "A", "to": "B"}]}',
            "record 'a': The key 'to' is given twice",
        ),
        ("[" * 100_000, "nested more than 32"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_or_unsupported_file_is_refused_by_name(text, words):
    assert words in str(DayError(faults_of(text, read)))


def test_brackets_in_text_are_not_nesting():
    assert read(json.dumps(small_day(name='"[' * 99))).day.name == '"[' * 99


def test_a_day_file_in_a_code_page_is_refused_rather_than_guessed():
    content = json.dumps(small_day(name="Córdoba"), ensure_ascii=False).encode("cp1252")
    assert "Save the file as UTF-8" in faults_of(content, read_bytes)[0].message


def test_a_gain_is_refused_for_other_formats():
    with pytest.raises(DayError, match="gain: Only one-commodity files"):
        read(SOLOMON, gain=100)


@pytest.mark.parametrize("content", [b"", b"id,lat,lon\n1,2,3\n", b"PK\x03\x04\xff\xfe\x00"])
def test_other_content_is_of_unknown_format(content):
    with pytest.raises(UnknownFormatError):
        read_bytes(content)


def test_the_name_of_a_file_plays_no_part(tmp_path):
    (tmp_path / "day.json").write_text(SOLOMON)
    assert read_day(tmp_path / "day.json").name == "TINY"
    assert faults_of(tmp_path / "absent.json", read_day)[0].code == "unreadable"


@pytest.mark.parametrize("text", samples.ALL, ids=range(len(samples.ALL)))
def test_a_file_that_has_lost_any_one_line_is_read_or_refused_but_never_crashes(text):
    lines, refused = text.splitlines(), 0
    for lost in range(len(lines)):
        for rest in (lines[:lost] + lines[lost + 1 :], lines[:lost]):
            try:
                read("\n".join(rest))
            except DayError:
                refused += 1
    assert refused >= len(lines)
