"""The lines that routes draw on a map."""

from collections.abc import Sequence
from itertools import pairwise

from pydantic import BaseModel, Field

from fleetfront.travel.geo import Position
from fleetfront.travel.roads import Roads
from fleetfront_solver.model.day import Day
from fleetfront_solver.model.plan import Route


class RouteLine(BaseModel):
    """Points are (lat, lon), or (y, x) on a day without latitudes."""

    vehicle: str
    legs: list[list[Position]] = Field(
        description="`legs[i]` leads to stop i, and the last leg to the end depot. "
        "A leg is empty if the vehicle does not move."
    )
    on_streets: bool = Field(description="If so, show OpenStreetMap's credit with the line.")

    @property
    def points(self) -> list[Position]:
        """The legs as one line."""
        points = [point for leg in self.legs for point in leg]
        return points[:1] + [point for previous, point in pairwise(points) if point != previous]


def route_lines(day: Day, routes: Sequence[Route], roads: Roads | None) -> list[RouteLine]:
    """Along `roads`, or straight from stop to stop without them."""
    positions = _positions(day)
    ends = {vehicle.id: (vehicle.start, vehicle.end) for vehicle in day.fleet}
    moves = []
    for route in routes:
        start, end = ends.get(route.vehicle, (None, None))
        places = [start, *(stop.place for stop in route.stops), end]
        moves.append(_moves([positions.get(place or "") for place in places]))
    trips = [list(move.values()) for move in moves]
    driven = roads.legs(trips) if roads else [[list(leg) for leg in pairwise(t)] for t in trips]

    lines = []
    for route, move, legs in zip(routes, moves, driven, strict=True):
        leg_to = dict(zip(list(move)[1:], legs, strict=True))
        every_leg = [leg_to.get(index + 1, []) for index in range(len(route.stops) + 1)]
        lines.append(RouteLine(vehicle=route.vehicle, legs=every_leg, on_streets=bool(roads)))
    return lines


def _positions(day: Day) -> dict[str, Position]:
    places = day.places.values()
    on_globe = {p.id: (p.lat, p.lon) for p in places if p.lat is not None and p.lon is not None}
    on_plane = {p.id: (p.y, p.x) for p in places if p.y is not None and p.x is not None}
    return on_plane if day.travel.source == "plane" or not on_globe else on_globe


def _moves(positions: Sequence[Position | None]) -> dict[int, Position]:
    """By index, each position that differs from the one before it."""
    moves: dict[int, Position] = {}
    last = None
    for index, position in enumerate(positions):
        if position is not None and position != last:
            moves[index] = last = position
    return moves
