"""Fastest ways between places on a street network."""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np

from fleetfront.travel.errors import Stopped
from fleetfront.travel.geo import Floats, Ints, Position
from fleetfront.travel.roads import ShouldStop, Table, never
from fleetfront.travel.streets.contraction import contract
from fleetfront.travel.streets.kernels import Graph, search
from fleetfront.travel.streets.network import Arcs, Network
from fleetfront.travel.streets.splice import Splice, snap

CONTRACT_FROM = 40  # Shrinking the graph costs about as much as this many searches.


class Router:
    """A network as a source of `Roads`."""

    def __init__(self, network: Network, name: str, threads: int | None = None) -> None:
        self.network = network
        self.name = f'the street network "{name}"'
        self.threads = threads or os.cpu_count() or 1

    @property
    def cache_key(self) -> str:
        return self.network.fingerprint

    def table(
        self, origins: Floats, destinations: Floats, should_stop: ShouldStop = never
    ) -> Table:
        positions, index = np.unique(
            np.vstack([origins, destinations]), axis=0, return_inverse=True
        )
        rows, columns = np.split(index, [len(origins)])
        snaps = snap(self.network, positions)
        spliced = Splice(self.network, snaps)
        arcs, sources, targets = spliced.arcs(), spliced.exits[rows], spliced.entries[columns]
        if len(sources) <= len(targets):
            found = self._search_all(arcs, spliced.size, sources, targets, should_stop)
        else:  # One search a column, against the direction of travel.
            arcs = arcs._replace(tail=arcs.head, head=arcs.tail)
            found = self._search_all(arcs, spliced.size, targets, sources, should_stop)
            found = found.transpose(1, 0, 2)
        gaps = np.array([at.gap for at in snaps])[rows]
        return Table(found[..., 0] / 60, found[..., 1] / 1000, gaps)

    def legs(self, trips: Sequence[Sequence[Position]]) -> list[list[list[Position]]]:
        index = {at: n for n, at in enumerate(dict.fromkeys(at for trip in trips for at in trip))}
        spliced = Splice(self.network, snap(self.network, np.array(list(index))))
        graph, arc_ids = _sorted_by_tail(spliced.arcs(), spliced.size)

        def line(start: Position, end: Position) -> list[Position]:
            source, target = int(spliced.exits[index[start]]), spliced.entries[[index[end]]]
            _, arc_into = search(graph, source, target)
            arcs, arc = [], arc_into[target[0]]
            while arc >= 0:
                arcs.append(int(arc_ids[arc]))
                arc = arc_into[graph.tail[arc]]
            return spliced.line(arcs[::-1])

        return [[line(start, end) for start, end in pairwise(trip)] for trip in trips]

    def _search_all(
        self, arcs: Arcs, size: int, sources: Ints, targets: Ints, should_stop: ShouldStop
    ) -> Floats:
        if len(sources) >= CONTRACT_FROM:
            ends = np.concatenate([sources, targets])
            arcs = contract(arcs, keep=np.isin(np.arange(size), ends))
            # Numbering what is left from 0 keeps each search's arrays small.
            left = np.unique(np.concatenate([arcs.tail, arcs.head, ends]))
            tail, head, sources, targets = (
                np.searchsorted(left, vertices).astype(np.int32)
                for vertices in (arcs.tail, arcs.head, sources, targets)
            )
            arcs, size = arcs._replace(tail=tail, head=head), len(left)
        graph, _ = _sorted_by_tail(arcs, size)
        found = np.empty((len(sources), len(targets), 2))

        def fill(row: int) -> None:
            if should_stop():
                raise Stopped
            found[row] = search(graph, int(sources[row]), targets)[0]

        with ThreadPoolExecutor(self.threads) as pool:
            list(pool.map(fill, range(len(sources))))
        return found


def _sorted_by_tail(arcs: Arcs, size: int) -> tuple[Graph, Ints]:
    """The graph, and where each of its arcs was in `arcs`."""
    order = np.argsort(arcs.tail, kind="stable").astype(np.int32)
    first = np.searchsorted(arcs.tail[order], np.arange(size + 1)).astype(np.int32)
    return Graph(first, *arcs.take(order)), order
