"""Opening the installation that a command is about."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from pydantic import ValidationError

from fleetfront.errors import Invalid, NotFound, Unavailable

if TYPE_CHECKING:
    from fleetfront.settings import Settings
    from fleetfront.store.database import Database

DataDir = Annotated[
    Path | None,
    typer.Option(help="The folder for the database. By default, your user's data folder."),
]


def load_settings(**flags: Any) -> "Settings":
    """The environment's settings, under the flags that were given."""
    from fleetfront.settings import Settings

    try:
        return Settings(**{key: value for key, value in flags.items() if value is not None})
    except ValidationError as error:
        faults = (f"FLEETFRONT_{str(e['loc'][0]).upper()}: {e['msg']}." for e in error.errors())
        raise Invalid(" ".join(faults)) from None


@contextmanager
def open_database(settings: "Settings", *, must_exist: bool = False) -> Iterator["Database"]:
    """The database, with its schema brought up to date."""
    from sqlalchemy.exc import DatabaseError

    from fleetfront.store.database import Database
    from fleetfront.store.migrate import migrate

    database = Database(settings)
    if must_exist and database.file and not database.file.exists():
        raise NotFound(f"There is no database at {database.file}. Is --data-dir right?")
    try:
        migrate(database)
        yield database
    except DatabaseError as error:
        raise Unavailable(f"Cannot use the database {database.url}: {error.orig}") from None
    finally:
        database.close()
