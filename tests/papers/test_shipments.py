import numpy as np
import pytest

from fleetfront_solver import solve
from fleetfront_solver.encoding.timer import split_tour
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.papers.draft import unpadded
from fleetfront_solver.papers.population import Brood
from fleetfront_solver.papers.shipments.methods import make_plans
from fleetfront_solver.papers.shipments.names import INTER_ROUTE, INTRA_ROUTE
from fleetfront_solver.papers.shipments.workshop import new_workshop
from tests.papers.days import job_for, on_a_line, small_day
from tests.plain.checks import assert_sound_front
from tests.plain.evaluator import PlainDay

N = 5  # as in the paper's figures, the delivery of request i is i + N
FIGURE_1 = [3, 4, 2, 4 + N, 3 + N, 2 + N, 1, 5, 1 + N, 5 + N]


def breed(parents, count=1, positions=range(1, 2 * N + 1), vehicles=5, **options):
    """The workshop, and the routes of each child of the first and the last parent."""
    day = on_a_line(dict(enumerate(positions, 1)))
    day["vehicles"] = [{"id": "van", "start": "depot", "count": vehicles}]
    day["orders"] = [{"id": f"R{i}", "from": str(i), "to": str(i + N)} for i in range(1, N + 1)]
    options = {"crossover": 0, "intra": "none"} | options
    job = job_for(day, "pdp-nsga2", ["distance"], **options)
    tasks = {
        int(label.place): task
        for task, label in enumerate(job.instance.task_list.labels)
        if label.order
    }
    nodes = {task: node for node, task in tasks.items()}
    tours = np.full((len(parents), 2 * N + vehicles), -1)
    for tour, routes in zip(tours, parents, strict=True):
        genes = [t for v, route in enumerate(routes) for t in (v, *map(tasks.get, route))]
        tour[: len(genes)] = genes
    shop = new_workshop(job)
    brood = Brood(
        parents=tours,
        mothers=np.zeros(count),
        fathers=np.full(count, len(parents) - 1),
        children=np.zeros((count, tours.shape[1])),
        points=np.zeros((count, 1)),
        faults=np.zeros(count),
    )
    make_plans(shop, brood, 0, count)
    assert not array(brood.faults).any()
    return shop, [
        [[nodes[task] for task in route] for _, route in split_tour(unpadded(child), vehicles)]
        for child in array(brood.children)
    ]


def within_one_route(operator, count=1, positions=range(1, 2 * N + 1)):
    """With one vehicle, `divide` does nothing; a crossover of equals has the route improved."""
    return breed([[FIGURE_1]], count, positions, 1, crossover=1, inter="divide", intra=operator)


def test_the_blocks_of_table_2():
    shop, [[route]] = within_one_route("blocked-swap", positions=[0] * 2 * N)
    spans = zip(array(shop.unit_starts)[: shop.units], array(shop.unit_ends), strict=False)
    assert [route[first - 1 : last] for first, last in spans] == [
        [3, 4, 2, 4 + N, 3 + N],
        [4, 2, 4 + N],
        [2, 4 + N, 3 + N, 2 + N],
        [1, 5, 1 + N],
        [5, 1 + N, 5 + N],
    ]


@pytest.mark.parametrize("operator", INTRA_ROUTE)
def test_each_intra_route_operator_shortens_the_route_of_figure_1(operator):
    positions = [9, 20, 30, 21, 2, 1, 25, 5, 24, 10]

    def length(route):
        return np.abs(np.diff([0, *(positions[node - 1] for node in route), 0])).sum()

    routes = [route for [route] in within_one_route(operator, 20, positions)[1]]
    for route in routes:
        assert all(route.index(i) < route.index(i + N) for i in range(1, N + 1))
        assert length(route) <= length(FIGURE_1)
    assert (min(map(length, routes)) < length(FIGURE_1)) == (operator != "none")


PAIRS = [[1, 1 + N, 2, 2 + N], [3, 3 + N, 4, 4 + N, 5, 5 + N]]


@pytest.mark.parametrize(
    ("operator", "sizes"),
    [
        ("single-pair", {(1, 4), (2, 3)}),
        ("double-pair", {(2, 3)}),
        ("customer", {(1, 4), (2, 3)}),
        ("best-customer", {(1, 4), (2, 3)}),
        ("ejection", {(5,)}),
        ("divide", {(2, 3), (1, 1, 3), (1, 2, 2)}),
    ],
)
def test_each_inter_route_operator_moves_whole_requests(operator, sizes):
    children = breed([PAIRS], 40, inter=operator)[1]
    assert {tuple(sorted(len(route) // 2 for route in child)) for child in children} == sizes
    assert any(sorted(child) != PAIRS for child in children)


def test_crossover_of_the_parents_of_figure_2():
    """By their numbers of requests. Only the crossover with ejection dissolves routes of one."""
    mother = [[2, 2 + N, 3, 3 + N], [1, 1 + N], [5, 5 + N, 4, 4 + N]]
    father = [[2, 1, 2 + N, 4, 4 + N, 1 + N], [3, 3 + N, 5, 5 + N]]

    def routes(recombination):
        settings = {"crossover": 1, "inter": "double-pair", "recombination": recombination}
        children = breed([mother, father], 200, [0] * 2 * N, **settings)[1]
        return {tuple(sorted(len(route) // 2 for route in child)) for child in children}

    assert routes("ejection") == {(2, 3), (5,)}
    assert routes("whole-routes") == {(2, 3), (1, 2, 2)}


@pytest.mark.parametrize("construction", ["parallel", "sequential"])
def test_both_constructions_serve_every_request(construction):
    day, options = small_day("shipments"), {"construction": construction, "inter": INTER_ROUTE[0]}
    front = solve(day, algorithm="pdp-nsga2", evaluations=51, options=options)
    assert assert_sound_front(PlainDay(day), front) == 0
