"""Days on stored networks: matrices, lines, and choosing the source."""

import io

import numpy as np
import pytest
from PIL import Image

from fleetfront.travel import TravelError
from fleetfront.travel.geo import metres_between
from fleetfront_solver import parse_day
from fleetfront_solver.model.plan import Route, Stop
from fleetfront_solver.model.reasons import proven_reasons
from tests.support.days import small_day, upload
from tests.travel.maps import at, place, town, town_day

ESTIMATE = {"source": "estimate"}
FAR_DEPOT = [place("D", 9000, 0)]


def visiting(*places):
    stops = [Stop(type="delivery" if id_ else "break", place=id_) for id_ in places]
    return [Route(vehicle="van", stops=stops)]


def test_the_matrix_follows_one_way_streets(travel, stored_town):
    matrix = travel.matrix(parse_day(town_day(stored_town)))
    km = np.array([[0, 1, 2], [3, 0, 1], [2, 3, 0]])
    assert matrix.places == ["D", "east", "north"]
    assert matrix.km == pytest.approx(km, abs=0.002)
    assert matrix.minutes == pytest.approx(km / 25 * 60, abs=0.005)


def test_a_place_far_from_any_street_is_named_and_cut_off(travel, stored_town):
    day = parse_day(town_day(stored_town, clients=[place("east", 1600, 500), place("north", 0, 9)]))
    matrix = travel.matrix(day)
    assert np.isinf(matrix.minutes).tolist() == [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
    [left_out] = proven_reasons(day, matrix).values()
    assert (left_out.order, left_out.cause) == ("O1", "off_network")
    assert "east cannot be reached. It is 600 m from the nearest street" in left_out.reason
    travel.settings.snap_distance = 700
    assert travel.matrix(day).off_network == {}


def test_a_network_that_does_not_cover_the_day_is_refused(travel, stored_town):
    with pytest.raises(
        TravelError, match=r'not covered by the street network "Town": D is 8\.0 km'
    ):
        travel.matrix(parse_day(town_day(stored_town, depots=FAR_DEPOT)))


def test_the_server_never_takes_a_network_s_name_for_a_path(travel, tmp_path):
    day = parse_day(town_day({"source": "streets", "network": str(town().save(tmp_path))}))
    with pytest.raises(TravelError, match="No street network is stored under the name"):
        travel.matrix(day)


def test_lines_follow_the_streets_with_a_leg_for_each_stop(travel, stored_town):
    [line] = travel.lines(parse_day(town_day(stored_town)), visiting("east", None, "east", "north"))
    assert [len(leg) for leg in line.legs] == [3, 0, 0, 3, 4]
    corners = [
        (500, 0),
        (1000, 0),
        (1000, 500),
        (1000, 1000),
        (500, 1000),
        (0, 1000),
        (0, 0),
        (500, 0),
    ]
    assert metres_between(line.points, [at(*corner) for corner in corners]).max() < 0.5
    assert line.on_streets


def test_lines_are_straight_without_streets_and_skip_open_ends(travel):
    day = parse_day(town_day(ESTIMATE, vehicles=[{"id": "van", "start": None}]))
    [line] = travel.lines(day, visiting("east", "north"))
    assert line.legs == [[], [at(1020, 500), at(500, 1020)], []]
    assert not line.on_streets


@pytest.mark.usefixtures("each_stack")
def test_a_day_moves_onto_streets_and_then_holds_on_to_its_network(client, stored_town):
    day = upload(client, town_day(ESTIMATE))
    traffic = [{"from": "07:30", "speed": 0.6}]
    for _ in range(2):
        saved = client.put(f"/days/{day}/travel", json={"travel": stored_town, "traffic": traffic})
        assert saved.status_code == 200, saved.text
    stored = client.get(f"/days/{day}").json()
    assert (stored["travel"], stored["traffic"]) == (stored_town, traffic)
    assert client.get(f"/days/{day}/summary").json()["revision"] == 2

    refused = client.delete("/networks/Town")
    assert (refused.status_code, "used by Town" in refused.text) == (409, True)
    client.put(f"/days/{day}/travel", json={"travel": ESTIMATE})
    assert client.get(f"/days/{day}").json()["traffic"] == traffic
    assert client.delete("/networks/Town").status_code == 204
    assert client.get("/networks").json()["networks"] == []


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"travel": {"source": "streets", "network": "Town"}}, "not covered"),
        ({"travel": {"source": "streets", "network": "Twon"}}, 'Choose one of "Town"'),
        ({"travel": {"source": "streets"}}, "network"),
        ({"travel": {"source": "osrm"}}, "No OSRM server is set up"),
        ({"travel": {"source": "osrm", "url": "http://127.0.0.1:9"}}, "url"),
        ({"travel": {"source": "plane"}}, "needs x and y"),
        ({"travel": {"source": "matrix"}}, "minutes"),
        ({"traffic": [{"from": "soon", "speed": 1}]}, "from"),
        ({"traffic": [{"from": "08:00", "speed": 0}]}, "speed"),
    ],
)
def test_a_bad_choice_is_refused_and_changes_nothing(client, stored_town, change, cause):
    day = upload(client, town_day(ESTIMATE, depots=FAR_DEPOT))
    before = client.get(f"/days/{day}").json()
    refusal = client.put(f"/days/{day}/travel", json=change)
    assert refusal.status_code == 422
    assert cause in refusal.json()["detail"]
    assert client.get(f"/days/{day}").json() == before


def test_traffic_is_edited_without_touching_a_day_s_own_matrix(client):
    matrix = {"source": "matrix", "places": ["D", "C1"], "minutes": [[0, 5], [6, 0]]}
    day = upload(client, small_day(1, travel=matrix))
    change = {"travel": {"source": "matrix"}, "traffic": [{"from": 450, "speed": 0.5}]}
    assert client.put(f"/days/{day}/travel", json=change).status_code == 200
    assert client.get(f"/days/{day}").json()["travel"] == matrix


def test_coverage_names_the_places_that_a_network_misses(client, stored_town):
    day = upload(client, town_day(ESTIMATE, depots=FAR_DEPOT))
    found = client.get(f"/days/{day}/coverage", params={"network": "Town"}).json()
    assert found == {"places": 3, "limit": 500, "far": [{"id": "D", "metres": 8000}]}


def test_a_tile_shows_a_street_where_it_is(client, stored_town):
    lat, lon = at(500, 0)
    x = (lon + 180) / 360 * 2**15
    y = (1 - np.log(np.tan(np.pi / 4 + np.radians(lat) / 2)) / np.pi) / 2 * 2**15
    tile = Image.open(io.BytesIO(client.get(f"/streets/15/{int(x)}/{int(y)}").content))
    opacity = np.array(tile.convert("RGBA"))[..., 3]
    assert opacity[int(y % 1 * tile.height), int(x % 1 * tile.width)] == 255
    assert (opacity > 0).mean() < 0.03


def test_the_helsinki_demo_needs_no_download_and_reaches_every_shop(client, travel):
    day_id = client.post("/demos/helsinki").json()["id"]
    day = parse_day(client.get(f"/days/{day_id}").json())
    matrix = travel.matrix(day)
    assert np.isfinite(matrix.minutes).all()
    assert proven_reasons(day, matrix) == {}
