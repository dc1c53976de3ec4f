"""The commands that run the application."""

import json
import pkgutil
from contextlib import closing
from http.client import HTTPConnection
from typing import Annotated, Literal

import typer

from fleetfront.cli.installation import DataDir, load_settings, open_database
from fleetfront.errors import Unavailable


def serve(
    host: Annotated[
        str | None, typer.Option(help="127.0.0.1 by default. Beyond loopback it needs accounts.")
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="8000 by default; 0 takes a free one.")
    ] = None,
    data_dir: DataDir = None,
    demo: Annotated[bool, typer.Option("--demo", help="Add the demo day.")] = False,
    no_worker: Annotated[
        bool, typer.Option("--no-worker", help="Leave the jobs to `fleetfront worker`.")
    ] = False,
) -> None:
    """Start the API, the page and a worker."""
    settings = load_settings(host=host, port=port, data_dir=data_dir)

    from fleetfront import server
    from fleetfront.logs import configure_logging
    from fleetfront.planning.days import open_demo

    configure_logging(settings.log_level)
    with open_database(settings) as database, database.session() as session:
        server.check_exposure(session, settings)
        if demo:
            open_demo(session, "groceries")
    server.run(settings, with_worker=not no_worker)


def worker(
    data_dir: DataDir = None,
    attached: Annotated[
        bool, typer.Option("--attached", hidden=True, help="Stop when stdin is closed.")
    ] = False,
) -> None:
    """Start a worker, which runs searches and other long jobs."""
    settings = load_settings(data_dir=data_dir)
    with open_database(settings) as database:
        # By name, because imports run from the worker's package to this one.
        pkgutil.resolve_name("fleetfront_worker.process:run")(settings, database, attached)


def openapi() -> None:
    """Print the API's OpenAPI schema."""
    from fleetfront.api.app import create_app

    typer.echo(json.dumps(create_app(load_settings()).openapi(), indent=1))


def check(
    part: Annotated[Literal["api", "worker"], typer.Argument(metavar="api|worker")],
    data_dir: DataDir = None,
) -> None:
    """Exit with 0 if this machine's API answers, or its worker is alive. For health checks."""
    settings = load_settings(data_dir=data_dir)
    if part == "api":
        with closing(HTTPConnection("127.0.0.1", settings.port, timeout=10)) as connection:
            connection.request("GET", "/api/v1/health")
            is_well = connection.getresponse().status == 200
    else:
        from fleetfront.jobs.workers import has_local_worker

        with open_database(settings, must_exist=True) as database, database.session() as session:
            is_well = has_local_worker(session, settings.stale_seconds)
    if not is_well:
        raise Unavailable(f"The {part} is not well.")
