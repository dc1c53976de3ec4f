"""Days, runs and plans as the API shows them."""

import threading
from datetime import datetime
from typing import Any

from cachetools import LRUCache, cached
from pydantic import BaseModel, Field
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from fleetfront.jobs.queue import queue_place
from fleetfront.store.paging import Page, Paging, page_of
from fleetfront.store.plans import latest_edits, plan_rows, read_plan
from fleetfront.store.records import OrderRow
from fleetfront.store.runs import runs_of
from fleetfront.store.tables import ACTIVE, DayRow, PlanRow, RunRow, Status
from fleetfront_solver import Plan


class LatestRun(BaseModel):
    id: int
    status: Status
    out_of_date: bool


class DaySummary(BaseModel):
    id: int
    name: str | None
    date: str | None
    revision: int
    demo: str | None
    travel_source: str
    orders: int
    created_at: datetime
    updated_at: datetime
    latest_run: LatestRun | None


class RunProgress(BaseModel):
    fraction: float
    elapsed: float
    generations: int
    message: str


class Run(BaseModel):
    id: int
    day_id: int
    status: Status
    objectives: list[str]
    reference: list[float] | None
    time_limit: float | None
    iterations: int | None
    seed: int
    algorithm: str
    options: dict[str, Any]
    from_run: int | None
    islands: int
    progress: RunProgress
    queue_place: int | None = Field(description="1 when it is next; null unless it is queued.")
    attempts: int
    error: str | None
    error_code: str | None
    out_of_date: bool = Field(description="The day was edited after this run began.")
    plans: int
    front_version: int
    created_by: str | None
    created_at: datetime
    finished_at: datetime | None


class PlanSummary(BaseModel):
    """A plan without its routes, which are counted, as are its unassigned and its violations."""

    id: int
    values: dict[str, float]
    preferred: bool
    routes: int
    unassigned: int
    violations: int
    edited_from: int | None


class FrontSummary(BaseModel):
    """Enough of a front to draw its chart."""

    run_id: int
    version: int
    objectives: list[str]
    reference: list[float] | None
    recommended: int | None = Field(description="The id of the compromise, by TOPSIS.")
    plans: list[PlanSummary]
    edited: list[PlanSummary]


class PlanView(Plan):
    id: int
    run_id: int
    day_id: int
    objectives: list[str]
    edited_from: int | None
    in_front: bool
    out_of_date: bool


def day_summary(session: Session, day: DayRow) -> DaySummary:
    return _day_summaries(session, [day])[0]


def list_days(session: Session, paging: Paging) -> Page[DaySummary]:
    """Newest first."""
    days = page_of(session, select(DayRow).order_by(DayRow.id.desc()), paging, lambda day: day)
    return Page(items=_day_summaries(session, days.items), total=days.total, **paging._asdict())


def _day_summaries(session: Session, days: list[DayRow]) -> list[DaySummary]:
    ids = [day.id for day in days]
    counts = select(OrderRow.day_id, func.count()).where(OrderRow.day_id.in_(ids))
    orders = dict(session.execute(counts.group_by(OrderRow.day_id)).all())
    newest = select(func.max(RunRow.id)).where(RunRow.day_id.in_(ids)).group_by(RunRow.day_id)
    latest = {
        run.day_id: LatestRun.model_validate(run, from_attributes=True)
        for run in session.scalars(select(RunRow).where(RunRow.id.in_(newest))).unique()
    }
    return [
        DaySummary(
            **_columns(day, "id name date revision demo created_at updated_at"),
            travel_source=day.travel.get("source", "estimate"),
            orders=orders.get(day.id, 0),
            latest_run=latest.get(day.id),
        )
        for day in days
    ]


def list_runs(session: Session, day: DayRow, paging: Paging) -> Page[Run]:
    return page_of(session, runs_of(day.id), paging, lambda run: run_view(session, run))


def run_view(session: Session, run: RunRow) -> Run:
    status = run.status
    failure = next((job for job in run.jobs if job.error and status == "failed"), None)
    endings = [job.finished_at for job in run.jobs if job.finished_at and status not in ACTIVE]
    return Run(
        **_columns(run, "id day_id objectives reference time_limit iterations seed algorithm"),
        **_columns(run, "options from_run out_of_date front_version created_by created_at"),
        status=status,
        islands=len(run.jobs),
        progress=_progress(run),
        queue_place=queue_place(session, run.jobs[0]) if status == "queued" else None,
        attempts=max(job.attempts for job in run.jobs),
        error=failure.error if failure else None,
        error_code=failure.error_code if failure else None,
        plans=len(run.front),
        finished_at=max(endings, default=None),
    )


def _progress(run: RunRow) -> RunProgress:
    furthest = max((job.progress for job in run.jobs), key=lambda p: p.get("fraction", -1))
    return RunProgress(
        fraction=1 if run.status == "done" else furthest.get("fraction", 0),
        elapsed=furthest.get("elapsed", 0),
        generations=sum(job.progress.get("generations", 0) for job in run.jobs),
        message=furthest.get("message", "") if run.status == "running" else "",
    )


def front_summary(session: Session, run: RunRow) -> FrontSummary:
    def summaries(rows: list[PlanRow]) -> list[PlanSummary]:
        return [PlanSummary.model_validate(row, from_attributes=True) for row in rows]

    return FrontSummary(
        **_columns(run, "objectives reference recommended"),
        run_id=run.id,
        version=run.front_version,
        plans=summaries(plan_rows(session, run.front)),
        edited=summaries(latest_edits(session, run)),
    )


@cached(LRUCache(maxsize=4), key=lambda row: row.fingerprint, condition=threading.Condition())
def shown_plan(row: PlanRow) -> Plan:
    """All who follow a run ask for its new plan at the same moment."""
    return read_plan(row)


def plan_view(row: PlanRow) -> PlanView:
    return PlanView(
        **dict(shown_plan(row)),
        **_columns(row, "id run_id edited_from"),
        **_columns(row.run, "day_id objectives out_of_date"),
        in_front=row.id in row.run.front,
    )


def _columns(row: object, names: str) -> dict[str, Any]:
    return {name: getattr(row, name) for name in names.split()}
