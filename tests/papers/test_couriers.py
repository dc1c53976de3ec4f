import numpy as np
import pytest

from fleetfront_solver.encoding.timer import split_tour
from fleetfront_solver.papers.couriers.colony import Colonies
from fleetfront_solver.papers.couriers.decoding import Decoder
from fleetfront_solver.papers.couriers.methods import hamming
from fleetfront_solver.papers.population import Population
from fleetfront_solver.papers.run import Run
from fleetfront_solver.search.algorithms import REGISTRY
from tests.papers.days import job_for, on_a_line

A, B, C = range(3)


def job(**options):
    """Cities 100 minutes apart. P1 goes from B to C from 100 to 250, and P2 from C to A by 350."""
    day = on_a_line({"A": 0, "B": 100, "C": 200})
    day["vehicles"] = [{"id": "agent", "count": 2, "start": None, "cost_per_km": 0.1}]
    day["orders"] = [
        {"id": name, "from": origin, "to": target, "optional": True, "reward": reward}
        | {"pickup_windows": [window], "windows": [window]}
        for name, origin, target, window, reward in [
            ("P1", "B", "C", [100, 250], 100),
            ("P2", "C", "A", [0, 350], 60),
        ]
    ]
    return job_for(day, "courier-maco", ["profit", "unfairness"], visits=3, **options)


def carried(genes, stay=0):
    work = job(stay=stay)
    labels, tour = work.instance.task_list.labels, Decoder(work).tour_of(np.array(genes))
    return {
        courier: {labels[task].order for task in route} for courier, route in split_tour(tour, 2)
    }


def test_a_shipment_needs_both_cities_in_order_and_in_time():
    assert carried([A, B, C, A, A, A]) == {0: {"P1"}}
    assert carried([A, C, A, A, B, A]) == {}


def test_the_first_to_arrive_takes_it():
    assert carried([B, C, A, C, B, A]) == {1: {"P2"}}


def test_a_courier_waits_no_longer_than_its_stay():
    assert carried([B, C, C, A, A, A], stay=99) == {}
    assert carried([B, C, C, A, A, A], stay=100) == {0: {"P1"}}


def test_profit_and_unfairness_by_hand():
    """Equations 7 and 9: the couriers earn 90 and 40, and drive 100 and 200 km."""
    point = Decoder(job()).decode(np.array([A, B, C, C, B, A]))
    errors = [abs(z - k) / (z + k) for z, k in ((9 / 13, 1 / 3), (4 / 13, 2 / 3))]
    assert point == pytest.approx([-130, 50 * sum(errors)])


def test_the_distance_between_fireflies():
    assert hamming(np.array([1, 1, 1, 0, 0], bool), np.array([0, 1, 1, 1, 0], bool)) == 0.5


def test_ants_follow_the_trail_of_the_front():
    work, path = job(evaporation=0.9), [A, C, B, C, A, B]
    decoder = Decoder(work)
    colonies = Colonies(Run(work, decoder.tour_of), decoder)
    assert colonies.walk().tolist().count(path) < 4
    for _ in range(5):
        colonies.deposit(Population(np.array([path]), np.zeros((1, 2)), np.zeros(1)))
    assert colonies.walk().tolist() == 40 * [path]


def test_the_defaults_are_those_of_table_1():
    published = {
        "courier-nsga": {"population": 40, "crossover": 0.7, "mutation": 0.1},
        "courier-nshs": {"population": 40, "hmcr": 0.6, "par": 0.15},
        "courier-nsfa": {"population": 20, "randomness": 0.1},
        "courier-maco": {"population": 40},
    }
    for name, settings in published.items():
        assert (settings | {"visits": 30}).items() <= REGISTRY[name].read_options({}).items()
