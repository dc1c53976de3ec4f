"""The `fleetfront` command. Each subcommand imports what it needs only when it runs."""

import sys
from typing import NoReturn

import typer

from fleetfront import __version__
from fleetfront.cli import (
    admin,
    compare,
    convert,
    export,
    generate,
    network,
    serve,
    solve,
)
from fleetfront.errors import AppError
from fleetfront_solver import DayError

app = typer.Typer(
    name="fleetfront",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(serve.serve)
app.command()(solve.solve)
app.command()(convert.convert)
app.command()(compare.compare)
app.add_typer(generate.app, name="generate")
app.command()(export.export)
app.add_typer(network.app, name="network")
app.command()(serve.worker)
app.command()(admin.create_admin)
app.command()(admin.reset_password)
app.command()(admin.backup)
app.command()(admin.restore)
app.command()(admin.prune)
app.command()(serve.check)
app.command()(serve.openapi)


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"Fleetfront {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    _version: bool = typer.Option(
        False, "--version", callback=_print_version, is_eager=True, help="Print the version."
    ),
) -> None:
    """Plan a day's delivery routes, and choose from a front of trade-offs."""


def main() -> None:
    """Run a command. Bad input ends it with a message and status 2."""
    try:
        app(prog_name="fleetfront")
    except (AppError, DayError) as error:
        _refuse(str(error))
    except OSError as error:
        _refuse(f"{error.filename}: {error.strerror}." if error.filename else str(error))


def _refuse(message: str) -> NoReturn:
    typer.echo(f"Error: {message}", err=True)
    sys.exit(2)
