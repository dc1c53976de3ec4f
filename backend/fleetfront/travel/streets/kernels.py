"""Compiled loops: the nearest street, and Dijkstra's search.

They stay in one file because numba's cache notices changes to a function's own file only. They
release the GIL, so plain threads run them side by side.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeVar, cast

import numba
import numpy as np

from fleetfront.travel.geo import METRES_PER_DEGREE, Floats, Ints

F = TypeVar("F", bound=Callable[..., object])


def _kernel(function: F) -> F:
    return cast(F, numba.njit(cache=True, nogil=True)(function))


class Graph(NamedTuple):
    """Arcs sorted by tail: those that leave vertex v are `first[v]:first[v + 1]`."""

    first: Ints
    tail: Ints
    head: Ints
    cost: Floats
    seconds: Floats
    metres: Floats


@_kernel
def nearest_street(
    lat: float, lon: float, positions: Floats, starts: Ints, boxes: Floats, handicap: Floats
) -> tuple[int, int, float, float]:
    """The street, the point that starts its nearest segment, the share along that, and the gap.

    A street's distance counts `handicap[street]` times. The gap is in metres.
    """
    squeeze = np.cos(np.radians(lat))
    best, found = np.inf, (0, 0, 0.0, np.inf)
    for street in range(len(boxes)):
        north = max(boxes[street, 0] - lat, lat - boxes[street, 2], 0.0)
        east = max(boxes[street, 1] - lon, lon - boxes[street, 3], 0.0) * squeeze
        if north * north + east * east >= best:
            continue
        for point in range(starts[street], starts[street + 1] - 1):
            y, x = positions[point, 0] - lat, (positions[point, 1] - lon) * squeeze
            rise = positions[point + 1, 0] - positions[point, 0]
            run = (positions[point + 1, 1] - positions[point, 1]) * squeeze
            share = min(max(-(x * run + y * rise) / max(run * run + rise * rise, 1e-30), 0.0), 1.0)
            squared = (x + share * run) ** 2 + (y + share * rise) ** 2
            if squared * handicap[street] ** 2 < best:
                best = squared * handicap[street] ** 2
                found = (street, point, share, np.sqrt(squared) * METRES_PER_DEGREE)
    return found


@_kernel
def search(graph: Graph, source: int, targets: Ints) -> tuple[Floats, Ints]:
    """Seconds and metres to each target (inf if out of reach), and the arc into each vertex.

    The search stops once every target is settled.
    """
    first, tail, head, cost, seconds, metres = graph
    size = len(first) - 1
    best = np.full(size, np.inf)
    arc_into = np.full(size, -1, np.int32)
    totals = np.empty((size, 2))
    is_target = np.zeros(size, np.bool_)
    for target in targets:
        is_target[target] = True
    waiting = len(targets)
    keys, vertices = np.full(len(head) + 2, np.inf), np.empty(len(head) + 2, np.int32)
    best[source] = totals[source, 0] = totals[source, 1] = keys[0] = 0.0
    vertices[0] = source
    count = 1
    while count and waiting:
        reached, vertex = keys[0], vertices[0]
        count -= 1
        _remove_top(keys, vertices, count)
        if reached > best[vertex]:
            continue
        arc = arc_into[vertex]
        if arc >= 0:
            totals[vertex, 0] = totals[tail[arc], 0] + seconds[arc]
            totals[vertex, 1] = totals[tail[arc], 1] + metres[arc]
        waiting -= is_target[vertex]
        for arc in range(first[vertex], first[vertex + 1]):
            onward, total = head[arc], reached + cost[arc]
            if total < best[onward]:
                best[onward], arc_into[onward] = total, arc
                _lift(keys, vertices, count, total, onward)
                count += 1
    found = np.full((len(targets), 2), np.inf)
    for index, target in enumerate(targets):
        if best[target] < np.inf:
            found[index, 0], found[index, 1] = totals[target, 0], totals[target, 1]
    return found, arc_into


@_kernel
def _lift(keys: Floats, vertices: Ints, slot: int, key: float, vertex: int) -> None:
    """Put an entry into a binary heap's free `slot`, or as far above it as it belongs."""
    while slot > 0 and keys[(slot - 1) >> 1] > key:
        parent = (slot - 1) >> 1
        keys[slot], vertices[slot] = keys[parent], vertices[parent]
        slot = parent
    keys[slot], vertices[slot] = key, vertex


@_kernel
def _remove_top(keys: Floats, vertices: Ints, count: int) -> None:
    """Leave `count` entries. The gap sinks to a leaf without a branch; the last entry fills it."""
    key, vertex = keys[count], vertices[count]
    slot, child = 0, 1
    while child < count:
        child += keys[child + 1] < keys[child]
        keys[slot], vertices[slot] = keys[child], vertices[child]
        slot, child = child, 2 * child + 1
    _lift(keys, vertices, slot, key, vertex)
