"""Puts places into a network.

A place is snapped to a point of a street, and spliced into a copy of the graph as two vertices:
one that it is left from and one that it is reached at. So no way leads *through* a place, and a
van may leave in either direction that its street allows.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fleetfront.travel.geo import Floats, Position, metres_between
from fleetfront.travel.streets.kernels import nearest_street
from fleetfront.travel.streets.network import Arcs, Network

NO_STOPPING_HANDICAP = 10.0  # A motorway or tunnel must be this many times nearer to be chosen.
AT_JUNCTION_METRES = 0.05


class Snap(NamedTuple):
    street: int
    share: float  # Of the street's length, from its first point; 0 and 1 are its junctions.
    gap: float  # Metres from the place.


def snap(network: Network, positions: Floats) -> list[Snap]:
    starts = network.streets.starts
    handicap = np.where(network.streets.no_stopping, NO_STOPPING_HANDICAP, 1.0)
    snaps = []
    for lat, lon in positions.tolist():
        street, point, share, gap = nearest_street(
            lat, lon, network.positions, starts, network.boxes, handicap
        )
        along = _along(network.shape(street))
        metres = np.interp(point - starts[street] + share, np.arange(len(along)), along)
        metres = round(metres, 2)  # Places that face each other get the very same point.
        if min(metres, along[-1] - metres) < AT_JUNCTION_METRES:
            snaps.append(Snap(street, float(metres > along[-1] / 2), gap))
        else:
            snaps.append(Snap(street, float(metres / along[-1]), gap))
    return snaps


class _Piece(NamedTuple):
    """A new arc that drives `street` from one share of its length to another, or stands still."""

    tail: int
    head: int
    street: int = -1
    begin: float = 0.0
    end: float = 0.0


class Splice:
    """The network's graph with places in it."""

    def __init__(self, network: Network, snaps: Sequence[Snap]) -> None:
        self.network = network
        count, size = len(snaps), len(network.junction_of)
        self.exits = np.arange(size, size + count, dtype=np.int32)
        self.entries = self.exits + count
        self.size = size + 2 * count
        self.pieces: list[_Piece] = []
        on_street = defaultdict(list)
        for place, at in enumerate(snaps):
            if at.share in (0, 1):
                self._join_junction(place, network.streets.junctions[at.street, int(at.share)])
            else:
                on_street[at.street].append((at.share, place))
        for street, places in on_street.items():
            for direction in (0, 1):
                self._join_street(street, direction, places)
        # For each of the network's own arcs, 2 * street + direction; -1 for a turn.
        self.drive_of = np.full(len(network.arcs.tail) + 1, -1)
        self.drive_of[network.streets.arcs.ravel()] = np.arange(network.streets.arcs.size)

    def arcs(self) -> Arcs:
        """The network's arcs, and then the pieces."""
        old = self.network.arcs
        tail, head, street, begin, end = (np.array(x) for x in zip(*self.pieces, strict=True))
        whole, share = self.network.streets.arcs[street, (end < begin) * 1], np.abs(end - begin)
        return old.extended(Arcs(tail, head, *(values[whole] * share for values in old[2:])))

    def line(self, arc_ids: Sequence[int]) -> list[Position]:
        parts = [part for arc in arc_ids if (part := self._shape(arc)) is not None]
        if not parts:
            return []
        points = np.round(np.vstack(parts), 6)
        moved = np.concatenate([[True], np.diff(points, axis=0).any(axis=1)])
        return [(lat, lon) for lat, lon in points[moved].tolist()]

    def _shape(self, arc: int) -> Floats | None:
        own_arcs = len(self.network.arcs.tail)
        if arc >= own_arcs:
            _, _, street, begin, end = self.pieces[arc - own_arcs]
            return _cut(self.network.shape(street), begin, end) if street >= 0 else None
        street, backward = divmod(int(self.drive_of[arc]), 2)
        return self.network.shape(street)[:: -1 if backward else 1] if street >= 0 else None

    def _join(self, place: int, vertex: int) -> None:
        self.pieces += [_Piece(self.exits[place], vertex), _Piece(vertex, self.entries[place])]

    def _join_junction(self, place: int, junction: np.int32) -> None:
        for vertex in range(*np.searchsorted(self.network.junction_of, [junction, junction + 1])):
            self._join(place, vertex)

    def _join_street(self, street: int, direction: int, places: list[tuple[float, int]]) -> None:
        """Lay a chain of pieces beside the street's arc, with a vertex where places stand."""
        arc = self.network.streets.arcs[street, direction]
        if arc < 0:
            return
        vertex, at = self.network.arcs.tail[arc], float(direction)
        for share, place in sorted(places, reverse=bool(direction)):
            if share != at:
                self.pieces.append(_Piece(vertex, self.size, street, at, share))
                vertex, at = self.size, share
                self.size += 1
            self._join(place, vertex)
        self.pieces.append(_Piece(vertex, self.network.arcs.head[arc], street, at, 1 - direction))


def _along(shape: Floats) -> Floats:
    return np.concatenate([[0], np.cumsum(metres_between(shape[:-1], shape[1:]))])


def _cut(shape: Floats, begin: float, end: float) -> Floats:
    """The part of a line between two shares of its length."""
    along = _along(shape)
    low, high = sorted((begin * along[-1], end * along[-1]))
    stations = np.concatenate([[low], along[(along > low) & (along < high)], [high]])
    part = np.column_stack([np.interp(stations, along, axis) for axis in shape.T])
    return part if begin <= end else part[::-1]
