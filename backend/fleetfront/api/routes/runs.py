"""Runs and their fronts."""

from typing import Any

from fastapi import APIRouter, Request
from fastapi.responses import JSONResponse, StreamingResponse
from fastapi.sse import EventSourceResponse

from fleetfront.api.deps import Config, Db, Paged, StoredDay, StoredRun
from fleetfront.api.routes.days import WithMatrix
from fleetfront.dispatch.locks import start_locked_run
from fleetfront.planning import runs, views
from fleetfront.planning.events import run_events
from fleetfront.planning.runs import RunRequest
from fleetfront.planning.views import FrontSummary, Run
from fleetfront.store import runs as stored
from fleetfront.store.paging import Page
from fleetfront.store.plans import plans_file
from fleetfront_solver import Front, Plan

router = APIRouter(tags=["runs"])


class PlanWithId(Plan):
    id: int


class PlansFile(Front):
    plans: list[PlanWithId]  # type: ignore[assignment]


@router.post("/days/{day_id}/runs", status_code=201)
def start_run(
    session: Db, settings: Config, day: StoredDay, request: RunRequest | None = None
) -> Run:
    """Plan the day as it stands now, around its locks."""
    run = start_locked_run(session, settings, day, request or RunRequest())
    return views.run_view(session, run)


@router.get("/days/{day_id}/runs")
def list_runs(session: Db, day: StoredDay, paging: Paged) -> Page[Run]:
    """Newest first."""
    return views.list_runs(session, day, paging)


@router.get("/runs/{run_id}")
def read_run(session: Db, run: StoredRun) -> Run:
    return views.run_view(session, run)


@router.delete("/runs/{run_id}", status_code=204)
def delete_run(session: Db, run: StoredRun) -> None:
    """Delete a run and its plans, unless one of them was published."""
    stored.delete_run(session, run)


@router.post("/runs/{run_id}/cancel")
def cancel_run(session: Db, run: StoredRun) -> Run:
    """Stop a run and keep its plans."""
    runs.cancel_run(session, run)
    return views.run_view(session, run)


@router.get("/runs/{run_id}/day", response_model=dict[str, Any])
def read_frozen_day(run: StoredRun, matrix: WithMatrix = True) -> JSONResponse:
    """The day file as it was when the run began."""
    return JSONResponse(stored.frozen_day_file(run, matrix=matrix))


@router.get("/runs/{run_id}/front")
def read_front(session: Db, run: StoredRun) -> FrontSummary:
    """The plans so far, without their routes."""
    return views.front_summary(session, run)


@router.get("/runs/{run_id}/plans", response_model=PlansFile)
def read_plans_file(session: Db, run: StoredRun) -> StreamingResponse:
    """The plans file so far, each plan with its id."""
    return StreamingResponse(plans_file(session, run), media_type="application/json")


@router.get("/runs/{run_id}/events", response_class=StreamingResponse)
async def follow_run(request: Request, run: StoredRun) -> EventSourceResponse:
    """Server-sent events: `run` and `front` at once and at each change, and lastly `end`."""
    events = run_events(request.app.state.database, run.id)
    return EventSourceResponse(events, headers={"X-Accel-Buffering": "no"})
