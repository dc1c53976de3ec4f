"""Times the loading of a street network and a matrix on it, and scores the geocoder.

    python -m benchmarks.streets FOLDER

FOLDER holds porto_portugal.osm.pbf and aachen.osm.pbf. networkx searches from a sample of the
origins, and its time is scaled to all of them; `--origins 1000` runs every one.
"""

import argparse
import random
import re
import resource
import tempfile
import time
import unicodedata
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import networkx
import numpy as np
import osmium
import osmnx

from fleetfront.travel.addresses.directory import House
from fleetfront.travel.addresses.gazetteer import Gazetteer
from fleetfront.travel.cache import TravelCache
from fleetfront.travel.geo import Floats, metres_between
from fleetfront.travel.streets.backdrop import draw_tile
from fleetfront.travel.streets.build import build_network
from fleetfront.travel.streets.extract import Extract, read_extract
from fleetfront.travel.streets.loader import load_network
from fleetfront.travel.streets.network import Network
from fleetfront.travel.streets.router import Router

T = TypeVar("T")
Rows = list[tuple[str, str]]
PLACES = 1000
ADDRESSES = 500
THREADS = 2


def timed(work: Callable[[], T]) -> tuple[T, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def loading(path: Path, scratch: Path) -> tuple[Network, Rows]:
    """As a worker does it, in a child process whose start counts."""
    data, seconds = timed(lambda: load_network(path, timeout=600))
    assert data
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    stored = scratch / "network"
    stored.write_bytes(data)
    network, reopening = timed(lambda: Network.from_bytes(stored.read_bytes()))
    return network, [
        ("Load Porto", f"{seconds:.1f} s, {peak:.0f} MB at the peak"),
        ("Reopen it", f"{reopening:.2f} s, from {len(data) / 1e6:.1f} MB"),
    ]


def matrices(network: Network, scratch: Path) -> Rows:
    """Through the cache, with every driving rule, between points some 20 m off a street."""
    draw = np.random.default_rng(0)
    places = draw.choice(network.positions, PLACES + 1) + draw.normal(0, 2e-4, (PLACES + 1, 2))
    router, cache = Router(network, "Porto", THREADS), TravelCache(scratch / "cache")
    router.table(places[:2], places[:2])  # Compiles.
    _, whole = timed(lambda: cache.table(router, places[:-1]))
    _, one_more = timed(lambda: cache.table(router, places))
    return [
        (f"{PLACES:,} by {PLACES:,} matrix, {THREADS} threads", f"{whole:.2f} s"),
        ("The same with one client added", f"{one_more:.2f} s"),
    ]


def backdrop(network: Network) -> Rows:
    """The map tile over the middle of the network's streets, at each zoom from 9 to 18."""
    lat, lon = np.median(network.positions, axis=0)
    x, y = lon / 360 + 0.5, 0.5 - np.arcsinh(np.tan(np.radians(lat))) / (2 * np.pi)
    tiles = [partial(draw_tile, [network], z, int(x * 2**z), int(y * 2**z)) for z in range(9, 19)]
    ms = [timed(tile)[1] * 1000 for tile in tiles]
    return [
        ("A backdrop tile, zooms 9 to 18", f"median {np.median(ms):.0f} ms, most {max(ms):.0f} ms")
    ]


def osmnx_graph(extract: Extract, scratch: Path) -> Any:
    """osmnx's own graph of the drivable ways, with our directions and speeds as their tags."""
    roads = dict(zip(extract.way_ids, extract.roads, strict=True))
    points = np.asarray(extract.points).reshape(-1, 2) / 1e7
    file = scratch / "drivable.osm"
    with osmium.SimpleWriter(str(file)) as writer:
        for node, (lat, lon) in dict(zip(extract.node_ids, points.tolist(), strict=True)).items():
            writer.add(osmium.osm.mutable.Node(id=node, location=(lon, lat)))
        for way, road in enumerate(extract.roads):
            oneway = "no" if road.forward and road.backward else "yes" if road.forward else "-1"
            nodes = extract.node_ids[extract.starts[way] : extract.starts[way + 1]].tolist()
            tags = {"oneway": oneway, "ref": str(extract.way_ids[way])}
            writer.add(osmium.osm.mutable.Way(id=way + 1, nodes=nodes, tags=tags))
    graph = osmnx.graph_from_xml(file, simplify=False, retain_all=True)
    for _, _, edge in graph.edges(data=True):
        road = roads[int(edge["ref"])]
        speed = road.backward if edge["reversed"] else road.forward or road.backward
        edge["travel_time"] = edge["length"] / speed * 3.6
    return osmnx.truncate.largest_component(osmnx.simplify_graph(graph), strongly=True)


def against_networkx(path: Path, scratch: Path, origins: int) -> Rows:
    extract = read_extract(path)
    graph = osmnx_graph(extract, scratch)
    nodes = random.Random(0).sample(sorted(graph), PLACES)
    places = np.array([(graph.nodes[node]["y"], graph.nodes[node]["x"]) for node in nodes])
    network = build_network(extract, restrictions=False)

    def search(node: int) -> list[float]:
        seconds = networkx.single_source_dijkstra_path_length(graph, node, weight="travel_time")
        return [seconds[target] for target in nodes]

    found, sampled = timed(lambda: np.array([search(node) for node in nodes[:origins]]))
    theirs = sampled * PLACES / origins
    table, ours = timed(lambda: Router(network, "Porto", THREADS).table(places, places))
    _, alone = timed(lambda: Router(network, "Porto", 1).table(places, places))
    error = np.abs(table.minutes[:origins] * 60 - found)[found > 0] / found[found > 0]
    return [
        (f"networkx on {len(graph):,} nodes, from {origins} origins", f"{theirs:.0f} s for all"),
        (f"Ours between the same nodes, {THREADS} threads", f"{ours:.2f} s: {theirs / ours:.0f}x"),
        ("Ours on one thread", f"{alone:.2f} s: {theirs / alone:.0f}x"),
        (f"Largest difference in {len(error):,} times", f"{error.max():.5%}"),
    ]


def retype(house: House, draw: random.Random, typo: bool) -> str:
    """Each habit comes with even odds. A typo drops, doubles or swaps a letter of the street."""
    street = house.street
    if draw.random() < 0.5:
        street = re.sub("(?<=[Ss])traße", draw.choice(["tr.", "tr", "trasse"]), street)
    if draw.random() < 0.5:
        if draw.random() < 0.5:
            street = street.replace("ä", "ae").replace("ö", "oe").replace("ü", "ue")
        street = unicodedata.normalize("NFD", street.replace("ß", "ss"))
        street = street.encode("ascii", "ignore").decode()
    if typo:
        at = draw.randrange(1, len(street) - 1)
        a, b = street[at : at + 2]
        street = street[:at] + draw.choice([b, a + a + b, b + a]) + street[at + 2 :]
    text = f"{house.number} {street}" if draw.random() < 0.5 else f"{street} {house.number}"
    text += draw.choice(["", ", Aachen", f", {house.postcode} Aachen"])
    return text.lower() if draw.random() < 0.5 else text


def geocoding(path: Path) -> Rows:
    directory = read_extract(path).directory
    gazetteer = Gazetteer(directory)
    rows = []
    for label, typo in (("retyped", False), ("retyped, each with a typo too", True)):
        draw = random.Random(0)
        houses = draw.sample(directory.houses, ADDRESSES)
        matches = [gazetteer.find(retype(house, draw, typo)) for house in houses]
        found: Floats = np.array([(match.lat, match.lon) for match in matches], float)
        off = metres_between(found, [(house.lat, house.lon) for house in houses])
        exact = np.array([match.quality == "exact" for match in matches])
        figures = (
            f"{(off <= 50).mean():.1%} within 50 m; {exact.sum()} marked exact, "
            f"of which {(off[exact] > 200).sum()} over 200 m off"
        )
        rows.append((f"{ADDRESSES} Aachen addresses, {label}", figures))
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--origins", type=int, default=20)
    options = parser.parse_args()
    porto = options.folder / "porto_portugal.osm.pbf"
    with tempfile.TemporaryDirectory() as folder:
        network, rows = loading(porto, Path(folder))
        rows += matrices(network, Path(folder))
        rows += backdrop(network)
        rows += against_networkx(porto, Path(folder), options.origins)
    rows += geocoding(options.folder / "aachen.osm.pbf")
    print("| Measure | Result |\n|---|---|")
    for measure, result in rows:
        print(f"| {measure} | {result} |")


if __name__ == "__main__":
    main()
