"""What a caller asks of a run, checked before any work is done."""

import math
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from fleetfront_solver.model.faults import Fault, quote
from fleetfront_solver.search.ranking import signs

DEFAULT_TIME_LIMIT = 10.0
_DEFAULT_THREADS = 8  # or as many as there are cores, if fewer
_MOST_THREADS = 256


@dataclass(frozen=True)
class Settings:
    objectives: list[str]
    reference: list[float] | None
    time_limit: float | None
    iterations: int | None
    threads: int
    seed: int
    options: Mapping[str, Any]
    evaluations: int | None = None  # the steps after which the run ends

    @property
    def reference_point(self) -> np.ndarray | None:
        """The reference, signed like a point."""
        return None if self.reference is None else signs(self.objectives) * self.reference


def default_threads() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _DEFAULT_THREADS)


def effort_faults(
    time_limit: Any, iterations: Any, threads: Any, seed: Any, evaluations: Any = None
) -> Iterator[Fault]:
    if evaluations is not None and (time_limit, iterations) != (None, None):
        yield bad_setting("evaluations", "Give it in place of a time limit or iterations.")
    if time_limit is not None and iterations is not None:
        yield bad_setting("iterations", "Give a time limit or a number of iterations, not both.")
    is_number = isinstance(time_limit, int | float)
    if time_limit is not None and not (is_number and 0 < time_limit < math.inf):
        yield bad_setting("time_limit", f"{quote(time_limit)} is not a number of seconds above 0.")
    for name, value, least, most in (
        ("iterations", iterations, 1, 10**9),
        ("evaluations", evaluations, 1, 10**15),
        ("threads", threads, 1, _MOST_THREADS),
        ("seed", seed, -(2**63), 2**64 - 1),
    ):
        if value is not None and not (
            isinstance(value, int | np.integer) and least <= value <= most
        ):
            yield bad_setting(name, f"{quote(value)} is not a whole number from {least} to {most}.")


def bad_setting(name: str, message: str) -> Fault:
    return Fault("settings", name, message, "bad_setting")
