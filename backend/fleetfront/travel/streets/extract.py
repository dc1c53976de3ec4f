"""Reads the roads, turn restrictions and addresses of an OpenStreetMap file."""

from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import osmium
from osmium.filter import IdFilter, KeyFilter
from osmium.osm import NODE, RELATION, WAY

from fleetfront.travel.addresses.directory import Directory, House, NamedStreet
from fleetfront.travel.errors import TravelError
from fleetfront.travel.geo import OSM_UNITS, Position
from fleetfront.travel.streets import rules

Report = Callable[[float, str], None]  # The share of the work that is done, and what comes next.
Point = tuple[int, int]  # (lat, lon) in OSM_UNITS

_HEAD_BYTES = 4096
_NAME_KEYS = ("name", "alt_name", "official_name", "short_name", "name:en", "name:sv")
_TOWN_KEYS = ("addr:city", "addr:suburb")


class Restriction(NamedTuple):
    """A turn through a node that is forbidden or, if `only`, the one turn allowed."""

    from_ways: list[int]
    via: int
    to_ways: list[int]
    only: bool


@dataclass
class Extract:
    """Drivable ways, laid end to end. Way i has the nodes from `starts[i]` to `starts[i + 1]`."""

    way_ids: list[int] = field(default_factory=list)
    roads: list[rules.Road] = field(default_factory=list)
    starts: list[int] = field(default_factory=lambda: [0])
    node_ids: "array[int]" = field(default_factory=lambda: array("q"))
    points: "array[int]" = field(default_factory=lambda: array("i"))  # lat, lon, lat, lon, ...
    barriers: list[int] = field(default_factory=list)
    restrictions: list[Restriction] = field(default_factory=list)
    directory: Directory = field(default_factory=Directory)


def read_extract(path: Path, report: Report = lambda share, step: None) -> Extract:
    """Read a .osm.pbf or .osm file (plain, gzip or bzip2), whatever its name."""
    reader = _Reader(osmium.io.File(str(path), file_format(path)))
    try:
        report(0.0, "Reading the map's points")
        reader.read_nodes()
        report(0.2, "Reading streets and addresses")
        reader.read_ways()
        report(0.9, "Reading turn restrictions")
        reader.read_relations()
    except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
        raise TravelError(
            f"The file is cut short, damaged or not OpenStreetMap data ({error}). "
            "Download or export it again."
        ) from error
    if not reader.extract.roads:
        raise TravelError(
            "The map holds no street that a van may drive on. "
            "It may be cut short, or cover the wrong area."
        )
    return reader.extract


def file_format(path: Path) -> str:
    """Osmium's name for the file's format, judged by its first bytes."""
    try:
        with path.open("rb") as file:
            return content_format(file.read(_HEAD_BYTES))
    except OSError as error:
        raise TravelError(f"The street file {path} cannot be read: {error.strerror}.") from error


def content_format(data: bytes) -> str:
    head = data[:_HEAD_BYTES]
    if b"OSMHeader" in head[:20]:
        return "pbf"
    if head.startswith(b"\x1f\x8b"):
        return "osm.gz"
    if head.startswith(b"BZh"):
        return "osm.bz2"
    if b"<osm" in head.replace(b"\0", b""):  # UTF-16 pads each letter with a zero.
        return "osm"
    problem = "is not an OpenStreetMap extract" if head else "is empty"
    raise TravelError(f"The file {problem}. Choose an .osm.pbf or .osm file.")


class _Reader:
    """Takes a pass over the file for each kind of object, so their order does not matter."""

    def __init__(self, file: osmium.io.File) -> None:
        self.file = file
        self.extract = Extract()
        self.locations: Any = osmium.index.create_map("sparse_mem_map")

    def read_nodes(self) -> None:
        nodes = osmium.FileProcessor(self.file, NODE).with_locations(self.locations)
        for node in self._tagged(nodes, KeyFilter("addr:housenumber", "barrier", "place")):
            tags = dict(node.tags)
            if rules.blocks_the_way(tags):
                self.extract.barriers.append(node.id)
            if "place" in tags and "name" in tags:
                self.extract.directory.towns.append(tags["name"])
            if node.location.valid():
                self._add_house(tags, [(node.location.y, node.location.x)])

    def read_ways(self) -> None:
        ways = osmium.FileProcessor(self.file, WAY)
        for way in self._tagged(ways, KeyFilter("highway", "addr:housenumber")):
            tags = dict(way.tags)
            nodes = self._nodes(way)
            points = [point for _, point in nodes if point]
            self._add_house(tags, points)
            if "highway" in tags and points:
                self._add_names(tags, points[(len(points) - 1) // 2 : len(points) // 2 + 1])
            if road := rules.road(tags):
                self._add_road(way.id, road, nodes)

    def read_relations(self) -> None:
        buildings: dict[int, dict[str, str]] = {}  # By the id of a way of their outline.
        relations = osmium.FileProcessor(self.file, RELATION)
        for relation in self._tagged(relations, KeyFilter("type")):
            tags = dict(relation.tags)
            if rule := rules.turn_rule(tags):
                self._add_restriction(relation, only=rule == "only")
            elif "addr:housenumber" in tags:
                outline = [way for way in _members(relation, "w", "outer") if way > 0]
                buildings.update(dict.fromkeys(outline[:1], tags))
        if buildings:
            for way in self._tagged(osmium.FileProcessor(self.file, WAY), IdFilter(buildings)):
                self._add_house(buildings[way.id], [at for _, at in self._nodes(way) if at])

    @staticmethod
    def _tagged(objects: Any, wanted: Any) -> Iterator[Any]:
        return (each for each in objects.with_filter(wanted) if each.visible)

    def _nodes(self, way: Any) -> list[tuple[int, Point | None]]:
        return [(node.ref, self._point(node.ref)) for node in way.nodes]

    def _point(self, node_id: int) -> Point | None:
        if node_id < 0:
            return self._drawn_points.get(node_id)
        try:
            location = self.locations.get(node_id)
        except KeyError:
            return None
        return (location.y, location.x) if location.valid() else None

    @cached_property
    def _drawn_points(self) -> dict[int, Point]:
        """Nodes drawn in an editor have negative ids, which osmium's index leaves out."""
        nodes: Any = osmium.FileProcessor(self.file, NODE)
        return {n.id: (n.location.y, n.location.x) for n in nodes if n.id < 0}

    def _add_road(
        self, way_id: int, road: rules.Road, nodes: list[tuple[int, Point | None]]
    ) -> None:
        """Add each stretch of the way whose nodes the file has: extracts clip ways at the edge."""
        extract = self.extract
        stretch: list[tuple[int, Point]] = []
        for node_id, point in [*nodes, (0, None)]:
            if point:
                stretch.append((node_id, point))
                continue
            if len(stretch) > 1:
                extract.node_ids.extend(node for node, _ in stretch)
                extract.points.extend(value for _, at in stretch for value in at)
                extract.starts.append(len(extract.node_ids))
                extract.way_ids.append(way_id)
                extract.roads.append(road)
            stretch = []

    def _add_restriction(self, relation: Any, only: bool) -> None:
        via = _members(relation, "n", "via")
        if len(via) == 1:
            from_ways, to_ways = _members(relation, "w", "from"), _members(relation, "w", "to")
            self.extract.restrictions.append(Restriction(from_ways, via[0], to_ways, only))

    def _add_house(self, tags: rules.Tags, outline: list[Point]) -> None:
        street = tags.get("addr:street") or tags.get("addr:place")
        if not (street and outline and "addr:housenumber" in tags):
            return
        directory = self.extract.directory
        number, postcode = tags["addr:housenumber"], tags.get("addr:postcode", "")
        town = tags.get("addr:city", "")
        directory.houses.append(House(street, number, postcode, town, *_middle(outline)))
        directory.towns.extend(tags[key] for key in _TOWN_KEYS if key in tags)

    def _add_names(self, tags: rules.Tags, middle: list[Point]) -> None:
        names = dict.fromkeys(tags[key] for key in _NAME_KEYS if key in tags)
        for name in names:
            street = NamedStreet(name, tags.get("name", name), *_middle(middle))
            self.extract.directory.streets.append(street)


def _members(relation: Any, kind: str, role: str) -> list[int]:
    return [member.ref for member in relation.members if (member.type, member.role) == (kind, role)]


def _middle(outline: list[Point]) -> Position:
    lats, lons = zip(*set(outline), strict=True)
    scale = len(lats) * OSM_UNITS
    return round(sum(lats) / scale, 6), round(sum(lons) / scale, 6)
