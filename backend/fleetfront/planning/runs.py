"""Starting and stopping runs."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, FiniteFloat
from sqlalchemy.orm import Session

from fleetfront.errors import TooMany
from fleetfront.jobs.queue import cancel_job, submit_job
from fleetfront.settings import Settings
from fleetfront.store import audit
from fleetfront.store.base import MAX_ID
from fleetfront.store.days import day_file, split_travel
from fleetfront.store.runs import count_active_runs
from fleetfront.store.tables import DayRow, Lane, RunRow
from fleetfront_solver import Day, DayError, check_settings, choose_objectives, parse_day
from fleetfront_solver.model.travel import has_distances
from fleetfront_solver.search.algorithms import DEFAULT_ALGORITHM
from fleetfront_solver.search.settings import DEFAULT_TIME_LIMIT, bad_setting, effort_faults

Option = bool | int | FiniteFloat | str


class RunRequest(BaseModel):
    """How to plan. Whatever is left out gets a default that suits the day."""

    model_config = ConfigDict(extra="forbid")

    objectives: list[str] | None = Field(None, max_length=10)
    reference: list[FiniteFloat] | None = Field(None, description="A target for each objective.")
    time_limit: Annotated[FiniteFloat, Field(gt=0)] | None = Field(None, description="Seconds.")
    iterations: int | None = Field(None, ge=1, le=MAX_ID, description="Generations.")
    seed: int | None = Field(None, ge=0, le=2**32 - 1)
    algorithm: str | None = None
    options: dict[str, Option] | None = Field(None, max_length=50)
    from_run: int | None = Field(None, ge=1, le=MAX_ID, description="Start from its plans.")
    threads: int | None = Field(None, ge=1, le=64)
    islands: int | None = Field(None, ge=1, description="Workers that search side by side.")


def start_run(
    session: Session,
    settings: Settings,
    day_row: DayRow,
    request: RunRequest,
    *,
    day: Day | None = None,
    start_plans: Sequence[int] = (),
) -> RunRow:
    """Freeze the day and queue its search.

    `day` is planned in place of the stored one, and `start_plans` are ids of plans to start from.
    """
    _check_limits(session, settings, request)
    earlier = _earlier_run(session, day_row, request.from_run)
    day = day or parse_day(day_file(session, day_row))
    named = request.objectives or (earlier.objectives if earlier else None)
    objectives = choose_objectives(day, named, has_distances(day))
    check_settings(
        day,
        objectives=objectives,
        reference=request.reference,
        algorithm=request.algorithm,
        options=request.options,
    )
    frozen = day.to_json()
    frozen["travel"], matrix = split_travel(frozen["travel"])
    default_limit = None if request.iterations else min(DEFAULT_TIME_LIMIT, settings.max_time_limit)
    run = RunRow(
        day=day_row,
        day_revision=day_row.revision,
        frozen=frozen,
        frozen_matrix=matrix,
        objectives=objectives,
        reference=request.reference,
        time_limit=request.time_limit or default_limit,
        iterations=request.iterations,
        threads=request.threads,
        seed=request.seed or 0,
        algorithm=request.algorithm or DEFAULT_ALGORITHM,
        options=request.options or {},
        from_run=request.from_run,
        start_plans=[*start_plans, *(earlier.front if earlier else [])],
        created_by=audit.actor(session),
    )
    session.add(run)
    session.flush()
    for island in range(request.islands or 1):
        submit_job(session, "run", {"island": island}, _lane(settings, run), run.id)
    session.refresh(run, ["jobs"])
    audit.record(session, "plan", f"day {day_row.id}", f"run {run.id}")
    return run


def cancel_run(session: Session, run: RunRow) -> None:
    """Stop a run. Its plans stay."""
    for job in run.jobs:
        cancel_job(session, job)
    audit.record(session, "cancel", f"run {run.id}")


def _lane(settings: Settings, run: RunRow) -> Lane:
    is_short = run.time_limit is not None and run.time_limit <= settings.short_run_seconds
    return "short" if is_short else "long"


def _check_limits(session: Session, settings: Settings, request: RunRequest) -> None:
    faults = list(
        effort_faults(request.time_limit, request.iterations, request.threads, request.seed)
    )
    if faults:
        raise DayError(faults)
    if (request.time_limit or 0) > settings.max_time_limit:
        raise DayError(
            [bad_setting("time_limit", f"The longest run is {settings.max_time_limit:g} s.")]
        )
    if (request.islands or 1) > settings.max_islands:
        raise DayError(
            [bad_setting("islands", f"A run has at most {settings.max_islands} islands.")]
        )
    if count_active_runs(session, audit.actor(session)) >= settings.max_queued_runs:
        raise TooMany(
            f"You have {settings.max_queued_runs} runs waiting or under way, which is the limit. "
            "Cancel some, or let them finish."
        )


def _earlier_run(session: Session, day: DayRow, run_id: int | None) -> RunRow | None:
    if run_id is None:
        return None
    run = session.get(RunRow, run_id)
    if run is None or run.day_id != day.id:
        raise DayError([bad_setting("from_run", f"Day {day.id} has no run {run_id}.")])
    return run
