"""Days of each paper's kind, and a job for trying a method's parts."""

import time

from fleetfront_solver import demos, parse_day, travel_matrix
from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.model.travel import with_matrix
from fleetfront_solver.search.algorithms import find_algorithm
from fleetfront_solver.search.job import Job
from fleetfront_solver.search.settings import Settings

FAMILIES = {
    "groceries": ["hy-nsga2-paper", "nsga2", "spea2"],
    "lockers": ["locker-greedy", "locker-tabu", "locker-ga", "locker-both"],
    "shipments": ["pdp-nsga2"],
    "rebalancing": ["spdp-memetic", "spdp-ga", "spdp-tabu"],
    "couriers": ["courier-nsga", "courier-nshs", "courier-nsfa", "courier-maco"],
}
METHODS = [(family, name) for family, names in FAMILIES.items() for name in names]
_SIZES = {
    "groceries": (30,),
    "lockers": (40, 12, 6),
    "shipments": (12,),
    "rebalancing": (14, 10, 60),
    "couriers": (3, 8, 48),
}


def small_day(family):
    """With a matrix, which the plain evaluator can read."""
    day = parse_day(getattr(demos, family)(*_SIZES[family]))
    return with_matrix(day, travel_matrix(day)).to_json()


def small_options(algorithm):
    return {"population": 16} if "population" in find_algorithm(algorithm).options else {}


def job_for(day, algorithm, objectives, **options):
    chosen = find_algorithm(algorithm).read_options(options)
    settings = Settings(objectives, None, None, 1, 1, 0, chosen)
    return Job(Instance(parse_day(day)), settings, [], time.monotonic())


def on_a_line(positions):
    """A depot at 0, and clients named as given, one minute and one kilometre a step apart."""
    return {
        "depots": [{"id": "depot", "x": 0, "y": 0}],
        "clients": [{"id": str(name), "x": x, "y": 0} for name, x in positions.items()],
        "travel": {"source": "plane"},
    }
