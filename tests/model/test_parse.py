import datetime
import json
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fleetfront_solver import DayError, day_warnings, parse_day, travel_matrix
from tests.model.days import faults_of, matrix, small_day, where, with_order, with_van
from tests.plain.random_days import RULES, random_day


def test_values_are_brought_to_one_form():
    data = with_order(size=6, ready="08:30", due=510.5, windows=[["25:30", "26:00"]], notes=None)
    day = parse_day(data | {"date": "2027-03-31"})
    [order] = day.orders
    assert (order.to, order.size, order.ready, order.due) == (["A"], {"units": 6}, 510, 510.5)
    assert order.windows == [(1530, 1560)]
    assert (order.priority, order.compartment, order.optional) == (1, "M", False)
    assert day.date == datetime.date(2027, 3, 31)


def test_count_expands_and_only_a_null_end_is_open():
    vehicles = [
        {"id": "van", "count": 2, "start": "depot"},
        {"id": "hired", "count": 1, "start": "depot", "end": None},
        {"id": "bike", "start": None},
    ]
    fleet = parse_day(small_day(vehicles=vehicles)).fleet
    assert [(v.id, v.start, v.end) for v in fleet] == [
        ("van-1", "depot", "depot"),
        ("van-2", "depot", "depot"),
        ("hired-1", "depot", None),
        ("bike", None, None),
    ]


@pytest.mark.parametrize("seed", range(10))
def test_a_day_survives_being_written_and_read(seed):
    day = parse_day(random_day(seed, having=RULES[seed % 2 * 2 :]))
    assert parse_day(json.loads(json.dumps(day.to_json(), allow_nan=False))) == day


def test_a_copy_does_not_keep_the_old_fleet():
    day = parse_day(with_van(count=3))
    assert len(day.fleet) == 3
    assert day.model_copy(update={"vehicles": day.fleet[:1]}).fleet == day.fleet[:1]


def test_all_faults_are_reported_together():
    data = small_day(
        vehicles=[{"id": "van", "start": "dpot", "capacity": "ten"}],
        orders=[{"id": "a", "to": "Z", "size": -1, "due": "noon"}, {"to": "A"}, 7],
        trafic=[],
    )
    faults = faults_of(data)
    assert sorted(where(faults)) == [
        ("day", "trafic"),
        ("order a", "due"),
        ("order a", "size"),
        ("order a", "to"),
        ("order no. 2", "id"),
        ("order no. 3", ""),
        ("vehicle van", "capacity"),
        ("vehicle van", "start"),
    ]
    message = str(pickle.loads(pickle.dumps(DayError(faults))))
    assert "Did you mean 'traffic'?" in message
    assert "vehicle van, start: There is no depot 'dpot'. Did you mean 'depot'?" in message


def test_one_bad_value_is_one_fault():
    clients = [{"id": "A", "x": "0", "y": 30}, {"id": "B", "x": 40, "y": 30}]
    assert where(faults_of(small_day(clients=clients))) == [("client A", "x")]
    assert where(faults_of(with_van(start=3))) == [("vehicle van", "start")]
    assert where(faults_of(with_order(to=3))) == [("order a", "to")]
    assert where(faults_of(small_day(travel={"source": "plain"}))) == [("travel", "source")]
    assert where(faults_of(small_day(clients={"A": {}}))) == [("day", "clients")]


@pytest.mark.parametrize(
    ("data", "record", "field", "words"),
    [
        (with_order(size=True), "order a", "size", "not a number"),
        (with_order(size={"kg": -2}), "order a", "size.kg", "negative"),
        (with_order(optional="yes"), "order a", "optional", "true or false"),
        (with_order(compartment="XL"), "order a", "compartment", "'S', 'M' or 'L'"),
        (with_order(windows=["08:00", "09:00"]), "order a", "windows", "list of windows"),
        (with_order(windows=[[3000, 100]]), "order a", "windows[0]", "more than a day"),
        (with_order(notes="a\0b"), "order a", "notes", "not text"),
        (with_order(from_="depot"), "order a", "from_", "Did you mean 'from'?"),
        (with_order(to=None), "order a", "to", "goes nowhere"),
        (with_order(ready=5, **{"from": "B"}), "order a", "ready", "loaded at a depot"),
        (with_order(to=None, due=5, **{"from": "B"}), "order a", "due", "no delivery"),
        (with_van(with_order(vehicle="van"), count=2), "order a", "vehicle", "Did you mean 'van-"),
        (with_van(end="A"), "vehicle van", "end", "no depot 'A'"),
        (with_van(count=1.5), "vehicle van", "count", "whole number"),
        (
            with_van(**{"break": {"duration": 5, "window": [1, 2], "windw": 1}}),
            "vehicle van",
            "break.windw",
            "'window'?",
        ),
        (small_day(vehicles=[{"id": "van"}]), "vehicle van", "start", "null to start"),
        (small_day(stock=[{"place": "A", "supply": 1, "demand": 2}]), "stock A", "demand", "both"),
        (small_day(stock=[{"place": "A"}]), "stock A", "supply", "either"),
        (small_day(stock=[{"place": "A", "supply": 1}] * 2), "stock A", "place", "2 records"),
        (small_day(traffic=[{"from": 0, "speed": 0}]), "traffic no. 1", "speed", "too small"),
        (small_day(travel={"source": "plane", "detour": 2}), "travel", "detour", "no use"),
        (small_day(travel=matrix([[0, 1], [1, 0]])), "travel", "minutes", "2 rows for 3 places"),
        (
            small_day(travel=matrix([[0, 1, 1], [1, 0], [1, 1, 0]])),
            "travel",
            "minutes",
            "Row 2 has",
        ),
        (
            small_day(travel=matrix([[0]], places=["depot"]), clients=[{"id": "A"}], orders=[]),
            "travel",
            "places",
            "lacks client A",
        ),
        (small_day(clients=[{"id": "A"}], orders=[]), "client A", "x", "needs x and y"),
        ([], "day", "", "one JSON object"),
    ],
)
def test_a_fault_names_its_record_field_and_cause(data, record, field, words):
    [fault] = faults_of(data)
    assert (fault.record, fault.field) == (record, field)
    assert words in fault.message


@pytest.mark.parametrize("cell", ["7", True, -1, float("nan"), float("inf"), 10**400, [1]])
def test_a_bad_matrix_cell_is_named(cell):
    [fault] = faults_of(small_day(travel=matrix([[0, 1, 1], [None, 0, cell], [1, 1, 0]])))
    assert fault.message.startswith("Row 2, column 3: ")


def test_a_numbered_vehicle_cannot_share_an_id():
    vehicles = [{"id": "van", "count": 2, "start": "depot"}, {"id": "van-2", "start": "depot"}]
    assert where(faults_of(small_day(vehicles=vehicles))) == [("vehicle van-2", "id")]


@pytest.mark.parametrize(
    ("changes", "field", "limit"),
    [
        ({"clients": [{}] * 10_000}, "places", "10,000"),
        ({"orders": [{}] * 20_001}, "orders", "20,000"),
        ({"vehicles": [{"count": 1000}, {"count": 1001}]}, "vehicles", "2,000"),
        ({"vehicles": [{"count": 10**9}]}, "vehicles", "2,000"),
    ],
)
def test_an_oversized_day_is_refused_before_its_records_are_read(changes, field, limit):
    [fault] = faults_of(small_day(**changes))
    assert (fault.field, fault.code) == (field, "too_large")
    assert limit in fault.message


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.sampled_from(["", "D0", "8:00"]),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["id", "M"]), inner)
    ),
    max_leaves=4,
)


def slots(value):
    """Each (container, key) within a JSON value."""
    keys = list(value) if isinstance(value, dict) else range(len(value))
    for key in keys:
        yield value, key
        if isinstance(value[key], dict | list):
            yield from slots(value[key])


@settings(max_examples=250, derandomize=True, deadline=None)
@given(st.integers(0, 20), st.randoms(use_true_random=True), JSON)
def test_any_value_anywhere_gives_a_day_or_faults(seed, rng, value):
    data = random_day(seed, 3, having=RULES)
    container, key = rng.choice(list(slots(data)))
    container[key] = value
    try:
        day = parse_day(data)
    except DayError as error:
        said = error.faults
        assert said
    else:
        said = day_warnings(day)
        assert parse_day(day.to_json()) == day
    assert all(fault.record and fault.message for fault in said)


def test_a_matrix_is_put_in_the_order_of_the_days_places():
    travel = matrix(
        [[9, 1, 2, 7], [3, 9, None, 7], [5, 6, 9, 7], [7] * 4], places=["B", "A", "depot", "gone"]
    )
    found = travel_matrix(parse_day(small_day(travel=travel)))
    assert found.places == ["depot", "A", "B"]
    assert found.minutes.tolist() == [[0, 6, 5], [np.inf, 0, 3], [2, 1, 0]]
    assert found.km is None


def test_plane_travel_is_unrounded_and_at_its_speed():
    found = travel_matrix(parse_day(small_day(travel={"source": "plane", "speed": 80})))
    assert found.km.tolist() == [[0, 30, 50], [30, 0, 40], [50, 40, 0]]
    assert found.minutes[0].tolist() == [0, 22.5, 37.5]


def test_an_estimate_is_the_great_circle_times_the_detour():
    places = {
        "depots": [{"id": "depot", "lat": 0, "lon": 10}],
        "clients": [{"id": "A", "lat": 90, "lon": 0}],
    }
    found = travel_matrix(parse_day(small_day(**places, orders=[], travel=None)))
    assert found.km[0, 1] == pytest.approx(1.3 * 6371.0088 * np.pi / 2)
    assert found.minutes[1, 0] == pytest.approx(found.km[0, 1] * 60 / 25)
