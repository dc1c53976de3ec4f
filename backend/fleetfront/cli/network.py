"""`fleetfront network`: the stored street networks."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fleetfront.cli.installation import DataDir, load_settings, open_database

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

    from fleetfront.settings import Settings
    from fleetfront.store.streets import NetworkRow
    from fleetfront.travel.streets.loader import Download

app = typer.Typer(
    help="Load, list and delete street networks, and find addresses in them.",
    no_args_is_help=True,
    rich_markup_mode=None,
)

Name = Annotated[str | None, typer.Option(help="What to call it. By default, the file's name.")]
Replace = Annotated[bool, typer.Option("--replace", help="Replace a network of the same name.")]


@app.command()
def load(file: Path, name: Name = None, replace: Replace = False, data_dir: DataDir = None) -> None:
    """Store the streets and addresses of an .osm.pbf or .osm file."""
    from fleetfront.travel.streets.extract import file_format

    file_format(file)
    _store(load_settings(data_dir=data_dir), file, name or _stem(file), replace)


@app.command()
def download(
    day: Path,
    name: Name = None,
    margin_km: Annotated[
        float, typer.Option(min=0.1, max=25, help="How far beyond the outermost places.")
    ] = 2,
    replace: Replace = False,
    data_dir: DataDir = None,
) -> None:
    """Download the streets and addresses around a day file's places from OpenStreetMap."""
    from fleetfront.travel.loads import download_around
    from fleetfront_solver.formats import read_day

    settings = load_settings(data_dir=data_dir)
    places = read_day(day).places.values()
    positions = {p.id: (p.lat, p.lon) for p in places if p.lat is not None and p.lon is not None}
    _store(settings, download_around(settings, positions, margin_km), name or _stem(day), replace)


@app.command("list")
def list_(data_dir: DataDir = None) -> None:
    """List the stored networks."""
    from fleetfront.travel.networks import list_networks

    with _session(load_settings(data_dir=data_dir)) as session:
        lines = [_describe(row) for row in list_networks(session)]
    typer.echo("\n".join(lines) or "No street network is stored.")


@app.command()
def delete(name: str, data_dir: DataDir = None) -> None:
    """Delete a network that no day uses."""
    from fleetfront.travel.networks import delete_network

    with _session(load_settings(data_dir=data_dir)) as session:
        delete_network(session, name)


@app.command()
def find(
    addresses: list[str],
    network: Annotated[str | None, typer.Option(help="By default, every stored one.")] = None,
    data_dir: DataDir = None,
) -> None:
    """Print where each address is, and how exact that is, as a line of JSON."""
    from fleetfront.travel import OSM_CREDIT, Travel

    settings = load_settings(data_dir=data_dir)
    for address in addresses:
        with _session(settings) as session:
            while (match := Travel(settings, session).geocode([address], network)[0]).pending:
                pass  # Each call waits for the geocoding server's turn.
        typer.echo(match.model_dump_json(exclude_defaults=True))
    typer.echo(f"Addresses {OSM_CREDIT}", err=True)


def _store(settings: "Settings", source: "Path | Download", name: str, replace: bool) -> None:
    from fleetfront.travel import OSM_CREDIT
    from fleetfront.travel.loads import free_name
    from fleetfront.travel.networks import save_network
    from fleetfront.travel.streets.loader import load_network

    def report(share: float, step: str) -> None:
        typer.echo(f"{share:4.0%} {step}", err=True)

    with _session(settings) as session:
        name = free_name(session, name, replace=replace)
    if data := load_network(source, settings.network_timeout, report):
        with _session(settings) as session:
            typer.echo(f"Stored {_describe(save_network(session, name, data))}. {OSM_CREDIT}")


@contextmanager
def _session(settings: "Settings") -> Iterator["Session"]:
    with open_database(settings) as database, database.session() as session:
        yield session


def _describe(row: "NetworkRow") -> str:
    return (
        f"{row.name}: {row.km:,.0f} km of streets, {row.houses:,} house numbers, "
        f"{row.restrictions:,} turn restrictions"
    )


def _stem(file: Path) -> str:
    return file.name.partition(".")[0]
