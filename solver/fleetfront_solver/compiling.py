"""Compiles the kernels once for each machine and version, however many processes want them."""

from collections.abc import Iterable
from typing import Any

from filelock import FileLock

from fleetfront_solver.kernels.evaluate import evaluate_in_full
from fleetfront_solver.kernels.jit import cache_folder
from fleetfront_solver.kernels.objectives import measure_tally
from fleetfront_solver.kernels.placements import try_everywhere
from fleetfront_solver.kernels.tours import load_tour
from fleetfront_solver.search.algorithms import DEFAULT_ALGORITHM, find_algorithm

_SHARED_ENTRIES: tuple[Any, ...] = (evaluate_in_full, measure_tally, try_everywhere, load_tour)


def prepare(entries: Iterable[Any]) -> None:
    """Compile or load these kernels, and those that every run needs."""
    if pending := [entry for entry in (*_SHARED_ENTRIES, *entries) if not entry.overloads]:
        cache_folder().mkdir(parents=True, exist_ok=True, mode=0o700)
        with FileLock(cache_folder() / "compiling.lock"):
            for entry in pending:
                entry.prepare()


def compile_kernels() -> None:
    """Make the default search ready in this process. The first time ever, that takes a minute."""
    prepare(find_algorithm(DEFAULT_ALGORITHM).load()[1])


def kernels_compiled() -> bool:
    """Whether the default search is in the cache, so that `compile_kernels` would be quick."""
    entries = (*_SHARED_ENTRIES, *find_algorithm(DEFAULT_ALGORITHM).load()[1])
    return all(entry.is_cached() for entry in entries)
