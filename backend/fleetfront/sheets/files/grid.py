"""A sheet's cells, and the limits on its size."""

import re
import unicodedata
from dataclasses import dataclass, field

from fleetfront.sheets.problems import Problem, SheetTooLargeError

MAX_BYTES = 20 * 2**20
MAX_UNPACKED_BYTES = 200 * 2**20
MAX_ROWS = 50_000
MAX_COLUMNS = 500
MAX_CELLS = 5_000_000
HEADING_ROWS = 50
"""How far down the header may be. These rows do not count against `MAX_ROWS`."""

Cell = str | float
"""A float is a workbook's number, whose decimal mark is not in doubt. An empty cell is ''."""

_INVISIBLE = re.compile(
    r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u00ad\u200b\u200e\u200f\u202a-\u202e\ufeff]"
    r"|[\ud800-\udfff]"
)
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


@dataclass
class Grid:
    rows: list[list[Cell]]
    """Row 1 first, empty rows included. Rows may differ in length."""
    name: str | None = None
    separator: str | None = None
    encoding: str | None = None
    problems: list[Problem] = field(default_factory=list)


def clean(text: str) -> str:
    """Text without invisible marks, on one line, and with single spaces."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    text = " ".join(text.split())
    # Exports write ="01067" to keep Excel from dropping the zero.
    if text.startswith('="') and (formula := _TEXT_FORMULA.fullmatch(text)):
        return formula[1]
    return text


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def too_many_rows() -> SheetTooLargeError:
    return SheetTooLargeError(f"The sheet has over {MAX_ROWS:,} rows. Split it into smaller files.")


def check_extent(rows: int, columns: int) -> None:
    if rows > MAX_ROWS + HEADING_ROWS:
        raise too_many_rows()
    if columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise SheetTooLargeError(
            f"The sheet has {columns:,} columns and {rows:,} rows; the limit is {MAX_COLUMNS} "
            f"columns and {MAX_CELLS:,} cells. Delete the columns that are not needed."
        )
