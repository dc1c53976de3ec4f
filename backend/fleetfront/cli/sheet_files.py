"""Spreadsheets as the input of `fleetfront convert`, and the options that settle their doubts."""

from datetime import datetime
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")


def _option(text: str, **settings: Any) -> Any:
    return typer.Option(help=f"Spreadsheets: {text}", **settings)


Sheet = Annotated[str | None, _option("the sheet of a workbook to read.", metavar="NAME")]
HeaderRow = Annotated[int | None, _option("the header's row, or 0 for none.", min=0, metavar="N")]
Columns = Annotated[
    list[str] | None,
    _option("match a column, by header or letter; no FIELD leaves it out.", metavar="HEADER=FIELD"),
]
SkipRows = Annotated[list[int] | None, _option("leave out this row.", metavar="N")]
KeepRows = Annotated[list[int] | None, _option("read a row that was doubted.", metavar="N")]
Date = Annotated[datetime | None, _option("the day to take, of several.", formats=["%Y-%m-%d"])]
Encoding = Annotated[str | None, _option("the text's code page.", metavar="NAME")]
DecimalMark = Annotated[Literal[".", ","] | None, _option("settles what 1,234 is.")]
NumberTimes = Annotated[
    Literal["clock", "minutes"] | None, _option("whether 720 is 7:20, or minutes after midnight.")
]


def is_sheet(file: Path) -> bool:
    """By its name. Any other file is read as a sheet too, if it is in no other format."""
    return file.suffix.lower() in _SUFFIXES


def read_orders(file: Path, columns: list[str], **choices: Any) -> dict[str, Any]:
    """The sheet's `clients` and `orders`. Its warnings go to stderr."""
    from fleetfront.sheets import Choices
    from fleetfront.sheets.day_file import convert_sheet
    from fleetfront.sheets.files.grid import MAX_BYTES

    if unmatched := [column for column in columns if "=" not in column]:
        raise typer.BadParameter(f"Write {unmatched[0]}=FIELD.", param_hint="--column")
    fields = {name: key or None for name, _, key in (c.rpartition("=") for c in columns)}
    given = {name: value for name, value in choices.items() if value is not None}
    with file.open("rb") as content:
        lists, warnings = convert_sheet(
            content.read(MAX_BYTES + 1), Choices(columns=fields, **given)
        )
    for warning in warnings:
        typer.echo(f"Warning: {warning}", err=True)
    return lists
