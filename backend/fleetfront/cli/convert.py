"""`fleetfront convert`: any file that Fleetfront reads, as a day file."""

from pathlib import Path
from typing import Annotated

import typer

from fleetfront.cli.day_files import (
    Capacity,
    Gain,
    InputFile,
    Rounding,
    check_output,
    show_warnings,
    travel_of,
    write_json,
)


def convert(
    file: InputFile,
    with_matrix: Annotated[
        bool, typer.Option("--with-matrix", help="Write the travel times into the day.")
    ] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DAY.json", help="By default, standard output.")
    ] = None,
    gain: Gain = None,
    capacity: Capacity = None,
    rounding: Rounding = "none",
) -> None:
    """Check a file, and write it as a day file."""
    from fleetfront_solver import day_warnings
    from fleetfront_solver.formats import read_day
    from fleetfront_solver.model.travel import with_matrix as written_in

    check_output(out, file)
    day = read_day(file, gain=gain, capacity=capacity, rounding=rounding)
    travel = travel_of(day, file) if with_matrix else None
    show_warnings(day_warnings(day, travel))
    write_json((written_in(day, travel) if travel else day).to_json(), out)
