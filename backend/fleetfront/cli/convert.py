"""`fleetfront convert`: any file that Fleetfront reads, as a day file."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from fleetfront.cli import sheet_files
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
    sheet: sheet_files.Sheet = None,
    header_row: sheet_files.HeaderRow = None,
    column: sheet_files.Columns = None,
    skip_row: sheet_files.SkipRows = None,
    keep_row: sheet_files.KeepRows = None,
    date: sheet_files.Date = None,
    encoding: sheet_files.Encoding = None,
    decimal_mark: sheet_files.DecimalMark = None,
    number_times: sheet_files.NumberTimes = None,
) -> None:
    """Check a file, and write it as a day file. A spreadsheet gives its clients and orders."""
    from fleetfront_solver import day_warnings
    from fleetfront_solver.formats import UnknownFormatError, read_day
    from fleetfront_solver.model.travel import with_matrix as written_in

    check_output(out, file)
    day = None
    if not sheet_files.is_sheet(file):
        with suppress(UnknownFormatError):
            day = read_day(file, gain=gain, capacity=capacity, rounding=rounding)
    if day is None:
        if with_matrix:
            raise typer.BadParameter("A spreadsheet has no depots.", param_hint="--with-matrix")
        lists = sheet_files.read_orders(
            file,
            column or [],
            sheet=sheet,
            header_row=header_row,
            set_aside=skip_row,
            keep=keep_row,
            date=date and date.date(),
            encoding=encoding,
            decimal_mark=decimal_mark,
            number_times=number_times,
        )
        return write_json(lists, out)
    travel = travel_of(day, file) if with_matrix else None
    show_warnings(day_warnings(day, travel))
    write_json((written_in(day, travel) if travel else day).to_json(), out)
