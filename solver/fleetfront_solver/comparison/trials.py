"""One run of one contender on one day, reduced to what a comparison needs."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fleetfront_solver.compiling import prepare
from fleetfront_solver.model.day import Day
from fleetfront_solver.model.travel import TravelMatrix
from fleetfront_solver.search.algorithms import find_algorithm
from fleetfront_solver.search.job import Progress
from fleetfront_solver.search.ranking import signs
from fleetfront_solver.solving import solve


@dataclass(frozen=True)
class Case:
    name: str
    day: Day
    objectives: list[str]
    reference: list[float] | None = None
    travel: TravelMatrix | None = None


@dataclass(frozen=True)
class Contender:
    """An algorithm with its options, under the label that the report gives it."""

    label: str
    algorithm: str
    options: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Trial:
    label: str
    seed: int
    points: np.ndarray  # a row for each plan, signed so that lower is better
    left_out: int  # required orders and demands
    seconds: float
    evaluations: int


def run_trial(case: Case, contender: Contender, seed: int, **effort: Any) -> Trial:
    """`effort` is `threads`, and one of `solve`'s three limits. Compiling is off the clock."""
    prepare(find_algorithm(contender.algorithm).load()[1])
    reports: list[Progress] = []
    began = time.monotonic()
    front = solve(
        case.day,
        objectives=case.objectives,
        reference=case.reference,
        travel=case.travel,
        algorithm=contender.algorithm,
        options=contender.options,
        seed=seed,
        on_front=lambda _, progress: reports.append(progress),
        **effort,
    )
    values = [[plan.values[name] for name in case.objectives] for plan in front.plans]
    return Trial(
        contender.label,
        seed,
        signs(case.objectives) * values,
        sum(not entry.optional for entry in front.plans[0].unassigned),
        time.monotonic() - began,
        reports[-1].steps,
    )
