"""A small sound day for tests to spoil, and ways to look at what is said about it."""

import pytest

from fleetfront_solver import DayError, parse_day


def small_day(**changes):
    """On a plane at a kilometre a minute: depot to A is 30, A to B is 40, and B to depot is 50."""
    day = {
        "depots": [{"id": "depot", "x": 0, "y": 0}],
        "clients": [{"id": "A", "x": 0, "y": 30}, {"id": "B", "x": 40, "y": 30}],
        "vehicles": [{"id": "van", "start": "depot"}],
        "orders": [{"id": "a", "to": "A"}, {"id": "b", "to": "B"}],
        "travel": {"source": "plane"},
    }
    return day | changes


def with_order(**keys):
    return small_day(orders=[{"id": "a", "to": "A"} | keys])


def with_van(day=None, **keys):
    return (day or small_day()) | {"vehicles": [{"id": "van", "start": "depot"} | keys]}


def matrix(minutes, **keys):
    return {"source": "matrix", "places": ["depot", "A", "B"], "minutes": minutes} | keys


def faults_of(data, read=parse_day):
    with pytest.raises(DayError) as raised:
        read(data)
    return raised.value.faults


def where(faults):
    return [(fault.record, fault.field) for fault in faults]
