from fleetfront_solver import parse_day, travel_matrix
from tests.plain.checks import assert_sound_front
from tests.plain.evaluator import PlainDay


def assert_serves_all(data, front):
    """Judge a generated day's front with the plain evaluator, which reads only matrices."""
    day = parse_day(data)
    travel = travel_matrix(day)
    tables = {"places": travel.places, "minutes": travel.minutes.tolist(), "km": travel.km.tolist()}
    plain = PlainDay(day.to_json() | {"travel": {"source": "matrix"} | tables})
    assert assert_sound_front(plain, front) == 0
