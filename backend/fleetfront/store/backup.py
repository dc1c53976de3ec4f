"""Backups. One is a SQLite database with every table, whichever database it was taken from.

So a backup of an older version is brought up to date by the ordinary migrations, and a laptop's
own `fleetfront.db` can be restored into PostgreSQL as it is.
"""

import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import Connection, LargeBinary, Table, func, select, text

from fleetfront.errors import Conflict, Invalid
from fleetfront.settings import Settings
from fleetfront.store.database import Database, copy_sqlite
from fleetfront.store.migrate import migrate, revision_of
from fleetfront.store.schema import metadata
from fleetfront.store.tables import WorkerRow

# Parents before children. Which workers are alive is not worth keeping.
_TABLES = [table for table in metadata.sorted_tables if table is not WorkerRow.__table__]


def back_up(database: Database, file: Path) -> int:
    """Write a consistent copy while the application runs. Gives the number of rows."""
    if file.exists():
        raise Conflict(f"{file} exists already. Choose another name, or delete it first.")
    if not file.parent.is_dir():
        raise Invalid(f"There is no folder {file.parent}.")
    with _scratch_database(file.parent) as (copy, copy_file):
        migrate(copy)
        with _snapshot(database) as source, copy.engine.begin() as target:
            rows = _copy_tables(source, target)
        with copy.engine.connect() as connection:
            connection.execute(text("PRAGMA journal_mode = DELETE"))  # one self-contained file
        copy.close()
        copy_file.chmod(0o600)
        copy_file.replace(file)
    return rows


def restore(database: Database, file: Path, *, replace: bool = False) -> int:
    """Load a backup in one transaction. Gives the number of rows."""
    with _scratch_database() as (copy, copy_file):
        _open_backup(file, copy, copy_file)
        with _snapshot(copy) as source, database.engine.begin() as target:
            if not replace and any(
                target.scalar(select(1).select_from(t).limit(1)) for t in _TABLES
            ):
                raise Conflict("This installation holds data. To discard it, add --replace.")
            for table in reversed(_TABLES):
                target.execute(table.delete())
            rows = _copy_tables(source, target)
            if target.dialect.name == "postgresql":
                _advance_sequences(target)
    return rows


def _open_backup(file: Path, copy: Database, copy_file: Path) -> None:
    """Check and upgrade a copy, so that the backup itself is never changed."""
    if not file.is_file():
        raise Invalid(f"There is no file {file}.")
    refusal = Invalid(f"{file} is not a Fleetfront backup, or is damaged. Nothing was changed.")
    try:
        copy_sqlite(file, copy_file)
        with closing(sqlite3.connect(copy_file)) as connection:
            is_sound = connection.execute("PRAGMA integrity_check").fetchone() == ("ok",)
    except sqlite3.DatabaseError:
        raise refusal from None
    with copy.engine.connect() as opened:
        if not is_sound or revision_of(opened) is None:
            raise refusal
    migrate(copy)


@contextmanager
def _scratch_database(parent: Path | None = None) -> Iterator[tuple[Database, Path]]:
    with tempfile.TemporaryDirectory(dir=parent) as folder:
        database = Database(Settings(data_dir=Path(folder), database_url=None))
        assert database.file is not None
        with closing(database):
            yield database, database.file


@contextmanager
def _snapshot(database: Database) -> Iterator[Connection]:
    """A connection that sees one moment, whatever is written meanwhile."""
    with database.engine.connect() as connection:
        if database.file:
            connection.execute(text("BEGIN"))
        else:
            connection.execution_options(isolation_level="REPEATABLE READ")
        yield connection


def _copy_tables(source: Connection, target: Connection) -> int:
    copied = 0
    for table in _TABLES:
        at_once = 5 if _has_blobs(table) else 2000
        rows = source.execute(select(table), execution_options={"yield_per": at_once})
        for part in rows.mappings().partitions():
            target.execute(table.insert(), [dict(row) for row in part])
            copied += len(part)
    return copied


def _has_blobs(table: Table) -> bool:
    return any(isinstance(getattr(c.type, "impl", c.type), LargeBinary) for c in table.columns)


def _advance_sequences(connection: Connection) -> None:
    """Rows that come with their ids leave PostgreSQL's counters behind."""
    for table in _TABLES:
        if (column := table.autoincrement_column) is not None:
            sequence = func.pg_get_serial_sequence(table.name, column.name)
            connection.execute(select(func.setval(sequence, func.max(column))))
