"""A run's progress as server-sent events, read from the database so that any server can tell."""

import threading
import time
from collections.abc import AsyncIterator

import anyio
from anyio.to_thread import run_sync
from cachetools import TTLCache, cached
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
            run = await run_sync(_run, database, run_id)
            if seen is None or run.front_version != seen.front_version:
                yield _event("front", await run_sync(_front, database, run_id, run.front_version))
        except (NotFound, OperationalError):
            return
        if run != seen or time.monotonic() - last_sent > _KEEP_ALIVE_SECONDS:
            yield _event("run", run)
            seen, last_sent = run, time.monotonic()
        if run.status not in ACTIVE:
            yield _event("end", run)
            return
        await anyio.sleep(_POLL_SECONDS)


# These two are cached for a moment, so that many followers of a run cost little more than one.
@cached(TTLCache(maxsize=256, ttl=0.75 * _POLL_SECONDS), condition=threading.Condition())
def _run(database: Database, run_id: int) -> Run:
    with database.session() as session:
        return run_view(session, get_run(session, run_id))


@cached(TTLCache(maxsize=256, ttl=2 * _POLL_SECONDS), condition=threading.Condition())
def _front(database: Database, run_id: int, version: int) -> FrontSummary:
    """The front at this version, or a later one."""
    with database.session() as session:
        return front_summary(session, get_run(session, run_id))


def _event(name: str, data: BaseModel) -> bytes:
    return format_sse_event(event=name, data_str=data.model_dump_json())
