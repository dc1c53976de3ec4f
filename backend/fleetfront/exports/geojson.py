"""Roadmaps as GeoJSON (RFC 7946): a line a route and a point a stop."""

import json
from typing import Any

from fleetfront.exports.roadbook import Point, Roadbook, Roadmap, Row

Json = dict[str, Any]


def write(book: Roadbook) -> bytes:
    """Times are minutes after the day's midnight, as in the plans file."""
    features = []
    for roadmap in book.roadmaps:
        features.append(_route(roadmap))
        features += [_stop(roadmap, row) for row in roadmap.rows]
    collection: Json = {"type": "FeatureCollection", "name": book.title, "features": features}
    if book.credit:
        collection["attribution"] = book.credit
    return json.dumps(collection, ensure_ascii=False).encode()


def _route(roadmap: Roadmap) -> Json:
    line = {"type": "LineString", "coordinates": [_position(point) for point in roadmap.line]}
    properties = {
        "type": "route",
        "vehicle": roadmap.vehicle,
        "name": roadmap.name,
        "stroke": roadmap.colour,
        "depart": roadmap.depart,
        "end": roadmap.end,
        "distance": roadmap.distance,
        "warnings": roadmap.warnings,
    }
    return _feature(line if len(roadmap.line) > 1 else None, properties)


def _stop(roadmap: Roadmap, row: Row) -> Json:
    point = {"type": "Point", "coordinates": _position(row.point)} if row.point else None
    properties = row.model_dump(mode="json", exclude={"point", "key"}, exclude_defaults=True)
    return _feature(point, {"vehicle": roadmap.vehicle, **properties})


def _feature(geometry: Json | None, properties: Json) -> Json:
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def _position(point: Point) -> list[float]:
    return [round(point[1], 6), round(point[0], 6)]
