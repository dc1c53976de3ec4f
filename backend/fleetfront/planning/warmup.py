"""Getting the solver ready in the background: compiling it, or loading it from the cache."""

import logging
import time
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache

import fleetfront_solver as solver

log = logging.getLogger(__name__)


@cache
def warm_up() -> Future[None]:
    """Begin, unless this process has already. The future is done when a search can start."""
    return ThreadPoolExecutor(max_workers=1, thread_name_prefix="warm-up").submit(_compile)


def _compile() -> None:
    started = time.monotonic()
    if not solver.kernels_compiled():
        log.info("Compiling the solver for this machine. It is done once; allow a minute.")
    solver.compile_kernels()
    log.info("The solver is ready after %.1f s", time.monotonic() - started)
