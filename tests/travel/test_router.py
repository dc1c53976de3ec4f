import random
from itertools import pairwise, product

import networkx
import numpy as np
import pytest

from fleetfront.travel import Stopped
from fleetfront.travel.cache import TravelCache
from fleetfront.travel.geo import metres_between
from fleetfront.travel.streets.router import Router
from tests.travel.maps import Map, at, town


def test_places_snap_to_the_nearest_point_between_junctions(tmp_path):
    table = town().table(tmp_path, (200, -30), (700, 40), (200, 8))
    assert table.gaps == pytest.approx([30, 40, 8], abs=0.1)
    assert table.km == pytest.approx(np.array([[0, 0.5, 0], [3.5, 0, 3.5], [0, 0.5, 0]]), abs=0.002)


def test_islands_and_one_way_traps_are_not_snapped_to(tmp_path):
    square = town()
    square.street((200, -200), (400, -200))
    square.street((1000, 0), (1300, 0), oneway="yes")
    table = square.table(tmp_path, (300, -190), (1290, 0))
    assert table.gaps == pytest.approx([190, 290], abs=0.1)
    assert np.isfinite(table.minutes).all()


def test_a_place_above_a_tunnel_is_reached_from_the_street(tmp_path):
    square = town()
    square.street((0, 0), (1000, 1000), tunnel="yes")
    assert square.table(tmp_path, (100, 70), (500, 500)).gaps == pytest.approx([70, 0], abs=0.1)


def random_grid(seed, side=12):
    """A map of mixed speeds and directions, and the same as a networkx graph."""
    draw, grid, graph = random.Random(seed), Map(), networkx.DiGraph()
    for x, y in product(range(0, side * 100, 100), repeat=2):
        for end in ((x + 100, y), (x, y + 100)):
            limit, oneway = draw.uniform(20, 90), draw.choice(["no", "no", "yes", "-1"])
            grid.street((x, y), end, maxspeed=f"{limit:.6f}", oneway=oneway)
            minutes = metres_between(at(x, y), at(*end)) / 1000 / (0.8 * limit) * 60
            if oneway != "-1":
                graph.add_edge((x, y), end, weight=minutes)
            if oneway != "yes":
                graph.add_edge(end, (x, y), weight=minutes)
    return grid, graph.subgraph(max(networkx.strongly_connected_components(graph), key=len))


@pytest.mark.parametrize("seed", range(3))
def test_times_equal_those_of_networkx(tmp_path, seed):
    grid, graph = random_grid(seed)
    nodes = random.Random(seed).sample(sorted(graph), 50)
    truth = [networkx.single_source_dijkstra_path_length(graph, node) for node in nodes]
    expected = np.array([[row[node] for node in nodes] for row in truth])
    assert grid.table(tmp_path, *nodes).minutes == pytest.approx(expected, rel=1e-6)


@pytest.fixture
def scattered(tmp_path):
    router = Router(random_grid(7)[0].network(tmp_path), "grid", 2)
    points = np.random.default_rng(7).uniform(0, 1100, (60, 2))
    return router, np.array([at(*point) for point in points])


def test_a_line_is_as_long_as_the_matrix_says(scattered):
    router, positions = scattered
    km = router.table(positions, positions).km
    [legs] = router.legs([[tuple(position) for position in positions]])
    drawn = [sum(metres_between(a, b) for a, b in pairwise(leg)) / 1000 for leg in legs]
    assert drawn == pytest.approx(km.diagonal(1), abs=0.002)
    assert all(first[-1] == second[0] for first, second in pairwise(legs))


def test_a_matrix_stops_when_told_to(scattered):
    router, positions = scattered
    with pytest.raises(Stopped):
        router.table(positions, positions, should_stop=lambda: True)


class Counting:
    """Passes tables on from a router, and notes their shapes."""

    def __init__(self, router):
        self.router, self.cache_key, self.asked = router, router.cache_key, []

    def table(self, origins, destinations, should_stop):
        self.asked.append((len(origins), len(destinations)))
        return self.router.table(origins, destinations, should_stop)


def test_a_new_place_costs_only_its_row_and_column(scattered, tmp_path):
    router, positions = scattered
    roads = Counting(router)
    TravelCache(tmp_path / "cache").table(roads, positions[1:])
    grown = TravelCache(tmp_path / "cache").table(roads, positions)
    TravelCache(tmp_path / "cache").table(roads, positions[::-2])
    assert roads.asked == [(59, 59), (1, 60), (59, 1)]
    fresh = TravelCache(tmp_path / "other").table(router, positions)
    assert all(np.array_equal(a, b) for a, b in zip(grown, fresh, strict=True))


def test_a_damaged_or_unwritable_cache_changes_no_answer(scattered, tmp_path):
    router, positions = scattered
    cache = TravelCache(tmp_path / "cache")
    expected = cache.table(router, positions).minutes
    [kept] = cache.folder.iterdir()
    kept.write_bytes(kept.read_bytes()[:2000])
    assert np.array_equal(cache.table(router, positions).minutes, expected)
    assert np.array_equal(TravelCache(kept / "folder").table(router, positions).minutes, expected)
