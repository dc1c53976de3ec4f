"""Turns an extract's ways into a routing graph, and keeps its main strongly connected part."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from fleetfront.travel.errors import TravelError
from fleetfront.travel.geo import METRES_PER_DEGREE, OSM_UNITS, Array, Floats, metres_between
from fleetfront.travel.streets.extract import Extract, Restriction
from fleetfront.travel.streets.network import Arcs, Network, Streets, ranges

# A second on a road for local traffic costs this many, so it is used only to reach a place.
LOCAL_ROAD_COST = 20
# Turning round is free at a one-vertex junction, which would let a van undo a forbidden turn at
# the next corner. Junctions near a restriction therefore charge for it; further off, driving
# there and back costs as much.
U_TURN_SECONDS = 30.0
U_TURN_METRES = 150


class _Layout(NamedTuple):
    """The ways cut into streets."""

    streets: Streets  # Its `arcs` are not known yet.
    way: Array  # For each street, an index into the extract's ways.
    metres: Floats
    node_ids: Array  # For each junction.
    positions: Floats  # For each junction.


class _Drives(NamedTuple):
    """Each direction in which a street may be driven, between two junctions."""

    street: Array
    direction: Array
    start: Array
    end: Array


def build_network(extract: Extract, *, restrictions: bool = True) -> Network:
    """Without `restrictions`, turn restrictions, barriers and local-only access are ignored."""
    layout = _cut_into_streets(extract)
    speeds = np.array([(road.forward, road.backward) for road in extract.roads])[layout.way]
    street, direction = np.nonzero(speeds)
    ends = layout.streets.junctions
    drives = _Drives(street, direction, ends[street, direction], ends[street, 1 - direction])
    metres = layout.metres[street]
    seconds = metres / speeds[street, direction] * 3.6
    local = np.array([road.local and restrictions for road in extract.roads])[layout.way[street]]

    split = _where_turns_matter(extract, layout) & restrictions
    tail, head, junction_of = _vertices(drives, split)
    turns = _allowed_turns(extract, layout, drives, split)
    arriving, leaving = turns.T
    delay = U_TURN_SECONDS * _is_u_turn(drives, arriving, leaving)
    arcs = Arcs(
        tail=np.concatenate([tail, head[arriving]]),
        head=np.concatenate([head, tail[leaving]]),
        cost=np.concatenate([seconds * np.where(local, LOCAL_ROAD_COST, 1), delay]),
        seconds=np.concatenate([seconds, delay]),
        metres=np.concatenate([metres, np.zeros(len(turns))]),
    )
    layout.streets.arcs[street, direction] = np.arange(len(street))
    return Network(
        *_main_part(layout.streets, arcs, junction_of),
        directory=extract.directory.to_bytes(),
        houses=len(extract.directory.houses),
        restrictions=len(extract.restrictions) if restrictions else 0,
    )


def _cut_into_streets(extract: Extract) -> _Layout:
    node_ids = np.asarray(extract.node_ids)
    points = np.asarray(extract.points).reshape(-1, 2)
    way_starts = np.array(extract.starts)
    _, node, uses = np.unique(node_ids, return_inverse=True, return_counts=True)
    is_cut = (uses[node] > 1) | np.isin(node_ids, extract.barriers)
    is_cut |= np.isin(node_ids, [restriction.via for restriction in extract.restrictions])
    is_cut[way_starts[:-1]] = is_cut[way_starts[1:] - 1] = True

    cuts = np.flatnonzero(is_cut)
    way_of_cut = np.searchsorted(way_starts, cuts, side="right") - 1
    same_way = way_of_cut[:-1] == way_of_cut[1:]
    first, last, way = cuts[:-1][same_way], cuts[1:][same_way], way_of_cut[1:][same_way]

    positions = points / OSM_UNITS
    along = np.concatenate([[0], np.cumsum(metres_between(positions[:-1], positions[1:]))])
    # Junctions are numbered strip by strip, which keeps neighbours close in memory.
    example = cuts[np.unique(node[cuts], return_index=True)[1]]
    example = example[np.lexsort((points[example, 1], points[example, 0] // 50_000))]
    junction = np.zeros(len(uses), np.int32)
    junction[node[example]] = np.arange(len(example))

    starts, taken = ranges(first, last + 1)
    streets = Streets(
        starts=starts,
        points=points[taken],
        junctions=junction[node[np.column_stack([first, last])]],
        arcs=np.full((len(way), 2), -1, np.int32),
        rank=np.array([road.rank for road in extract.roads], np.uint8)[way],
        no_stopping=np.array([road.no_stopping for road in extract.roads])[way],
    )
    return _Layout(streets, way, along[last] - along[first], node_ids[example], positions[example])


def _where_turns_matter(extract: Extract, layout: _Layout) -> Array:
    restricted = np.isin(layout.node_ids, [rule.via for rule in extract.restrictions])
    return np.isin(layout.node_ids, extract.barriers) | _near(layout.positions, restricted)


def _allowed_turns(extract: Extract, layout: _Layout, drives: _Drives, split: Array) -> Array:
    """Pairs of drives (arriving, leaving) at the junctions marked in `split`."""
    rules_at: dict[int, list[Restriction]] = defaultdict(list)
    for restriction in extract.restrictions:
        rules_at[restriction.via].append(restriction)
    is_barrier = np.isin(layout.node_ids, extract.barriers)
    arriving_at, leaving_at = _group(drives.end, split), _group(drives.start, split)
    way_id = np.array(extract.way_ids)[layout.way[drives.street]]

    turns = []
    for junction, arrivals in arriving_at.items():
        exits = np.array(leaving_at.get(junction, []), int)
        for arrival in arrivals:
            back = _is_u_turn(drives, arrival, exits)
            allowed = back.copy() if is_barrier[junction] else np.ones(len(exits), bool)
            for rule in rules_at.get(int(layout.node_ids[junction]), []):
                allowed &= _permitted(rule, way_id[arrival], way_id[exits], back)
            turns += [(arrival, leaving) for leaving in exits[allowed]]
    return np.array(turns, int).reshape(-1, 2)


def _permitted(rule: Restriction, way_in: int, ways_out: Array, is_u_turn: Array) -> Array:
    """Which exits a restriction leaves open to a van that arrives by `way_in`."""
    named = np.isin(ways_out, rule.to_ways)
    if way_in in rule.to_ways:  # A way that runs on through the node: tell back from straight on.
        named &= is_u_turn != rule.only
    if way_in not in rule.from_ways or not named.any():
        return np.ones(len(ways_out), bool)
    return named if rule.only else ~named


def _is_u_turn(drives: _Drives, arriving: Array | int, leaving: Array) -> Array:
    same_street = drives.street[arriving] == drives.street[leaving]
    return np.asarray(same_street & (drives.direction[arriving] != drives.direction[leaving]))


def _near(positions: Floats, chosen: Array) -> Array:
    if not chosen.any():
        return chosen
    flat = positions * METRES_PER_DEGREE * [1, np.cos(np.radians(positions[:, 0].mean()))]
    gaps, _ = KDTree(flat[chosen]).query(flat, distance_upper_bound=U_TURN_METRES)
    return np.asarray(np.isfinite(gaps))


def _group(junctions: Array, wanted: Array) -> dict[int, list[int]]:
    groups = defaultdict(list)
    for drive in np.flatnonzero(wanted[junctions]).tolist():
        groups[int(junctions[drive])].append(drive)
    return groups


def _vertices(drives: _Drives, split: Array) -> tuple[Array, Array, Array]:
    """The tail and head vertex of each drive, and the junction of each vertex."""
    junctions = np.concatenate([drives.start, drives.end]).astype(np.int64)
    own = np.where(split[junctions], np.arange(1, len(junctions) + 1), 0)
    keys, vertex = np.unique(junctions << 32 | own, return_inverse=True)
    tail, head = np.split(vertex, 2)
    return tail, head, keys >> 32


def _main_part(streets: Streets, arcs: Arcs, junction_of: Array) -> tuple[Streets, Arcs, Array]:
    """Keep the strongly connected part with the most road."""
    size = len(junction_of)
    graph = coo_array((np.ones(len(arcs.tail)), (arcs.tail, arcs.head)), shape=(size, size))
    _, part = connected_components(graph, connection="strong")
    inside = part[arcs.tail] == part[arcs.head]
    road = np.bincount(part[arcs.tail], arcs.metres * inside)
    if road.max() == 0:
        raise TravelError(
            "The map's streets are all one-way and form no loop, so a van could never come back. "
            "Choose a larger area."
        )
    is_kept = part == road.argmax()
    vertex = (np.cumsum(is_kept) - 1).astype(np.int32)
    kept = np.flatnonzero(is_kept[arcs.tail] & is_kept[arcs.head])
    arc = np.full(len(arcs.tail) + 1, -1, np.int32)  # The extra entry keeps -1 as -1.
    arc[kept] = np.arange(len(kept))

    street_arcs = arc[streets.arcs]
    used = street_arcs.max(axis=1) >= 0
    starts, taken = ranges(streets.starts[:-1][used], streets.starts[1:][used])
    return (
        Streets(
            starts,
            streets.points[taken],
            streets.junctions[used],
            street_arcs[used],
            streets.rank[used],
            streets.no_stopping[used],
        ),
        arcs._replace(tail=vertex[arcs.tail], head=vertex[arcs.head]).take(kept),
        junction_of[is_kept].astype(np.int32),
    )
