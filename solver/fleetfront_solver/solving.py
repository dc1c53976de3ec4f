"""Runs an algorithm on a day, and reports its front as it improves."""

import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any

from fleetfront_solver.compiling import prepare
from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.model.day import Day
from fleetfront_solver.model.faults import DayError
from fleetfront_solver.model.fixed_routes import fixed_route_faults
from fleetfront_solver.model.objectives import check_reference, choose_objectives
from fleetfront_solver.model.parse import parse_day
from fleetfront_solver.model.plan import Front, Plan
from fleetfront_solver.model.travel import TravelMatrix, has_distances
from fleetfront_solver.search.algorithms import DEFAULT_ALGORITHM, find_algorithm
from fleetfront_solver.search.fronts import Presenter
from fleetfront_solver.search.job import Job, Progress
from fleetfront_solver.search.settings import (
    DEFAULT_TIME_LIMIT,
    Settings,
    default_threads,
    effort_faults,
)

OnFront = Callable[[Front, Progress], None]

_POLL_SECONDS = 0.05
_REPORT_SECONDS = 1.0
_REPORT_SHARE = 0.1  # of the time, at most, that goes on reports


def solve(
    day: Day | Mapping[str, Any],
    *,
    objectives: Sequence[str] | None = None,
    reference: Sequence[float] | None = None,
    time_limit: float | None = None,
    iterations: int | None = None,
    evaluations: int | None = None,
    threads: int | None = None,
    seed: int | None = 0,
    algorithm: str | None = DEFAULT_ALGORITHM,
    options: Mapping[str, Any] | None = None,
    travel: TravelMatrix | None = None,
    start_from: Sequence[Plan] = (),
    on_front: OnFront | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Front:
    """Plan a day. Raises DayError for a bad day or a bad setting.

    The run lasts `time_limit` seconds, 10 by default and not counting compiling, or `iterations`
    generations; with the same `seed` and `threads`, the latter repeats exactly. `start_from` may
    hold plans of an earlier version of the day. `on_front` gets the first plans, and then the
    front about once a second; it and `should_stop` are called on the caller's thread.
    `evaluations`, in place of either limit, ends the run once it has evaluated so many plans.
    """
    day = day if isinstance(day, Day) else parse_day(day)
    if faults := list(effort_faults(time_limit, iterations, threads, seed, evaluations)):
        raise DayError(faults)
    has_km = has_distances(day) if travel is None else travel.km is not None
    names, chosen = _checked(day, has_km, objectives, reference, algorithm, options)
    if travel is not None and (faults := fixed_route_faults(day, travel)):
        raise DayError(faults)
    settings = Settings(
        names,
        None if reference is None else [float(value) for value in reference],
        None if iterations or evaluations else time_limit or DEFAULT_TIME_LIMIT,
        iterations,
        threads or default_threads(),
        seed or 0,
        chosen,
        evaluations,
    )
    run, entries = find_algorithm(algorithm).load()
    prepare(entries)
    began, instance = time.monotonic(), Instance(day, travel)
    job = Job(instance, settings, [instance.tour_of(plan.routes) for plan in start_from], began)
    presenter = Presenter(job)
    job.deadline -= min(presenter.seconds_needed, (settings.time_limit or 0) / 5)
    with ThreadPoolExecutor(1, "fleetfront-run") as pool:
        try:
            _watch(job, pool.submit(run, job), presenter, on_front, should_stop)
        finally:
            job.stopped.set()
    front = presenter.final()
    if on_front:
        on_front(front, job.progress())
    return front


def check_settings(
    day: Day,
    *,
    objectives: Sequence[str] | None = None,
    reference: Sequence[float] | None = None,
    algorithm: str | None = DEFAULT_ALGORITHM,
    options: Mapping[str, Any] | None = None,
) -> None:
    """Raise the DayError that `solve` would for these settings. Nothing is compiled."""
    _checked(day, has_distances(day), objectives, reference, algorithm, options)


def _checked(
    day: Day,
    has_km: bool,
    objectives: Sequence[str] | None,
    reference: Sequence[float] | None,
    algorithm: str | None,
    options: Mapping[str, Any] | None,
) -> tuple[list[str], dict[str, Any]]:
    method = find_algorithm(algorithm)
    names = choose_objectives(day, objectives, has_km)
    check_reference(names, reference)
    chosen = method.read_options(options)
    if faults := list(method.check(day, names, chosen)):
        raise DayError(faults)
    return names, chosen


def _watch(
    job: Job,
    running: Future[None],
    presenter: Presenter,
    on_front: OnFront | None,
    should_stop: Callable[[], bool] | None,
) -> None:
    next_report, interval = 0.0, _REPORT_SECONDS / 4
    while not wait([running], _POLL_SECONDS).done:
        if should_stop and should_stop():
            job.stopped.set()
        began = time.monotonic()
        has_time = next_report == 0 or job.remaining > 0.25 + 2 * presenter.seconds_needed
        if on_front and began >= next_report and has_time:
            front = presenter.so_far()
            if front.plans:
                on_front(front, job.progress())
                interval = min(2 * interval, _REPORT_SECONDS)
                next_report = began + max(interval, (time.monotonic() - began) / _REPORT_SHARE)
    running.result()
