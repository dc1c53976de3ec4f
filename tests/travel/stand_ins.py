"""Servers on loopback that answer as OSRM, Overpass, Nominatim and Photon are documented to."""

import json
import threading
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise
from urllib.parse import parse_qsl, unquote, urlsplit


@dataclass
class Request:
    path: str
    query: dict
    headers: dict
    at: float = field(default_factory=time.monotonic)


@contextmanager
def stand_in(answer):
    """`answer(request)` gives a status and a body. The server has `.url` and `.requests`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            address = urlsplit(self.path)
            form = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
            query = dict(parse_qsl(address.query or form))
            request = Request(unquote(address.path), query, dict(self.headers))
            server.requests.append(request)
            status, body = answer(request)
            data = body if isinstance(body, bytes) else json.dumps(body).encode()
            with suppress(ConnectionError):  # The client may have stopped waiting.
                self.send_response(status)
                self.send_header("Content-Length", str(len(data)))
                self.end_headers()
                self.wfile.write(data)

        do_POST = do_GET

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url, server.requests = f"http://127.0.0.1:{server.server_port}", []
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


@dataclass
class Osrm:
    """Roads on which one drives east or west first, at 10 m/s, and 60 s more if going north.

    A degree is 100 km either way. Nothing leads to or from a position in `cut_off`, and those in
    `gaps` are that many metres from a road. Positions are (lon, lat), as OSRM has them.
    """

    max_table_size: int = 100
    cut_off: tuple = ()
    gaps: dict = field(default_factory=dict)

    def __call__(self, request):
        _, service, _, _, coordinates = request.path.split("/")
        points = [tuple(map(float, pair.split(","))) for pair in coordinates.split(";")]
        if len(points) < 2:
            return 400, {"code": "InvalidOptions", "message": "At least two coordinates"}
        return getattr(self, service)(points, request.query)

    def metres(self, a, b):
        if a != b and (a in self.cut_off or b in self.cut_off):
            return None
        return (abs(a[0] - b[0]) + abs(a[1] - b[1])) * 1e5

    def seconds(self, a, b):
        metres = self.metres(a, b)
        return None if metres is None else metres / 10 + 60 * (b[1] > a[1])

    def waypoints(self, points):
        return [{"location": point, "distance": self.gaps.get(point, 3.0)} for point in points]

    def table(self, points, query):
        sources, targets = (
            [points[int(index)] for index in query[key].split(";")]
            for key in ("sources", "destinations")
        )
        if len(sources) * len(targets) > self.max_table_size**2:
            return 400, {"code": "TooBig", "message": "Too many table coordinates"}
        reply = {
            "code": "Ok",
            "durations": [[self.seconds(a, b) for b in targets] for a in sources],
            "sources": self.waypoints(sources),
            "destinations": self.waypoints(targets),
        }
        if "distance" in query.get("annotations", ""):
            reply["distances"] = [[self.metres(a, b) for b in targets] for a in sources]
        return 200, reply

    def route(self, points, query):
        assert (query["overview"], query["geometries"]) == ("full", "geojson")
        legs = [{"distance": self.metres(a, b)} for a, b in pairwise(points)]
        if any(leg["distance"] is None for leg in legs):
            return 400, {"code": "NoRoute", "message": "Impossible route between points"}
        line = points[:1] + [point for a, b in pairwise(points) for point in ((b[0], a[1]), b)]
        route = {"geometry": {"type": "LineString", "coordinates": line}, "legs": legs}
        return 200, {"code": "Ok", "routes": [route], "waypoints": self.waypoints(points)}


def overpass(map_):
    """Gives the streets to a query for highways, and everything else to any other."""

    def answer(request):
        assert request.path == "/interpreter"
        ways = [way for way in map_.ways if "highway" in way["tags"]]
        used = {ref for way in ways for ref in way["nodes"]}
        streets = [node for node in map_.nodes.values() if node["id"] in used] + ways
        if "highway" in request.query["data"]:
            return 200, {"version": 0.6, "elements": streets}
        return 200, {"version": 0.6, "elements": [e for e in map_.elements if e not in streets]}

    return answer
