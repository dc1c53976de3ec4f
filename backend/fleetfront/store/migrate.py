"""Bringing a database's schema up to date.

`python -m fleetfront.store.migrate "Add the thing"` writes the migration for a change of tables.
"""

import logging
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from filelock import FileLock
from sqlalchemy import Connection, text

from fleetfront.errors import Conflict
from fleetfront.settings import Settings
from fleetfront.store.base import now
from fleetfront.store.database import Database, copy_sqlite

log = logging.getLogger(__name__)

_PACKAGE = Path(__file__).parents[1]
_SHIPPED = _PACKAGE / "migrations"
SCRIPTS = _SHIPPED if _SHIPPED.is_dir() else _PACKAGE.parents[1] / "migrations"
_POSTGRESQL_LOCK = 0x666C656574  # any number, as long as all our processes use the same


def known_revisions() -> list[str]:
    """Oldest first."""
    return [script.revision for script in ScriptDirectory(SCRIPTS).walk_revisions()][::-1]


def revision_of(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


def migrate(database: Database) -> None:
    """Upgrade to the newest schema. Safe to call from many processes at once."""
    revisions = known_revisions()
    with _schema_lock(database) as connection:
        current = revision_of(connection)
        if current == revisions[-1]:
            return
        if current is not None and current not in revisions:
            raise Conflict("This database was made by a newer Fleetfront. Upgrade to open it.")
        if current is not None and database.file:
            _copy_before_migrating(database.file, current)
        command.upgrade(_config(connection), "head")


@contextmanager
def _schema_lock(database: Database) -> Iterator[Connection]:
    """One transaction around the whole upgrade, which keeps other upgraders waiting."""
    # A new SQLite file refuses, without waiting, a second process that also sets its journal mode.
    opening = FileLock(f"{database.file}.lock") if database.file else nullcontext()
    with opening, database.engine.connect() as connection:
        if database.file:
            # SQLite alters a table by replacing it, which would set off cascading deletes.
            connection.detach()
            connection.execute(text("PRAGMA foreign_keys = OFF"))
            connection.execute(text("BEGIN"))
        else:
            connection.execute(text(f"SELECT pg_advisory_xact_lock({_POSTGRESQL_LOCK})"))
        yield connection
        connection.commit()


def _copy_before_migrating(file: Path, revision: str) -> None:
    copy = file.with_name(f"{file.stem}-{revision}-{now():%Y%m%d-%H%M%S}.before-migration.db")
    copy_sqlite(file, copy)
    log.info("Copied the database to %s before upgrading it", copy)


def _config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(SCRIPTS).replace("%", "%%"))
    return config


def _write_migration(message: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        database = Database(Settings(data_dir=Path(folder), database_url=None))
        migrate(database)
        number = f"{len(known_revisions()) + 1:04}"
        with database.engine.connect() as connection:
            command.revision(_config(connection), message, autogenerate=True, rev_id=number)
        database.close()


if __name__ == "__main__":
    _write_migration(sys.argv[1])
