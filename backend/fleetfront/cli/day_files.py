"""What the commands share: their input file, its travel times, and their JSON output."""

import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from fleetfront_solver import Day, Fault, TravelMatrix

_SOURCE = "Benchmark files"
_WARNINGS_SHOWN = 10

InputFile = Annotated[
    Path,
    typer.Argument(
        metavar="FILE",
        help="A day file, VROOM's JSON or a benchmark instance; the content tells which.",
    ),
]
Gain = Annotated[
    float | None,
    typer.Option(help="One-commodity files: added to each supply.", rich_help_panel=_SOURCE),
]
Capacity = Annotated[
    float | None,
    typer.Option(help="One-commodity files: replaces the file's own.", rich_help_panel=_SOURCE),
]
Rounding = Annotated[
    str,
    typer.Option(
        help="Round each leg: none, nearest, one-decimal, down or up.", rich_help_panel=_SOURCE
    ),
]


def travel_of(day: "Day", file: Path) -> "TravelMatrix":
    """The day's matrix. Only streets and OSRM pay for importing the backend's travel code."""
    from fleetfront_solver import DayError, Fault, travel_matrix
    from fleetfront_solver.model.fixed_routes import fixed_route_faults
    from fleetfront_solver.model.travel import LOCAL_SOURCES

    if day.travel.source in LOCAL_SOURCES:
        return travel_matrix(day)

    from fleetfront.cli.installation import load_settings
    from fleetfront.travel import OSM_CREDIT, Travel

    travel = Travel.from_files(load_settings(), folder=file.parent).matrix(day)
    typer.echo(f"Travel times from map data {OSM_CREDIT}", err=True)
    far = travel.off_network.items()
    show_warnings([Fault(f"place {place}", "", why, "off_network") for place, why in far])
    if faults := fixed_route_faults(day, travel):
        raise DayError(faults)
    return travel


def show_warnings(warnings: Sequence["Fault"]) -> None:
    for warning in warnings[:_WARNINGS_SHOWN]:
        typer.echo(f"Warning: {warning}", err=True)
    if len(warnings) > _WARNINGS_SHOWN:
        typer.echo(f"... and {len(warnings) - _WARNINGS_SHOWN:,} more warnings.", err=True)


def check_output(out: Path | None, file: Path) -> None:
    """Refuse a path that cannot be written before the work is done, not after."""
    if out is None:
        return
    if out.is_dir() or not os.access(out if out.exists() else out.parent, os.W_OK):
        raise typer.BadParameter(f"{out} cannot be written. Check its folder.", param_hint="--out")
    if out.exists() and file.exists() and out.samefile(file):
        raise typer.BadParameter("That is the input file. Name another.", param_hint="--out")


def write_json(data: dict[str, Any], out: Path | None) -> None:
    """Write to the file or to stdout in UTF-8, one record a line."""
    content = f"{_laid_out(data)}\n".encode()
    if out is None:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    else:
        out.write_bytes(content)


def _laid_out(value: Any) -> str:
    if isinstance(value, dict):
        return "{\n" + ",\n".join(f"{_line(k)}: {_laid_out(v)}" for k, v in value.items()) + "\n}"
    if isinstance(value, list) and value and isinstance(value[0], dict | list):
        return "[\n" + ",\n".join(f"  {_line(item)}" for item in value) + "\n]"
    return _line(value)


def _line(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)
