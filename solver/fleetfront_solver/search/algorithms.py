"""The algorithms that a run can name, with their options. Each is imported on first use."""

from fleetfront_solver.model.faults import DayError, quote, suggest
from fleetfront_solver.papers.catalogue import PAPERS_ALGORITHMS
from fleetfront_solver.search.declaration import Algorithm, Option
from fleetfront_solver.search.settings import bad_setting

DEFAULT_ALGORITHM = "hy-nsga2"

REGISTRY = {
    DEFAULT_ALGORITHM: Algorithm(
        "HY-NSGA-II with ruin-and-recreate: every rule and every objective.",
        "fleetfront_solver.search.hy_nsga2:run",
        {"crossover": Option(True), "ruin": Option(True), "steering": Option(True)},
    ),
    **PAPERS_ALGORITHMS,
}
ALGORITHMS = {name: algorithm.description for name, algorithm in REGISTRY.items()}


def find_algorithm(name: str | None) -> Algorithm:
    if (algorithm := REGISTRY.get(name or DEFAULT_ALGORITHM)) is None:
        message = f"{quote(name)} is not an algorithm. {suggest(str(name), REGISTRY)}"
        raise DayError([bad_setting("algorithm", message)])
    return algorithm
