"""Runs, and the frozen days that they hold."""

import threading
from datetime import datetime
from typing import Any

from cachetools import LRUCache, cached
from sqlalchemy import Select, delete, func, select
from sqlalchemy.orm import Session

from fleetfront.errors import Conflict, NotFound
from fleetfront.store.tables import ACTIVE, JobRow, RunRow
from fleetfront_solver import Day, parse_day

_IS_ACTIVE = RunRow.jobs.any(JobRow.status.in_(ACTIVE))


def get_run(session: Session, run_id: int) -> RunRow:
    run = session.get(RunRow, run_id)
    if run is None:
        raise NotFound(f"There is no run {run_id}.")
    return run


def runs_of(day_id: int) -> Select[RunRow]:
    """Newest first."""
    return select(RunRow).where(RunRow.day_id == day_id).order_by(RunRow.id.desc())


def frozen_day_file(run: RunRow, *, matrix: bool = True) -> dict[str, Any]:
    """The day as it was when the run was started."""
    if matrix and run.frozen_matrix:
        return run.frozen | {"travel": run.frozen["travel"] | run.frozen_matrix}
    return run.frozen


@cached(
    LRUCache(maxsize=4), key=lambda run: (run.id, run.created_at), condition=threading.Condition()
)
def frozen_day(run: RunRow) -> Day:
    """The run's day, parsed. The few last asked for are cached."""
    return parse_day(frozen_day_file(run), allow_broken_fixed=True)


def count_active_runs(session: Session, user: str | None) -> int:
    active = select(func.count(JobRow.run_id.distinct())).join(RunRow)
    return session.scalar(active.where(JobRow.status.in_(ACTIVE), RunRow.created_by == user)) or 0


def delete_run(session: Session, run: RunRow) -> None:
    """Delete a run with its plans. A worker that is on it finds its job gone, and stops."""
    if run.protected:
        raise Conflict(f"A plan of run {run.id} was published, so it is kept.", code="published")
    session.execute(delete(RunRow).where(RunRow.id == run.id))


def prune_runs(session: Session, before: datetime) -> int:
    """Delete the finished runs started before then, unless published. Gives their number."""
    old = delete(RunRow).where(RunRow.created_at < before, ~RunRow.protected, ~_IS_ACTIVE)
    return len(session.scalars(old.returning(RunRow.id)).all())
