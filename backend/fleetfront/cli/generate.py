"""`fleetfront generate`: a day drawn at random after a paper's recipe."""

from pathlib import Path
from typing import Annotated, Any

import typer

from fleetfront.cli.day_files import write_json

app = typer.Typer(help="Draw a day file after a paper's recipe.", no_args_is_help=True)

Seed = Annotated[int, typer.Option(metavar="K", help="One seed gives one day.")]
Out = Annotated[Path | None, typer.Option(metavar="DAY.json", help="By default, standard output.")]
Orders = Annotated[int, typer.Option(min=1, max=20_000)]
Places = Annotated[int, typer.Option(min=2, max=2000)]


def _write(recipe: str, out: Path | None, *sizes: Any, seed: int) -> None:
    from fleetfront_solver import demos, parse_day

    day = getattr(demos, recipe)(*sizes, seed=seed)
    parse_day(day)
    write_json(day, out)


@app.command()
def groceries(shops: Orders = 200, seed: Seed = 0, out: Out = None) -> None:
    """Boxes for shops from four depots, in three delivery windows."""
    _write("groceries", out, shops, seed=seed)


@app.command()
def lockers(
    parcels: Orders = 500,
    places: Places = 75,
    vans: Annotated[
        int | None, typer.Option(min=1, help="By default, one for ten parcels.")
    ] = None,
    seed: Seed = 0,
    out: Out = None,
) -> None:
    """Parcels with ready times, deadlines and priorities."""
    _write("lockers", out, parcels, places, vans, seed=seed)


@app.command()
def couriers(
    agents: Annotated[int, typer.Option(min=1)] = 10,
    cities: Places = 40,
    hours: Annotated[int, typer.Option(min=24, max=1000)] = 168,
    seed: Seed = 0,
    out: Out = None,
) -> None:
    """Optional paid shipments between cities."""
    _write("couriers", out, agents, cities, hours, seed=seed)


@app.command()
def shipments(count: Orders = 50, seed: Seed = 0, out: Out = None) -> None:
    """Pickups and deliveries with windows."""
    _write("shipments", out, count, seed=seed)


@app.command()
def rebalancing(stations: Places = 90, seed: Seed = 0, out: Out = None) -> None:
    """Rental bikes for one truck."""
    _write("rebalancing", out, stations, seed=seed)
