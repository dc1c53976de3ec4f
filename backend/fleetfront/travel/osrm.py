"""An OSRM server as a source of `Roads`."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from itertools import pairwise
from typing import Any

import numpy as np

from fleetfront.travel.errors import Stopped, TravelError
from fleetfront.travel.geo import Floats, Position, metres_between
from fleetfront.travel.remote import Remote
from fleetfront.travel.roads import ShouldStop, Table, never

ROUTE_POINTS = 100  # A server takes 500 by default, but proxies cap the length of an address.
MAX_BLOCK = 250  # Positions a side, for the same reason.
WAYPOINT_METRES = 1.0


class _Refused(TravelError):
    """The server understood the request, and gave one of its error codes."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(f"The OSRM server refused the request ({code}: {message[:200]}).")
        self.code = code


class Osrm:
    name = "the OSRM server"

    def __init__(self, url: str, table_size: int, timeout: float) -> None:
        self.url = url
        self.block = min(table_size, MAX_BLOCK)
        self.timeout = timeout

    @property
    def cache_key(self) -> str:
        """Answers are reused until midnight, since the server's map may be renewed."""
        return f"{self.url} {date.today()}"

    def table(
        self, origins: Floats, destinations: Floats, should_stop: ShouldStop = never
    ) -> Table:
        with self._connect() as remote:
            while True:
                try:
                    return self._tiled(remote, origins, destinations, should_stop)
                except _Refused as refusal:
                    if refusal.code != "TooBig" or self.block == 1:
                        raise
                    self.block //= 2  # The server's limit is lower than the settings say.

    def legs(self, trips: Sequence[Sequence[Position]]) -> list[list[list[Position]]]:
        with self._connect() as remote:
            return [self._trip(remote, trip) for trip in trips]

    @contextmanager
    def _connect(self) -> Iterator[Remote]:
        with Remote("OSRM server", self.url, self.timeout) as remote:
            try:
                yield remote
            except TravelError:
                raise
            except (KeyError, IndexError, TypeError, ValueError) as error:
                raise remote.error(f"gave an answer that cannot be used ({error!r})") from error

    def _tiled(
        self, remote: Remote, origins: Floats, destinations: Floats, should_stop: ShouldStop
    ) -> Table:
        shape = len(origins), len(destinations)
        table = Table(np.empty(shape), np.empty(shape), np.empty(len(origins)))
        for top in range(0, len(origins), self.block):
            for left in range(0, len(destinations), self.block):
                if should_stop():
                    raise Stopped
                rows, columns = slice(top, top + self.block), slice(left, left + self.block)
                tile = _tile(remote, origins[rows], destinations[columns])
                table.minutes[rows, columns], table.km[rows, columns], table.gaps[rows] = tile
        return table

    def _trip(self, remote: Remote, trip: Sequence[Position]) -> list[list[Position]]:
        legs = []
        for start in range(0, len(trip) - 1, ROUTE_POINTS - 1):
            legs += _route(remote, trip[start : start + ROUTE_POINTS])
        return legs


def _tile(remote: Remote, origins: Floats, destinations: Floats) -> Table:
    is_square = len(origins) > 1 and np.array_equal(origins, destinations)
    positions = origins if is_square else np.vstack([origins, destinations])
    indices = [str(index) for index in range(len(positions))]
    sources, targets = ";".join(indices[: len(origins)]), ";".join(indices[-len(destinations) :])
    options = f"annotations=duration,distance&sources={sources}&destinations={targets}"
    reply = _ask(remote, "table", positions.tolist(), options)
    shape = len(origins), len(destinations)
    seconds, metres = (np.array(reply[key], float) for key in ("durations", "distances"))
    gaps = np.array([source["distance"] for source in reply["sources"]], float)
    if not (seconds.shape == metres.shape == shape and gaps.shape == shape[:1]):
        raise ValueError("a table of the wrong size")
    no_way = np.isnan(seconds) | np.isnan(metres)  # A null has become NaN.
    seconds[no_way] = metres[no_way] = np.inf
    return Table(seconds.clip(0) / 60, metres.clip(0) / 1000, gaps)


def _route(remote: Remote, trip: Sequence[Position]) -> list[list[Position]]:
    options = "overview=full&geometries=geojson&continue_straight=false"
    try:
        reply = _ask(remote, "route", trip, options)
    except _Refused as refusal:
        if refusal.code not in ("NoRoute", "TooBig"):
            raise
        if len(trip) == 2:  # Only a hand edit makes such a leg, and its plan says so.
            return [[]]
        middle = len(trip) // 2
        return _route(remote, trip[: middle + 1]) + _route(remote, trip[middle:])
    route = reply["routes"][0]
    line = np.array(route["geometry"]["coordinates"], float)[:, ::-1]
    stops = np.array([waypoint["location"] for waypoint in reply["waypoints"]], float)[:, ::-1]
    if len(stops) != len(trip):
        raise ValueError("a route with the wrong number of waypoints")
    cuts = _cuts(line, stops, [leg.get("distance", 0) for leg in route.get("legs", [])])
    return [[(lat, lon) for lat, lon in line[a : b + 1].tolist()] for a, b in pairwise(cuts)]


def _cuts(line: Floats, stops: Floats, leg_metres: Sequence[float]) -> list[int]:
    """Where each stop is in the line. If it passes a stop twice, the leg's length tells which."""
    along = np.concatenate([[0], np.cumsum(metres_between(line[:-1], line[1:]))])
    cuts = [0]
    for leg, stop in enumerate(stops[1:-1]):
        gaps = metres_between(line[cuts[-1] :], stop)
        passes = cuts[-1] + np.flatnonzero(gaps <= gaps.min() + WAYPOINT_METRES)
        expected = along[cuts[-1]] + sum(leg_metres[leg : leg + 1])
        cuts.append(int(passes[np.abs(along[passes] - expected).argmin()]))
    return [*cuts, len(line) - 1]


def _ask(remote: Remote, service: str, positions: Sequence[Sequence[float]], options: str) -> Any:
    coordinates = ";".join(f"{lon:.6f},{lat:.6f}" for lat, lon in positions)
    reply = remote.get(f"/{service}/v1/driving/{coordinates}?{options}")
    if reply["code"] != "Ok":
        raise _Refused(str(reply["code"]), str(reply.get("message", "no reason given")))
    return reply
