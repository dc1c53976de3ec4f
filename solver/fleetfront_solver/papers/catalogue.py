"""The papers' algorithms: their names, their parameters, and what each refuses."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from fleetfront_solver.model.day import Day
from fleetfront_solver.model.faults import Fault
from fleetfront_solver.papers import rules
from fleetfront_solver.papers.lockers.keys import DEFAULT_KEY, read_key
from fleetfront_solver.papers.shipments.names import INTER_ROUTE, INTRA_ROUTE, read_operators
from fleetfront_solver.search.declaration import Algorithm, Option
from fleetfront_solver.search.settings import bad_setting

_NOT_SUMS = ("balance", "longest_route", "unfairness")
_MOST_SHIPMENTS = 1000  # one construction cannot be interrupted, and its time is cubic
_MOST_TRAILS = 50_000_000  # of 8 bytes each


@dataclass(frozen=True)
class _Paper:
    package: str
    unsupported: tuple[rules.Rule, ...]
    limits: Callable[[str, Day, list[str], Mapping[str, Any]], Iterator[Fault]] = lambda *_: iter(
        ()
    )

    def offer(
        self, name: str, function: str, description: str, **options: Option
    ) -> dict[str, Algorithm]:
        target = f"fleetfront_solver.papers.{self.package}.methods:{function}"
        return {name: Algorithm(description, target, options, partial(self._check, name))}

    def _check(
        self, name: str, day: Day, objectives: list[str], options: Mapping[str, Any]
    ) -> Iterator[Fault]:
        unknown_to_all = (rules.FIXED_ROUTES, rules.RELOADS, rules.ALTERNATIVES, rules.COMPARTMENTS)
        refusals = list(rules.refusals(name, day, (*self.unsupported, *unknown_to_all)))
        yield from refusals or self.limits(name, day, objectives, options)


def _sums_only(name: str, _: Day, objectives: list[str], __: Mapping[str, Any]) -> Iterator[Fault]:
    for objective in objectives:
        if objective in _NOT_SUMS:
            message = f"{name} does not support '{objective}', which is not a sum over routes."
            yield bad_setting("objectives", f"{message} Its own are total_time and lateness.")


def _few_shipments(name: str, day: Day, *_: object) -> Iterator[Fault]:
    if len(day.orders) > _MOST_SHIPMENTS:
        message = f"{name} does not support more than {_MOST_SHIPMENTS:,} shipments."
        yield bad_setting("algorithm", f"{message} Use hy-nsga2, which does.")


def _few_trails(name: str, day: Day, _: list[str], options: Mapping[str, Any]) -> Iterator[Fault]:
    cities = len({place for order in day.orders for place in (order.from_, *order.to)})
    if name == "courier-maco" and len(day.fleet) * options["visits"] * cities**2 > _MOST_TRAILS:
        message = f"{name} has no room for the trails of {len(day.fleet)} couriers"
        yield bad_setting("algorithm", f"{message} in {cities} cities. Give it fewer visits.")


def _population(size: int) -> Option:
    return Option(size, 2, 2000)


_GROCERIES = _Paper("groceries", (rules.SHIPMENTS, rules.OPTIONAL_ORDERS, rules.STOCK))
_GROCERY_OPTIONS = {
    "population": _population(500),
    "crossover": Option(0.8),
    "mutation": Option(0.01),
    "calibration": Option(0, 0, 10**6),
}

_LOCKERS = _Paper("lockers", (*_GROCERIES.unsupported, rules.MIXED_FLEET, rules.LOCKS), _sums_only)
_GREEDY_OPTIONS = {"key": Option(DEFAULT_KEY, parse=read_key)}
_TABU_OPTIONS = _GREEDY_OPTIONS | {"cadence": Option(0, 0, 10_000)}
_GA_OPTIONS = _GREEDY_OPTIONS | {
    "population": _population(100),
    "mutation": Option(0.15),
    "elite": Option(0.03, 0, 0.5),
}

_NOT_SHIPMENTS = (rules.DELIVERIES, rules.COLLECTIONS, rules.STOCK)
_SHIPMENTS = _Paper(
    "shipments",
    (*_NOT_SHIPMENTS, rules.OPTIONAL_ORDERS, rules.MIXED_FLEET, rules.LOCKS),
    _few_shipments,
)

_REBALANCING = _Paper("rebalancing", (rules.ORDERS, rules.FLEET, rules.STOCK_WINDOWS))
_MUTATION_OPTIONS = {"flips": Option(1.0, 0, 1000), "inversion": Option(1.0)}
_MEMETIC_OPTIONS = {"population": _population(500), "crossover": Option(1.0), **_MUTATION_OPTIONS}

_COURIERS = _Paper("couriers", (*_NOT_SHIPMENTS, rules.REQUIRED_ORDERS), _few_trails)
_COURIER_OPTIONS = {
    "population": _population(40),
    "visits": Option(30, 2, 500),
    "stay": Option(240.0, 0, 100_000),
}

PAPERS_ALGORITHMS = {
    **_GROCERIES.offer(
        "hy-nsga2-paper",
        "hy_nsga2",
        "HY-NSGA-II as Miguel et al. published it: deliveries from several depots.",
        **_GROCERY_OPTIONS,
    ),
    **_GROCERIES.offer(
        "nsga2", "nsga2", "NSGA-II with order crossover, for deliveries.", **_GROCERY_OPTIONS
    ),
    **_GROCERIES.offer(
        "spea2", "spea2", "SPEA2 with order crossover, for deliveries.", **_GROCERY_OPTIONS
    ),
    **_LOCKERS.offer(
        "locker-greedy",
        "greedy",
        "Greedy insertion of parcels with deadlines (Idzikowski et al.).",
        **_GREEDY_OPTIONS,
    ),
    **_LOCKERS.offer(
        "locker-tabu", "tabu", "Tabu search, for parcels with deadlines.", **_TABU_OPTIONS
    ),
    **_LOCKERS.offer(
        "locker-ga", "genetic", "A genetic algorithm, for parcels with deadlines.", **_GA_OPTIONS
    ),
    **_LOCKERS.offer(
        "locker-both",
        "both",
        "locker-tabu and locker-ga side by side, with their fronts merged.",
        **_TABU_OPTIONS | _GA_OPTIONS,
    ),
    **_SHIPMENTS.offer(
        "pdp-nsga2",
        "nsga2",
        "NSGA-II for shipments with windows (Little et al.).",
        population=_population(50),
        crossover=Option(0.2),
        recombination=Option("ejection", choices=("ejection", "whole-routes")),
        construction=Option("parallel", choices=("parallel", "sequential")),
        routes=Option(0, 0, 10_000),
        inter=Option("+".join(INTER_ROUTE), parse=partial(read_operators, names=INTER_ROUTE)),
        intra=Option("2-opt+4-opt", parse=partial(read_operators, names=INTRA_ROUTE)),
    ),
    **_REBALANCING.offer(
        "spdp-memetic",
        "memetic",
        "A memetic algorithm for one truck that moves stock (Ting and Liao).",
        **_MEMETIC_OPTIONS,
    ),
    **_REBALANCING.offer(
        "spdp-ga", "genetic", "spdp-memetic without its local search.", **_MEMETIC_OPTIONS
    ),
    **_REBALANCING.offer(
        "spdp-tabu",
        "tabu",
        "Tabu search, for one truck that moves stock.",
        neighbours=_population(500),
        tenure=Option(10, 0, 10_000),
        **_MUTATION_OPTIONS,
    ),
    **_COURIERS.offer(
        "courier-nsga",
        "nsga",
        "NSGA-II, for couriers with optional paid shipments.",
        crossover=Option(0.7),
        mutation=Option(0.1),
        **_COURIER_OPTIONS,
    ),
    **_COURIERS.offer(
        "courier-nshs",
        "nshs",
        "Harmony search, for couriers with optional paid shipments.",
        hmcr=Option(0.6),
        par=Option(0.15),
        **_COURIER_OPTIONS,
    ),
    **_COURIERS.offer(
        "courier-nsfa",
        "nsfa",
        "A firefly algorithm, for couriers with optional paid shipments.",
        randomness=Option(0.1),
        **_COURIER_OPTIONS | {"population": Option(20, 2, 200)},
    ),
    **_COURIERS.offer(
        "courier-maco",
        "maco",
        "Ant colonies, for couriers with optional paid shipments.",
        alpha=Option(1.0, 0, 5),
        beta=Option(1.0, 0, 10),
        evaporation=Option(0.05),
        **_COURIER_OPTIONS,
    ),
}
