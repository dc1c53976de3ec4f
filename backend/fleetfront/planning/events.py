"""A run's progress as server-sent events, read from the database so that any server can tell."""

import time
from collections.abc import AsyncIterator
from typing import NamedTuple
from weakref import WeakValueDictionary

import anyio
from anyio.to_thread import run_sync
from fastapi.sse import format_sse_event
from pydantic import BaseModel
from sqlalchemy.exc import OperationalError

from fleetfront.errors import NotFound
from fleetfront.planning.views import Run, front_summary, run_view
from fleetfront.store.database import Database
from fleetfront.store.runs import get_run
from fleetfront.store.tables import ACTIVE

_POLL_SECONDS = 0.2
_KEEP_ALIVE_SECONDS = 15


class _State(NamedTuple):
    run: Run
    run_event: bytes
    front_event: bytes


class _Feed:
    """The state of one run, read once a poll for all who follow it."""

    def __init__(self, database: Database, run_id: int) -> None:
        self._database = database
        self._run_id = run_id
        self._turn = anyio.Lock(fast_acquire=True)
        self._state: _State | None = None
        self._good_until = 0.0

    async def state(self) -> _State:
        async with self._turn:
            if self._state is None or time.monotonic() >= self._good_until:
                self._state = await run_sync(self._read, self._state)
                self._good_until = time.monotonic() + 0.75 * _POLL_SECONDS
            return self._state

    def _read(self, earlier: _State | None) -> _State:
        with self._database.reading() as session:
            row = get_run(session, self._run_id)
            run = run_view(session, row)
            if earlier and earlier.run.front_version == run.front_version:
                front_event = earlier.front_event
            else:
                front_event = _event("front", front_summary(session, row))
        return _State(run, _event("run", run), front_event)


# A feed goes when its last follower does.
_feeds: WeakValueDictionary[tuple[Database, int], _Feed] = WeakValueDictionary()


async def run_events(database: Database, run_id: int) -> AsyncIterator[bytes]:
    """If the run or the database goes away the stream just ends, and the client reconnects."""
    feed = _feeds.setdefault((database, run_id), _Feed(database, run_id))
    sent: _State | None = None
    sent_at = time.monotonic()
    while True:
        try:
            state = await feed.state()
        except (NotFound, OperationalError):
            return
        if sent is None or state.front_event != sent.front_event:
            yield state.front_event
        if state != sent or time.monotonic() - sent_at > _KEEP_ALIVE_SECONDS:
            yield state.run_event
            sent, sent_at = state, time.monotonic()
        if state.run.status not in ACTIVE:
            yield _event("end", state.run)
            return
        await anyio.sleep(_POLL_SECONDS)


def _event(name: str, data: BaseModel) -> bytes:
    return format_sse_event(event=name, data_str=data.model_dump_json())
