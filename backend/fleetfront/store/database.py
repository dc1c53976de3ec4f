"""Connections and transactions."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import Session

from fleetfront.errors import Invalid
from fleetfront.settings import Settings

_SQLITE_LOCK_WAIT_SECONDS = 30
_POOL_SIZE = 20
_AUTOCOMMIT: dict[str, Any] = {"isolation_level": "AUTOCOMMIT"}


class Database:
    """The installation's database: a SQLite file in the data folder, or `database_url`."""

    def __init__(self, settings: Settings) -> None:
        self.url = _url(settings)
        self.file: Path | None = None
        if self.url.get_backend_name() == "sqlite":
            self.file = Path(self.url.database or "")
            self.file.parent.mkdir(parents=True, exist_ok=True)
        self.engine = _sqlite_engine(self.url) if self.file else _postgresql_engine(self.url)
        self._reader = self.engine if self.file else self.engine.execution_options(**_AUTOCOMMIT)

    @contextmanager
    def session(self) -> Iterator[Session]:
        """A transaction that commits unless the block raises."""
        with Session(self.engine, expire_on_commit=False) as session:
            yield session
            session.commit()

    def reading(self) -> Session:
        """A session without a transaction, so that opening and closing it waits for nothing.

        It sees the same as `session` does: on both databases, what is committed at each statement.
        """
        return Session(self._reader, expire_on_commit=False)

    def fill_pool(self) -> None:
        """Open the pooled connections now, so that the first rush of requests need not."""
        with ExitStack() as held:
            for _ in range(0 if self.file else _POOL_SIZE):
                held.enter_context(self.engine.connect())

    def close(self) -> None:
        self.engine.dispose()


def after_commit(session: Session, action: Callable[[], None]) -> None:
    """Do something once other processes can see this session's changes."""
    event.listen(session, "after_commit", lambda _: action(), once=True)


def copy_sqlite(source: Path, target: Path) -> None:
    """Copy a database with what is still in its write-ahead log, which copying the file misses."""
    with (
        closing(sqlite3.connect(f"{source.absolute().as_uri()}?mode=ro", uri=True)) as reader,
        closing(sqlite3.connect(target)) as writer,
    ):
        reader.backup(writer)


def _url(settings: Settings) -> URL:
    if settings.database_url is None:
        return URL.create("sqlite", database=str(settings.data_dir / "fleetfront.db"))
    refusal = Invalid("FLEETFRONT_DATABASE_URL must be postgresql://... or sqlite:///FILE.")
    try:
        url = make_url(settings.database_url)
    except (ArgumentError, ValueError):
        raise refusal from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise refusal
    return url


def _sqlite_engine(url: URL) -> Engine:
    # The driver begins a transaction at the first write, not the first read. So a request never
    # has to upgrade a stale read lock, which SQLite refuses without waiting.
    engine = create_engine(
        url,
        connect_args={"timeout": _SQLITE_LOCK_WAIT_SECONDS},
        pool_size=_POOL_SIZE,
        max_overflow=-1,
    )

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: Any) -> None:
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute("PRAGMA foreign_keys = ON")

    return engine


def _postgresql_engine(url: URL) -> Engine:
    return create_engine(
        url,
        connect_args={"connect_timeout": 5},
        pool_pre_ping=True,
        pool_use_lifo=True,  # the last one used has its statements prepared
        pool_size=_POOL_SIZE,
        max_overflow=10,
    )
