"""The geocoding route, with and without a server behind the stored networks."""

from itertools import pairwise

import pytest

from fleetfront.travel.addresses import lookup
from tests.travel.stand_ins import stand_in

PARTS = {"postcode": "10117", "city": "Berlin"}


def nominatim(request):
    assert (request.path, request.query["format"]) == ("/search", "jsonv2")
    house = {"road": "Friedrichstraße", "house_number": "43"} if "43" in request.query["q"] else {}
    place = {"lat": "52.5", "lon": "13.4", "display_name": "Berlin", "address": PARTS | house}
    return 200, [place] if "berlin" in request.query["q"].lower() else []


def photon(request):
    assert request.path == "/api"
    house = {"street": "Friedrichstraße", "housenumber": "43"} if "43" in request.query["q"] else {}
    feature = {"geometry": {"coordinates": [13.4, 52.5]}, "properties": PARTS | house}
    return 200, {"features": [feature] if "berlin" in request.query["q"].lower() else []}


def geocode(client, *addresses):
    response = client.post("/geocode", json={"addresses": addresses})
    assert response.status_code == 200, response.text
    return response.json()["matches"]


def test_by_default_only_stored_networks_are_searched(client, settings, stored_town):
    found, missing = geocode(client, "sudstr 4", "Friedrichstr. 43, Berlin")
    assert settings.geocoder_url is None
    assert (found["quality"], found["label"]) == ("exact", "Südstraße 4, 52062 Aachen")
    assert (missing["quality"], missing["lat"]) == ("none", None)


@pytest.mark.parametrize("answer", [nominatim, photon])
def test_the_server_hears_only_what_is_not_found_here_once_and_slowly(
    client, settings, stored_town, answer
):
    addresses = ["sudstr 4", "Friedrichstr. 43, Berlin", "Gartenweg 1, Berlin", "Atlantis"]
    with stand_in(answer) as server:
        settings.geocoder, settings.geocoder_url = answer.__name__, server.url
        settings.geocoder_interval = 0.2
        matches = geocode(client, *addresses)
        assert geocode(client, *addresses) == matches
    assert [match["quality"] for match in matches] == ["exact", "exact", "area", "none"]
    assert (matches[1]["lat"], matches[1]["lon"]) == (52.5, 13.4)
    assert [request.query["q"] for request in server.requests] == addresses[1:]
    assert all(b.at - a.at >= 0.2 for a, b in pairwise(server.requests))
    assert "Fleetfront" in server.requests[0].headers["User-Agent"]


def test_addresses_whose_turn_does_not_come_are_pending(client, settings, monkeypatch):
    monkeypatch.setattr(lookup, "SERVER_SECONDS", 0)
    with stand_in(nominatim) as server:
        settings.geocoder_url = server.url
        [match] = geocode(client, "Friedrichstr. 43, Berlin")
    assert (match["pending"], server.requests) == (True, [])


def test_a_failing_server_is_named_in_the_match_and_asked_again_later(client, settings):
    replies = [(200, []), (403, b"Blocked")]
    with stand_in(lambda request: replies.pop()) as server:
        settings.geocoder_url, settings.geocoder_interval = server.url, 0
        assert all("HTTP 403" in match["note"] for match in geocode(client, "One 1", "Two 2"))
        assert "HTTP 403" not in geocode(client, "One 1")[0]["note"]
    assert len(server.requests) == 2
