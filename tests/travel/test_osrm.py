import threading

import numpy as np
import pytest

from fleetfront.travel import Stopped, TravelError
from fleetfront_solver import parse_day
from fleetfront_solver.model.plan import Route, Stop
from tests.travel.stand_ins import Osrm, stand_in


def point(n):
    """(lon, lat)."""
    return round(6 + n * 7 % 31 / 1000, 3), round(50 + n / 1000, 3)


def osrm_day(places):
    records = [{"id": f"P{n}", "lon": point(n)[0], "lat": point(n)[1]} for n in range(places)]
    vehicles = [{"id": "van", "start": "P0"}]
    day = {"depots": records[:1], "clients": records[1:], "vehicles": vehicles}
    return parse_day(day | {"travel": {"source": "osrm"}})


def ask(travel, answer, question):
    with stand_in(answer) as server:
        travel.settings.osrm_url = server.url
        return question(), server.requests


@pytest.mark.parametrize(("configured", "requests"), [(10, 9), (40, 2 + 9)])
def test_tables_are_tiled_to_the_server_s_limit(travel, configured, requests):
    osrm = Osrm(max_table_size=10)
    travel.settings.osrm_table_size = configured
    matrix, asked = ask(travel, osrm, lambda: travel.matrix(osrm_day(21)))
    points = [point(n) for n in range(21)]
    seconds = np.array([[osrm.seconds(a, b) for b in points] for a in points])
    metres = np.array([[osrm.metres(a, b) for b in points] for a in points])
    assert matrix.minutes == pytest.approx(seconds / 60, abs=1e-4)
    assert matrix.km == pytest.approx(metres / 1000, abs=1e-4)
    assert len(asked) == requests


def test_a_new_client_is_one_row_and_one_column_more(travel):
    _, asked = ask(travel, Osrm(), lambda: [travel.matrix(osrm_day(n)) for n in (5, 6, 6)])
    sizes = [[r.query[key].count(";") + 1 for key in ("sources", "destinations")] for r in asked]
    assert sizes == [[5, 5], [1, 6], [5, 1]]


def test_null_is_no_way_and_a_distant_snap_is_named(travel):
    osrm = Osrm(cut_off=[point(1)], gaps={point(2): 1500})
    matrix, _ = ask(travel, osrm, lambda: travel.matrix(osrm_day(4)))
    assert np.isinf(matrix.minutes[0]).tolist() == [False, True, True, False]
    assert list(matrix.off_network) == ["P2"]
    assert "1.5 km from the nearest street of the OSRM server" in matrix.off_network["P2"]


def test_no_more_tiles_are_asked_for_after_a_stop(travel):
    with stand_in(Osrm()) as server:
        travel.settings.osrm_url, travel.settings.osrm_table_size = server.url, 2
        with pytest.raises(Stopped):
            travel.matrix(osrm_day(6), should_stop=lambda: len(server.requests) == 2)
    assert len(server.requests) == 2


def test_a_passing_failure_is_retried(travel):
    failures = [(503, b"busy")]
    matrix, asked = ask(
        travel,
        lambda request: failures.pop() if failures else Osrm()(request),
        lambda: travel.matrix(osrm_day(2)),
    )
    assert (len(asked), matrix.km[0, 1]) == (2, pytest.approx(0.8))


@pytest.mark.parametrize(
    ("reply", "cause", "tries"),
    [
        ((502, b"Bad gateway"), "HTTP 502; it was tried 3 times", 3),
        ((404, b"Not found"), "HTTP 404", 1),
        ((200, b"<html>"), "did not answer in JSON", 1),
        ((400, {"code": "NoSegment", "message": "No match"}), "NoSegment: No match", 1),
        ((200, {"code": "Ok", "durations": [[0]], "distances": [[0]], "sources": []}), "size", 1),
    ],
)
def test_a_failure_has_a_cause_and_never_becomes_an_estimate(travel, reply, cause, tries):
    with stand_in(lambda request: reply) as server:
        travel.settings.osrm_url = server.url
        with pytest.raises(TravelError, match=cause):
            travel.matrix(osrm_day(2))
    assert len(server.requests) == tries


def test_a_silent_server_times_out(travel):
    released = threading.Event()
    travel.settings.osrm_timeout = 0.05
    with stand_in(lambda request: released.wait(60) and (200, b"")) as server:
        travel.settings.osrm_url = server.url
        with pytest.raises(TravelError, match=r"no answer in 0\.05 s"):
            travel.matrix(osrm_day(2))
        released.set()


def test_geometry_is_cut_into_legs_across_requests(travel):
    order = [*range(1, 120), 3, 0]
    stops = [Stop(type="delivery", place=f"P{n}") for n in order[:-1]]
    routes = [Route(vehicle="van", stops=stops)]
    [line], asked = ask(travel, Osrm(), lambda: travel.lines(osrm_day(120), routes))
    assert len(asked) == 2
    assert line.legs[0] == [(50, 6), (50, 6.007), (50.001, 6.007)]
    assert [leg[-1][::-1] for leg in line.legs] == [point(n) for n in order]


def test_a_leg_with_no_way_is_left_undrawn(travel):
    routes = [Route(vehicle="van", stops=[Stop(type="delivery", place=p) for p in ("P1", "P2")])]
    [line], _ = ask(travel, Osrm(cut_off=[point(2)]), lambda: travel.lines(osrm_day(3), routes))
    assert [len(leg) for leg in line.legs] == [3, 0, 0]
