"""Shrinks a graph without changing the best ways between the vertices that matter.

A vertex is removed by joining each arc into it with each arc out of it. Most junctions have few
arcs, so a city's graph shrinks many times over, and so does the time of every search on it.
"""

import numpy as np

from fleetfront.travel.geo import Array
from fleetfront.travel.streets.network import Arcs, ranges

MAX_JOINS = 49  # Arcs in times arcs out, above which removing a vertex does not pay.
MIN_SHARE = 0.02  # Stop once a round would remove less than this share of the vertices.


def contract(arcs: Arcs, keep: Array) -> Arcs:
    """Arcs that give the same best ways between the vertices marked in `keep`."""
    tie_break = np.random.default_rng(0).random(len(keep))
    while True:
        arcs = _cheapest(arcs)
        leaving = np.bincount(arcs.tail, minlength=len(keep))
        arriving = np.bincount(arcs.head, minlength=len(keep))
        in_use = leaving + arriving > 0
        joins = leaving * arriving
        removed = in_use & ~keep & (joins <= MAX_JOINS)
        # No two neighbours go in one round: of each pair, the one with more joins waits.
        urgency = np.where(removed, joins + tie_break, np.inf)
        removed[np.where(urgency[arcs.tail] > urgency[arcs.head], arcs.tail, arcs.head)] = False
        if removed.sum() <= MIN_SHARE * in_use.sum():
            return arcs
        arcs = _bypass(arcs, removed, leaving)


def _bypass(arcs: Arcs, removed: Array, leaving: Array) -> Arcs:
    """Replace the arcs at removed vertices by their joins. `arcs` must be sorted by tail."""
    into = np.flatnonzero(removed[arcs.head])
    via = arcs.head[into]
    end = np.cumsum(leaving)[via]
    _, second = ranges(end - leaving[via], end)
    first = np.repeat(into, leaving[via])
    joined = Arcs(arcs.tail[first], arcs.head[second], *(x[first] + x[second] for x in arcs[2:]))
    stays = ~(removed[arcs.tail] | removed[arcs.head])
    return arcs.take(stays).extended(joined)


def _cheapest(arcs: Arcs) -> Arcs:
    """The cheapest arc between each two vertices, sorted by tail."""
    pairs = arcs.tail.astype(np.int64) << 32 | arcs.head
    order = np.argsort(pairs, kind="stable")
    order = order[arcs.tail[order] != arcs.head[order]]
    is_first = np.diff(pairs[order], prepend=-1) != 0
    group, cost = np.cumsum(is_first) - 1, arcs.cost[order]
    is_least = cost == np.minimum.reduceat(cost, np.flatnonzero(is_first))[group]
    chosen = order[is_least][np.diff(group[is_least], prepend=-1) != 0]
    return arcs.take(chosen)
