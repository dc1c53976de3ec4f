import datetime
import json

import pytest

from fleetfront_solver import solve, travel_matrix
from fleetfront_solver.formats import read_bytes
from tests.model.days import faults_of, where

DURATIONS = [[0, 600, 1200], [660, 0, 300], [1260, 360, 0]]


def problem(vehicle=(), job=(), **changes):
    return {
        "vehicles": [{"id": 7, "start_index": 0, "end_index": 0, "capacity": [4]} | dict(vehicle)],
        "jobs": [
            {"id": 1, "location_index": 1, "delivery": [1]} | dict(job),
            {"id": 2, "location_index": 1},
        ],
        "matrices": {"car": {"durations": DURATIONS}},
    } | changes


def read(data):
    return read_bytes(json.dumps(data).encode()).day


def test_every_feature_with_an_equivalent_is_carried_over():
    vehicle = {
        "id": 7,
        "description": "Blue van",
        "start_index": 0,
        "end_index": 2,
        "capacity": [4, 90],
        "skills": [3],
        "time_window": [28800, 43200],
        "breaks": [{"id": 1, "time_windows": [[36000, 37800]], "service": 900}],
        "costs": {"fixed": 50, "per_hour": 20, "per_km": 2},
    }
    job = {"id": 1, "location_index": 1, "location": [2.35, 48.85], "setup": 120, "service": 300}
    shipment = {
        "amount": [2, 5],
        "pickup": {"id": 4, "location_index": 2, "service": 60},
        "delivery": {"id": 5, "location_index": 0, "time_windows": [[30000, 33000]]},
    }
    day = read(
        {
            "vehicles": [vehicle],
            "jobs": [job | {"pickup": [1, 10], "skills": [3]}],
            "shipments": [shipment],
            "matrices": {"car": {"durations": DURATIONS, "distances": DURATIONS}},
        }
    )
    data, travel = day.to_json(), travel_matrix(day)
    assert data["vehicles"] == [
        {"id": "7", "name": "Blue van", "start": "depot-0", "end": "depot-2", "skills": ["3"]}
        | {"capacity": {"load1": 4, "load2": 90}, "shift": [480, 720]}
        | {"break": {"duration": 15, "window": [600, 630]}}
        | {"fixed_cost": 50, "cost_per_hour": 20, "cost_per_km": 2}
    ]
    assert data["clients"][0] == {"id": "client-1", "lat": 48.85, "lon": 2.35, "parking": 2}
    assert data["orders"] == [
        {
            "id": "1",
            "from": "client-1",
            "size": {"load1": 1, "load2": 10},
            "pickup_service": 5,
            "skills": ["3"],
        },
        {"id": "shipment-4", "from": "client-2", "to": "client-0", "size": {"load1": 2, "load2": 5}}
        | {"pickup_service": 1, "windows": [[500, 550]]},
    ]
    leg = travel.index["client-1"], travel.index["depot-0"]
    assert (travel.minutes[leg], travel.km[leg]) == (11, 0.66)


def test_timestamps_count_from_their_first_midnight():
    eight = int(datetime.datetime(2027, 3, 31, 8, tzinfo=datetime.UTC).timestamp())
    day = read(
        problem({"time_window": [eight, eight + 3600]}, {"time_windows": [[0, eight + 1800]]})
    )
    assert day.date == datetime.date(2027, 3, 31)
    assert (day.fleet[0].shift, day.orders[0].windows) == ((480, 540), [(0, 510)])


def test_positions_with_no_matrices_are_estimated():
    day = read(
        {
            "vehicles": [{"id": 1, "start": [2.3, 48.8]}],
            "jobs": [{"id": 1, "location": [2.4, 48.9]}],
        }
    )
    assert (day.travel.source, day.depots[0].lat, day.fleet[0].end) == ("estimate", 48.8, None)


def test_old_keys_and_a_common_speed_factor():
    data = problem(
        {"speed_factor": 2}, {"delivery": None, "amount": [3]}, matrices=None, matrix=DURATIONS
    )
    day = read(data)
    assert (day.orders[0].size, travel_matrix(day).minutes[0, 1]) == ({"units": 3}, 5)


def test_a_vehicle_with_no_start_can_make_calls_without_goods():
    day = read(problem({"start_index": None}, {"delivery": None}))
    [plan] = solve(day, objectives=["driving_time"], iterations=1, threads=1).plans
    assert (plan.unassigned, plan.values) == ([], {"driving_time": 11})


REST = {"id": 1, "time_windows": [[0, 9]]}


@pytest.mark.parametrize(
    ("data", "record", "field"),
    [
        (problem({"max_tasks": 3}), "vehicle 7", "max_tasks"),
        (problem({"max_travel_time": 0}), "vehicle 7", "max_travel_time"),
        (problem({"max_distance": 3}), "vehicle 7", "max_distance"),
        (problem({"steps": [{"type": "start"}]}), "vehicle 7", "steps"),
        (problem({"breaks": [REST, REST]}), "vehicle 7", "breaks"),
        (problem({"breaks": [{"id": 1}]}), "vehicle 7", "breaks.time_windows"),
        (problem({"breaks": [REST | {"max_load": [1]}]}), "vehicle 7", "breaks.max_load"),
        (problem({"costs": {"per_task_hour": 5}}), "vehicle 7", "costs.per_task_hour"),
        (problem({"start_index": None}), "vehicle 7", "start"),
        (problem(job={"priority": 9}), "job 1", "priority"),
        (problem(job={"pickup": [1]}), "job 1", "pickup"),
        (problem(job={"service_per_type": {"a": 1}}), "job 1", "service_per_type"),
        (problem(job={"setup": 60}), "job 2", "setup"),
        (
            problem(matrices={"car": {"durations": DURATIONS, "costs": DURATIONS}}),
            "matrices",
            "costs",
        ),
        (
            problem(
                vehicles=[
                    {"id": 1, "start_index": 0},
                    {"id": 2, "start_index": 0, "profile": "bike"},
                ]
            ),
            "vehicle 2",
            "profile",
        ),
    ],
)
def test_a_feature_with_no_equivalent_is_refused_by_name(data, record, field):
    [fault] = faults_of(data, read)
    assert (fault.record, fault.field, fault.code) == (record, field, "unsupported")


@pytest.mark.parametrize(
    ("data", "place"),
    [
        (problem(job={"location_index": 3}), ("job 1", "location_index")),
        (problem(job={"delivery": [1, 2]}), ("job 1", "delivery")),
        (problem(job={"time_window": [0, 9]}), ("VROOM file", "jobs[0].time_window")),
        (problem(job={"time_windows": [[9, 0]]}), ("VROOM file", "jobs[0].time_windows[0]")),
        (problem(matrices={"car": {"durations": [[0, "1"], [1, 0]]}}), ("matrices", "durations")),
        (problem(vehicles=[]), ("day", "vehicles")),
    ],
)
def test_a_faulty_problem_is_refused(data, place):
    assert where(faults_of(data, read)) == [place]
