"""Roadmaps as one CSV table that Excel opens with its letters intact and runs nothing from."""

import csv
import io
import re
import unicodedata

from fleetfront.exports.columns import Cell, Column, stop_columns
from fleetfront.exports.roadbook import Roadbook

# Excel would drop the zero of 0171..., and show a long parcel number as 1.23E+11.
_DIGITS_AT_RISK = re.compile(r"0\d+|\d{12,}")


def write(book: Roadbook) -> bytes:
    """A row a stop, in UTF-8 behind the byte-order mark by which Excel recognises it."""
    columns = stop_columns(book)
    out = io.StringIO()
    writer = csv.writer(out, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["Vehicle", *(column.header for column in columns)])
    for roadmap in book.roadmaps:
        writer.writerows(
            [_as_text(roadmap.vehicle), *(_field(column, column.read(row)) for column in columns)]
            for row in roadmap.rows
        )
    return out.getvalue().encode("utf-8-sig")


def _field(column: Column, value: Cell) -> Cell:
    if value is None or isinstance(value, str):
        return _as_text(value or "")
    if column.kind == "time":
        whole, rest = divmod(max(0, round(value)), 60)
        return f"{whole:02}:{rest:02}"
    return int(value) if value == int(value) else value


def _as_text(text: str) -> str:
    """Put an apostrophe before what a spreadsheet would take for a formula, or would round."""
    first = unicodedata.normalize("NFKC", text.lstrip()[:1])  # full-width signs count too
    risky = first in {"=", "+", "-", "@"} or _DIGITS_AT_RISK.fullmatch(text)
    return f"'{text}" if risky else text
