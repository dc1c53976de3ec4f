"""Commands that look after an installation: its accounts and its data."""

import sys
from datetime import timedelta
from pathlib import Path
from typing import Annotated

import typer

from fleetfront.cli.installation import DataDir, load_settings, open_database
from fleetfront.errors import NotFound

Name = Annotated[str, typer.Argument(help="The name to sign in with.")]


def create_admin(name: Name, data_dir: DataDir = None) -> None:
    """Make an admin, which turns accounts on. The password is asked for, or read from stdin."""
    from fleetfront.accounts.users import create_user

    with open_database(load_settings(data_dir=data_dir)) as database, database.session() as session:
        user = create_user(session, name, _new_password(), "admin")
    typer.echo(f"{user.name} is an admin. Sign in on the page to add others.")


def reset_password(name: Name, data_dir: DataDir = None) -> None:
    """Give a user a new password, and end their sign-ins and tokens."""
    from fleetfront.accounts.users import find_user, set_password

    with open_database(load_settings(data_dir=data_dir)) as database, database.session() as session:
        user = find_user(session, name)
        if user is None:
            raise NotFound(f"There is no user named {name}.")
        set_password(session, user, _new_password())
    typer.echo(f"{user.name} has a new password.")


def _new_password() -> str:
    if sys.stdin.isatty():
        return typer.prompt("Password", hide_input=True, confirmation_prompt=True)
    return sys.stdin.readline().rstrip("\r\n")


def backup(
    file: Annotated[Path, typer.Argument(help="The file to make.")], data_dir: DataDir = None
) -> None:
    """Copy all data to one file. The application can keep running."""
    from fleetfront.store.backup import back_up

    with open_database(load_settings(data_dir=data_dir), must_exist=True) as database:
        rows = back_up(database, file)
    typer.echo(f"Wrote {rows:,} rows to {file}.")


def restore(
    file: Annotated[Path, typer.Argument(help="A backup, or an installation's fleetfront.db.")],
    replace: Annotated[bool, typer.Option("--replace", help="Discard the present data.")] = False,
    data_dir: DataDir = None,
) -> None:
    """Load a backup into this installation, be it on SQLite or PostgreSQL."""
    from fleetfront.store import backup

    with open_database(load_settings(data_dir=data_dir)) as database:
        rows = backup.restore(database, file, replace=replace)
    typer.echo(f"Restored {rows:,} rows.")


def prune(
    older_than: Annotated[int, typer.Option(min=0, max=36500, metavar="DAYS")] = 30,
    data_dir: DataDir = None,
) -> None:
    """Delete old runs and their plans. Those with a published plan stay, and so do the days."""
    from fleetfront.store import audit
    from fleetfront.store.base import now
    from fleetfront.store.runs import prune_runs

    settings = load_settings(data_dir=data_dir)
    with open_database(settings, must_exist=True) as database, database.session() as session:
        count = prune_runs(session, now() - timedelta(days=older_than))
        audit.record(session, "prune", f"{count} runs", f"older than {older_than} days")
    typer.echo(f"Deleted {count} runs.")
