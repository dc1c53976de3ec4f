"""Roadmaps as GPX 1.1 for a navigation device: a route of stops and a track for each driver."""

from xml.etree import ElementTree as ET

from fleetfront.exports.roadbook import Point, Roadbook, Row
from fleetfront.exports.wording import clock

_NAMESPACE = "http://www.topografix.com/GPX/1/1"


def write(book: Roadbook) -> bytes:
    """The schema fixes the order of elements: metadata, then all routes, then all tracks."""
    root = ET.Element("gpx", xmlns=_NAMESPACE, version="1.1", creator="Fleetfront")
    credit = " · ".join(filter(None, (book.subtitle, book.credit)))
    _describe(ET.SubElement(root, "metadata"), name=book.title, desc=credit)
    for roadmap in book.roadmaps:
        route = _describe(ET.SubElement(root, "rte"), name=roadmap.name)
        for row in roadmap.rows:
            if row.point:
                point = _point(route, "rtept", row.point)
                _describe(point, name=row.title, cmt=row.notes, desc=_details(row))
    for roadmap in book.roadmaps:
        segment = ET.SubElement(_describe(ET.SubElement(root, "trk"), name=roadmap.name), "trkseg")
        for position in roadmap.line:
            _point(segment, "trkpt", position)
    ET.indent(root)
    document: bytes = ET.tostring(root, encoding="utf-8", xml_declaration=True)
    return document


def _point(parent: ET.Element, tag: str, point: Point) -> ET.Element:
    return ET.SubElement(parent, tag, lat=f"{point[0]:.6f}", lon=f"{point[1]:.6f}")


def _describe(element: ET.Element, **children: str) -> ET.Element:
    for tag, text in children.items():
        if text:
            ET.SubElement(element, tag).text = text
    return element


def _details(row: Row) -> str:
    task = f"{clock(row.start)} {row.action} {row.order}".strip()
    return " · ".join(filter(None, (task, row.recipient, row.address, row.phone)))
