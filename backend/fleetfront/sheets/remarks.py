"""Warnings about a sheet as a whole: what was guessed, and what was left out."""

import re
from collections import defaultdict
from collections.abc import Iterator

from fleetfront.sheets.columns.fields import PICKUP, find_field
from fleetfront.sheets.columns.matching import Column
from fleetfront.sheets.files.grid import as_text
from fleetfront.sheets.problems import Kind, Problem, rows_named, some
from fleetfront.sheets.table import Row


def column_remarks(kind: Kind, columns: list[Column], rows: list[Row]) -> Iterator[Problem]:
    guesses = [
        f"{column.label} as {field.label.lower()}"
        for column in columns
        if column.matched_by in ("contents", "similar header")
        and (field := find_field(kind, column.field or ""))
    ]
    if guesses:
        yield Problem(f"Check these columns, whose headers did not settle it: {some(guesses, 20)}.")
    if unread := [column.label for column in columns if not column.field and column.sample]:
        yield Problem(f"Columns that are not read: {some(unread, 20)}.", question="notes")
    for column in columns:
        if (column.field or "").removeprefix(PICKUP) in ("phone", "postcode"):
            yield from _lost_zeros(column, rows)


def _lost_zeros(column: Column, rows: list[Row]) -> Iterator[Problem]:
    """A spreadsheet drops the leading zero of anything that it takes for a number."""
    cells = {row.number: row.cells[column.index] for row in rows}
    if (column.field or "").endswith("phone"):
        doubtful = [number for number, cell in cells.items() if not isinstance(cell, str)]
    else:
        lengths = {n: len(as_text(c)) for n, c in cells.items() if re.fullmatch(r"\d+", as_text(c))}
        longest = max(lengths.values(), default=0)
        doubtful = [number for number, length in lengths.items() if length == longest - 1]
    if doubtful:
        yield Problem(
            f"{rows_named(doubtful)}: column {column.label} was stored as a number, and may "
            "have lost a leading zero. Format it as text in the sheet."
        )


def aside_remarks(rows: list[Row]) -> Iterator[Problem]:
    by_reason = defaultdict(list)
    for row in rows:
        if row.aside:
            by_reason[row.aside].append(row.number)
    for reason, numbers in by_reason.items():
        yield Problem(f"{rows_named(numbers)}: not read ({reason}).")
