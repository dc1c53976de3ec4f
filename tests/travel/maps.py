"""Small OpenStreetMap files, drawn in metres east and north of one point."""

import math
from pathlib import Path
from xml.sax.saxutils import quoteattr

import numpy as np

from fleetfront.travel.streets.build import build_network
from fleetfront.travel.streets.extract import read_extract
from fleetfront.travel.streets.router import Router

LAT, LON = 50.0, 6.0
METRES_PER_DEGREE = 111_195.08


def at(east, north):
    """(lat, lon)."""
    across = METRES_PER_DEGREE * math.cos(math.radians(LAT))
    return round(LAT + north / METRES_PER_DEGREE, 7), round(LON + east / across, 7)


def place(id_, east, north):
    lat, lon = at(east, north)
    return {"id": id_, "lat": lat, "lon": lon}


class Map:
    """Holds elements in the form that Overpass gives them. Ways that share a point meet there."""

    def __init__(self):
        self.nodes, self.ways, self.relations = {}, [], []

    def node(self, point, tags=None):
        lat, lon = at(*point)
        new = {"type": "node", "id": len(self.nodes) + 1, "lat": lat, "lon": lon, "tags": {}}
        node = self.nodes.setdefault(point, new)
        node["tags"] |= tags or {}
        return node["id"]

    def way(self, points, tags):
        nodes = [self.node(point) for point in points]
        self.ways.append({"type": "way", "id": len(self.ways) + 1, "nodes": nodes, "tags": tags})
        return len(self.ways)

    def street(self, *points, **tags):
        """Residential, and so 25 km/h, unless the tags say otherwise."""
        return self.way(points, {"highway": "residential"} | tags)

    def house(self, point, street, number, postcode="52062", city="Aachen"):
        parts = {"street": street, "housenumber": number, "postcode": postcode, "city": city}
        self.node(point, {f"addr:{key}": value for key, value in parts.items() if value})

    def relation(self, members, tags):
        members = [{"type": kind, "ref": ref, "role": role} for kind, ref, role in members]
        id_ = len(self.relations) + 1
        self.relations.append({"type": "relation", "id": id_, "members": members, "tags": tags})

    def restrict(self, rule, from_way, via, to_way, tags=None):
        members = [
            ("way", from_way, "from"),
            ("node", self.node(via), "via"),
            ("way", to_way, "to"),
        ]
        self.relation(members, {"type": "restriction", "restriction": rule} | (tags or {}))

    @property
    def elements(self):
        return [*self.nodes.values(), *self.ways, *self.relations]

    def xml(self):
        body = "\n".join(_element_xml(element) for element in self.elements)
        return f'<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n{body}\n</osm>\n'

    def save(self, folder, name="town.osm"):
        path = Path(folder) / name
        path.write_text(self.xml(), encoding="utf-8")
        return path

    def network(self, folder, **options):
        return build_network(read_extract(self.save(folder)), **options)

    def table(self, folder, *points, **options):
        positions = np.array([at(*point) for point in points])
        return Router(self.network(folder, **options), "town", 1).table(positions, positions)


def _element_xml(element):
    kind = element["type"]
    own = "".join(f' {key}="{element[key]}"' for key in ("id", "lat", "lon") if key in element)
    inner = [f'<nd ref="{ref}"/>' for ref in element.get("nodes", [])]
    inner += [
        '<member type="{type}" ref="{ref}" role="{role}"/>'.format(**member)
        for member in element.get("members", [])
    ]
    inner += [f"<tag k={quoteattr(k)} v={quoteattr(v)}/>" for k, v in element["tags"].items()]
    return f"<{kind}{own}>{''.join(inner)}</{kind}>"


def town():
    """A 1 km square, one-way anticlockwise from its south-west corner, with a few houses."""
    square = Map()
    corners = [(0, 0), (1000, 0), (1000, 1000), (0, 1000), (0, 0)]
    names = ["Südstraße", "Jülicher Straße", "Nordring", "Westweg"]
    for name, start, end in zip(names, corners, corners[1:], strict=False):
        square.street(start, end, oneway="yes", name=name)
    for number in (2, 4, 8):
        square.house((100 * number, -10), "Südstraße", str(number))
    square.house((1010, 500), "Jülicher Straße", "12a")
    return square


def town_day(travel, **changes):
    """One van, and clients on the east and north sides of `town`: a round is 4 km."""
    return {
        "name": "Town",
        "depots": [place("D", 500, -20)],
        "clients": [place("east", 1020, 500), place("north", 500, 1020)],
        "vehicles": [{"id": "van", "start": "D"}],
        "orders": [{"id": "O1", "to": "east"}, {"id": "O2", "to": "north"}],
        "travel": travel,
    } | changes
