"""`fleetfront export`: roadmaps from a day file and its plans file."""

from pathlib import Path
from typing import Annotated

import typer

from fleetfront.cli.day_files import check_output, travel_of
from fleetfront.exports import Format

_WARNINGS_SHOWN = 10


def export(
    day_file: Annotated[Path, typer.Argument(metavar="DAY.json")],
    plans_file: Annotated[Path, typer.Argument(metavar="PLANS.json")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write.")],
    plan: Annotated[int, typer.Option(metavar="N", min=1, help="Plans count from 1.")] = 1,
    file_format: Annotated[
        Format | None,
        typer.Option("--format", case_sensitive=False, help="By default, the ending of --out."),
    ] = None,
    vehicle: Annotated[str | None, typer.Option(metavar="ID", help="One driver's only.")] = None,
) -> None:
    """Write a plan's roadmaps. Its stops are timed afresh, and any broken rule is marked."""
    from fleetfront import exports
    from fleetfront.exports.build import Dispatched, build_roadbook
    from fleetfront.exports.plans_file import read_routes
    from fleetfront.settings import Settings
    from fleetfront.travel import Travel
    from fleetfront_solver import Evaluator
    from fleetfront_solver.formats import read_day

    file_format = file_format or _format_of(out)
    check_output(out, day_file)
    check_output(out, plans_file)
    day, routes = read_day(day_file), read_routes(plans_file, plan)
    timed = Evaluator(day, travel_of(day, day_file)).evaluate(routes, ["total_time"])
    travel = Travel.from_files(Settings(), folder=day_file.parent) if file_format.has_map else None
    book = build_roadbook(
        day, timed, travel, vehicle=vehicle, dispatched=Dispatched(f"Plan {plan}")
    )
    out.write_bytes(exports.export(book, file_format).content)

    broken = [f"{route.vehicle}: {v.message}" for route in timed.routes for v in route.violations]
    for rule in broken[:_WARNINGS_SHOWN]:
        typer.echo(f"Warning: {rule}", err=True)
    if len(broken) > _WARNINGS_SHOWN:
        typer.echo(f"... and {len(broken) - _WARNINGS_SHOWN:,} more broken rules.", err=True)
    typer.echo(f"Wrote {out}.", err=True)


def _format_of(out: Path) -> Format:
    try:
        return Format(out.suffix[1:].lower())
    except ValueError:
        message = f"Name one of {', '.join(Format)}, or end --out with it."
        raise typer.BadParameter(message, param_hint="--format") from None
