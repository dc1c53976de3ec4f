"""The optional geocoding server: Nominatim or Photon.

Its candidates are judged by the same rules as a network's own addresses, so "exact" means the
same whichever of them answered.
"""

import threading
import time
from typing import Any, ClassVar, Literal, NamedTuple

from fleetfront.travel.addresses.directory import Directory, House, NamedStreet
from fleetfront.travel.addresses.gazetteer import Gazetteer
from fleetfront.travel.addresses.match import Match
from fleetfront.travel.remote import Remote

Kind = Literal["nominatim", "photon"]
TIMEOUT = 10
_CANDIDATES = "5"


class _Candidate(NamedTuple):
    house: House  # Its street or number may be empty.
    label: str
    areas: list[str]  # The district, town, region and country.


class GeocodingServer:
    """All instances share one turn: the rate limit is for the whole application."""

    _turn: ClassVar[threading.Lock] = threading.Lock()
    _free_at: ClassVar[float] = 0.0

    def __init__(self, kind: Kind, url: str, interval: float) -> None:
        self.kind = kind
        self.url = url
        self.interval = interval

    def find(self, address: str, deadline: float) -> Match | None:
        """None if the server's turn does not come before `deadline`, a `time.monotonic()`."""
        if not self._turn.acquire(timeout=max(deadline - time.monotonic(), 0)):
            return None
        try:
            time.sleep(max(min(GeocodingServer._free_at, deadline) - time.monotonic(), 0))
            if time.monotonic() >= deadline:
                return None
            try:
                return _judge(address, self._ask(address))
            finally:
                GeocodingServer._free_at = time.monotonic() + self.interval
        finally:
            self._turn.release()

    def _ask(self, address: str) -> list[_Candidate]:
        query = {"q": address, "limit": _CANDIDATES}
        with Remote("geocoding server", self.url, TIMEOUT, pauses=()) as remote:
            try:
                if self.kind == "photon":
                    return [_from_photon(each) for each in remote.get("/api", query)["features"]]
                query |= {"format": "jsonv2", "addressdetails": "1"}
                return [_from_nominatim(each) for each in remote.get("/search", query)]
            except (KeyError, IndexError, TypeError, AttributeError) as error:
                raise remote.error(f"did not answer as {self.kind.title()} does") from error


def _from_nominatim(place: dict[str, Any]) -> _Candidate:
    parts = place.get("address", {})
    town = parts.get("city") or parts.get("town") or parts.get("village") or ""
    named = (parts.get(key, "") for key in ("road", "house_number", "postcode"))
    house = House._make([*named, town, _degrees(place["lat"]), _degrees(place["lon"])])
    return _Candidate(house, place["display_name"], list(parts.values()))


def _from_photon(feature: dict[str, Any]) -> _Candidate:
    parts = feature["properties"]
    lon, lat = feature["geometry"]["coordinates"]
    street = parts.get("name" if parts.get("type") == "street" else "street", "")
    named = (parts.get(key, "") for key in ("housenumber", "postcode", "city"))
    house = House._make([street, *named, _degrees(lat), _degrees(lon)])
    areas = [parts[k] for k in ("name", "district", "city", "state", "country") if k in parts]
    return _Candidate(house, ", ".join(areas), areas)


def _degrees(value: Any) -> float:
    try:
        return float(value)
    except ValueError as error:
        raise TypeError(value) from error


def _judge(address: str, candidates: list[_Candidate]) -> Match:
    if not candidates:
        return Match(
            address=address, quality="none", note="The geocoding server knows no such place."
        )
    on_streets = [candidate.house for candidate in candidates if candidate.house.street]
    directory = Directory(
        houses=[house for house in on_streets if house.number],
        streets=[NamedStreet(h.street, h.street, h.lat, h.lon) for h in on_streets if not h.number],
        towns=[area for candidate in candidates for area in candidate.areas],
    )
    match = Gazetteer(directory).find(address)
    if match.quality != "none":
        return match
    house, label, _ = candidates[0]
    return Match(
        address=address,
        quality="near" if house.number else "street" if house.street else "area",
        lat=house.lat,
        lon=house.lon,
        label=label,
        note="This is the geocoding server's nearest guess.",
    )
