"""What handlers ask for by annotating a parameter."""

from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager
from typing import Annotated

from fastapi import Depends, Path, Query, Request
from fastapi.concurrency import contextmanager_in_threadpool
from sqlalchemy.orm import Session

from fleetfront.accounts.caller import Caller
from fleetfront.api.access import SAFE_METHODS, Who
from fleetfront.jobs.queue import wake_workers_with
from fleetfront.settings import Settings
from fleetfront.store import audit
from fleetfront.store.base import MAX_ID
from fleetfront.store.days import get_day
from fleetfront.store.paging import Paging
from fleetfront.store.plans import get_plan, keep_plan
from fleetfront.store.runs import get_run
from fleetfront.store.tables import DayRow, PlanRow, RunRow

MAX_PAGE = 500


async def _settings(request: Request) -> Settings:
    return request.app.state.settings


async def _session(request: Request, caller: Who) -> AsyncIterator[Session]:
    """A read has no transaction, and nothing is committed for it. Any other request has one."""
    if request.method in SAFE_METHODS:
        with request.app.state.database.reading() as session:
            yield session
    else:
        async with contextmanager_in_threadpool(_transaction(request, caller)) as session:
            yield session


@contextmanager
def _transaction(request: Request, caller: Caller) -> Iterator[Session]:
    """A change that the handler did not describe is noted here."""
    with request.app.state.database.session() as session:
        audit.act_as(session, caller.name)
        wake_workers_with(session, request.app.state.broker.wake)
        action = request.scope["route"].name.replace("_", " ")
        with audit.noting_changes(session, action, _audited_path(request)):
            yield session


def _audited_path(request: Request) -> str:
    """The path without the API's prefix, and without the secret of a link."""
    path = request.scope["path"].removeprefix("/api/v1")
    token = request.path_params.get("token")
    return path.replace(token, "…") if token else path


async def _paging(
    offset: Annotated[int, Query(ge=0, le=MAX_ID)] = 0,
    limit: Annotated[int, Query(ge=1, le=MAX_PAGE)] = 50,
) -> Paging:
    return Paging(offset, limit)


Config = Annotated[Settings, Depends(_settings)]
# The function scope commits before the response is sent: what is acknowledged is stored.
Db = Annotated[Session, Depends(_session, scope="function")]
Paged = Annotated[Paging, Depends(_paging)]
Id = Annotated[int, Path(ge=0, le=MAX_ID)]


def _day(session: Db, day_id: Id) -> DayRow:
    return get_day(session, day_id)


def _run(session: Db, run_id: Id) -> RunRow:
    return get_run(session, run_id)


def _plan(session: Db, plan_id: Id) -> PlanRow:
    plan = get_plan(session, plan_id)
    keep_plan(session, plan)
    return plan


StoredDay = Annotated[DayRow, Depends(_day)]
StoredRun = Annotated[RunRow, Depends(_run)]
StoredPlan = Annotated[PlanRow, Depends(_plan)]
