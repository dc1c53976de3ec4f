"""Reads a sheet from start to finish: file, table, columns, rows, records."""

import datetime
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from fleetfront.sheets.cells.words import fold
from fleetfront.sheets.columns.fields import PICKUP
from fleetfront.sheets.columns.matching import Column, chosen_columns, match_columns, rematch
from fleetfront.sheets.files import read_grids
from fleetfront.sheets.files.grid import HEADING_ROWS, Grid, as_text, clean
from fleetfront.sheets.problems import Choices, Kind, Problem, SheetError, some
from fleetfront.sheets.records.book import Book, Position, Record, places_named
from fleetfront.sheets.records.directory import FreshIds
from fleetfront.sheets.records.locations import settle_axes
from fleetfront.sheets.records.orders import PLACE_KEYS, OrderReader
from fleetfront.sheets.records.places import PlaceReader
from fleetfront.sheets.records.row_reader import Layout, RowReader
from fleetfront.sheets.records.updating import updated
from fleetfront.sheets.records.vehicles import VehicleReader
from fleetfront.sheets.remarks import aside_remarks, column_remarks
from fleetfront.sheets.table import Row, Table, find_table, known_headers

Recall = Callable[[list[str]], list[str | None] | None]
"""Gives the matching that was confirmed for these column titles before, if any."""


@dataclass
class Reading:
    kind: Kind
    sheets: list[str]
    grid: Grid
    table: Table
    columns: list[Column]
    problems: list[Problem]
    remembered: bool = False
    dates: dict[datetime.date, int] = field(default_factory=dict)
    """How many rows each date in the sheet has."""
    date: datetime.date | None = None
    """The date whose rows are read, if one was chosen or is the day's."""
    records: dict[int, Record] = field(default_factory=dict)
    """The record of each good row, by row number."""
    places: dict[str, Record] = field(default_factory=dict)
    """Every place that the orders name."""
    changed_places: set[str] = field(default_factory=set)
    """Those of them that are new, or have gained a position."""

    @property
    def errors(self) -> list[Problem]:
        return [problem for problem in self.problems if problem.severity == "error"]

    def whereabouts(self, problem: Problem) -> tuple[str, str]:
        """A problem's row and column in words; empty for one that is about the whole sheet."""
        row = f"row {problem.row}" if problem.row else ""
        return row, "" if problem.column is None else f"column {self.columns[problem.column].label}"


def read_sheet(
    data: bytes,
    kind: Kind = "orders",
    choices: Choices | None = None,
    book: Book | None = None,
    recall: Recall | None = None,
) -> Reading:
    """Read a CSV, TSV, XLSX, XLS or ODS file, or pasted rows. Nothing is stored.

    Raises SheetError if the file cannot be opened. Anything less is among the `problems`.
    """
    choices, book = choices or Choices(), book or Book(is_complete=False)
    reading = _lay_out(read_grids(data, choices.encoding), kind, choices, book, recall)
    _set_rows_aside(reading, choices)
    rows = [row for row in reading.table.rows if not row.aside]
    remarks = list(column_remarks(kind, reading.columns, rows))
    centre, axis_problems = settle_axes(reading.columns, rows, book.centre)
    reading.problems = axis_problems + remarks + reading.problems
    layout = Layout(kind, reading.columns, rows, choices, book.date)
    if missing := _missing_columns(kind, layout):
        reading.problems.append(Problem(missing, "error"))
        return reading
    readers = _rows_of_the_day(reading, [RowReader(row, layout) for row in rows], choices, book)
    reading.problems += aside_remarks(reading.table.rows)
    if not readers:
        reading.problems.append(Problem(f"The sheet has no rows of {kind} to read.", "error"))
    _read_records(reading, readers, choices, book, centre)
    return reading


def _lay_out(
    grids: list[Grid], kind: Kind, choices: Choices, book: Book, recall: Recall | None
) -> Reading:
    names = [grid.name for grid in grids if grid.name]
    grid = _choose_grid(grids, kind, choices.sheet)
    table = find_table(grid, choices.header_row)
    _apply_edits(table, choices)
    remembered = recall(table.titles) if recall and choices.fields is None else None
    fields = choices.fields if choices.fields is not None else remembered
    columns = (
        match_columns(table, kind, book) if fields is None else chosen_columns(table, kind, fields)
    )
    rematch(columns, kind, choices.columns)
    problems = grid.problems + table.problems
    if choices.sheet is None and (others := [f"“{name}”" for name in names if name != grid.name]):
        problems.insert(0, Problem(f"Sheet “{grid.name}” is read, and not {some(others)}."))
    return Reading(kind, names, grid, table, columns, problems, remembered is not None)


def _choose_grid(grids: list[Grid], kind: Kind, name: str | None) -> Grid:
    if name is None:
        return max(
            grids,
            key=lambda grid: (
                fold(grid.name or "") == kind,
                max(known_headers(row) for row in grid.rows[:HEADING_ROWS]),
            ),
        )
    for grid in grids:
        if grid.name == name:
            return grid
    known = some([f"“{grid.name}”" for grid in grids if grid.name]) or "no named sheets"
    raise SheetError(f"There is no sheet “{name}”. The file has {known}.")


def _apply_edits(table: Table, choices: Choices) -> None:
    for row in table.rows:
        for column, text in choices.edits.get(row.number, {}).items():
            if 0 <= column < len(row.cells):
                row.cells[column] = clean(text)
        if row.number in choices.keep:
            row.aside, row.overflows = None, False


def _set_rows_aside(reading: Reading, choices: Choices) -> None:
    matched = [column for column in reading.columns if column.field]
    previous = None
    for row in reading.table.rows:
        if row.number in choices.set_aside:
            row.aside = "set aside"
        elif matched and not row.aside and row.number not in choices.keep:
            after_gap = previous is not None and (
                previous.aside or previous.number < row.number - 1
            )
            if _is_remark(row, matched, bool(after_gap)):
                row.aside = "a remark beside or below the table"
        previous = row


def _is_remark(row: Row, matched: list[Column], after_gap: bool) -> bool:
    """Whether a row has nothing in the matched columns, or a lone sentence that is no place."""
    filled = [column for column in matched if row.cells[column.index] != ""]
    if len(filled) != 1 or len(matched) < 3:
        return not filled
    is_sentence = " " in as_text(row.cells[filled[0].index])
    return is_sentence and (filled[0].field not in PLACE_KEYS or after_gap)


def _missing_columns(kind: Kind, layout: Layout) -> str | None:
    if kind == "vehicles":
        return None if layout.has("id", "name") else "Choose the column that names each vehicle."
    needed = ("place", "name", "address", "postcode", "city", "lat", "position", "x")
    if layout.has(*needed, *(PICKUP + key for key in needed), "id" if kind != "orders" else ""):
        return None
    return "No column says where to go. Choose the one with the client, address or coordinates."


def _rows_of_the_day(
    reading: Reading, readers: list[RowReader], choices: Choices, book: Book
) -> list[RowReader]:
    """In a sheet of several days, set aside the rows of the other days."""
    dates = reading.dates = dict(sorted(Counter(r.date for r in readers if r.date).items()))
    wanted = reading.date = choices.date or (book.date if book.date in dates else None)
    if wanted is None:
        listed = some([str(date) for date in dates])
        if len(dates) > 1:
            message = f"The sheet has orders for several days: {listed}. Choose one."
            reading.problems.append(Problem(message, "error", question="date"))
        elif dates and book.date:
            reading.problems.append(
                Problem(f"The sheet is dated {listed}, and the day {book.date}.")
            )
        return readers
    for reader in readers:
        if reader.date not in (None, wanted) and reader.row.number not in choices.keep:
            reader.row.aside = f"dated {reader.date}"
    return [reader for reader in readers if not reader.row.aside]


def _read_records(
    reading: Reading,
    readers: list[RowReader],
    choices: Choices,
    book: Book,
    centre: Position | None,
) -> None:
    if reading.kind == "vehicles":
        _collect(reading, readers, VehicleReader(book).read, book.vehicles)
    elif reading.kind != "orders":
        _collect(reading, readers, PlaceReader(reading.kind, book, centre).read, book.places)
    else:
        id_columns = [column.index for column in reading.columns if column.field == "id"]
        numbered = {as_text(r.row.cells[column]) for r in readers for column in id_columns}
        orders = OrderReader(
            book, centre, FreshIds(numbered, book.orders if choices.always_add else ())
        )
        _collect(reading, readers, orders.read, book.orders)
        named = [key for order in reading.records.values() for key in places_named(order)]
        reading.places = {key: orders.directory.places[key] for key in named}
        reading.changed_places = orders.directory.changed & set(named)


def _collect(
    reading: Reading,
    readers: list[RowReader],
    read: Callable[[RowReader], Record],
    stored: dict[str, Record],
) -> None:
    first_rows: dict[str, int] = {}
    for reader in readers:
        number = reader.row.number
        if reader.row.overflows:
            message = (
                "This row has more cells than the header, so its values may be in the wrong "
                f"columns. Put quotes around any cell that holds “{reading.grid.separator}”."
            )
            reader.problems.append(Problem(message, "error", number, question="keep"))
        record = read(reader)
        if record["id"] and (first := first_rows.setdefault(record["id"], number)) != number:
            message = f"Row {first} is “{record['id']}” too. Change one, or set one aside."
            reader.error(message, "id", "name")
        if not reader.failed and (
            good := updated(reading.kind, reader, record, stored.get(record["id"]))
        ):
            reading.records[number] = good
        reading.problems += reader.problems
