"""A run's progress as server-sent events, read from the database so that any server can tell."""

import time
from collections.abc import AsyncIterator

import anyio
from fastapi.sse import format_sse_event
from pydantic import BaseModel
from sqlalchemy.exc import OperationalError

from fleetfront.errors import NotFound
from fleetfront.planning.views import FrontSummary, Run, front_summary, run_view
from fleetfront.store.database import Database
from fleetfront.store.runs import get_run
from fleetfront.store.tables import ACTIVE

_POLL_SECONDS = 0.2
_KEEP_ALIVE_SECONDS = 15


async def run_events(database: Database, run_id: int) -> AsyncIterator[bytes]:
    """If the run or the database goes away the stream just ends, and the client reconnects."""
    seen: Run | None = None
    last_sent = time.monotonic()
    while True:
        try:
            run, front = await anyio.to_thread.run_sync(_look, database, run_id, seen)
        except (NotFound, OperationalError):
            return
        if front is not None:
            yield _event("front", front)
        if run != seen or time.monotonic() - last_sent > _KEEP_ALIVE_SECONDS:
            yield _event("run", run)
            seen, last_sent = run, time.monotonic()
        if run.status not in ACTIVE:
            yield _event("end", run)
            return
        await anyio.sleep(_POLL_SECONDS)


def _look(database: Database, run_id: int, seen: Run | None) -> tuple[Run, FrontSummary | None]:
    """The run, and its front if that is news."""
    with database.session() as session:
        run = get_run(session, run_id)
        is_news = seen is None or run.front_version != seen.front_version
        return run_view(session, run), front_summary(session, run) if is_news else None


def _event(name: str, data: BaseModel) -> bytes:
    return format_sse_event(event=name, data_str=data.model_dump_json())
