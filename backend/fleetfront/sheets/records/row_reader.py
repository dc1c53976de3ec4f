"""Typed values from a row. A cell that cannot be read becomes an error on that cell."""

import datetime
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import zip_longest
from typing import TypeVar

from fleetfront.sheets.cells import dates, numbers, times
from fleetfront.sheets.cells.times import DAY, Window
from fleetfront.sheets.cells.words import read_code, read_list, refuse_spreadsheet_error
from fleetfront.sheets.columns.fields import LOAD, find_field
from fleetfront.sheets.columns.matching import Column
from fleetfront.sheets.files.grid import Cell, as_text
from fleetfront.sheets.problems import CellError, Choices, Kind, Problem
from fleetfront.sheets.table import Row

T = TypeVar("T")

_BLANKS = ("", "-", "–", "—")


class Layout:
    """What all rows share: the matched columns, and how the sheet writes numbers and dates."""

    def __init__(
        self,
        kind: Kind,
        columns: list[Column],
        rows: list[Row],
        choices: Choices,
        date: datetime.date | None,
    ) -> None:
        self.by_field: dict[str, list[Column]] = defaultdict(list)
        holding: dict[str, list[Column]] = defaultdict(list)
        for column in sorted(columns, key=lambda column: column.header.number):
            if column.field and (field := find_field(kind, column.field)):
                self.by_field[field.key].append(column)
                holding[field.holds].append(column)
        self.by_field = dict(self.by_field)

        def cells(*columns: Column) -> Iterator[Cell]:
            return (row.cells[column.index] for column in columns for row in rows)

        elsewhere = numbers.decimal_mark_of(cells(*holding["number"], *holding["degrees"]))
        self.decimal_marks = {
            column.index: choices.decimal_mark
            or numbers.decimal_mark_of(cells(column))
            or elsewhere
            for column in holding["number"]
        }
        timed = holding["time"] + holding["windows"]
        in_minutes = any(column.header.unit == "min" for column in timed)
        self.number_times = choices.number_times or (
            "minutes" if in_minutes else times.number_times_of(cells(*timed))
        )
        self.day_first = dates.is_day_first(cells(*holding["date"], *holding["time"]), date)
        self.dated = holding["date"] + sorted(
            holding["time"], key=lambda column: not (column.field or "").endswith("_start")
        )

    def has(self, *keys: str) -> bool:
        return any(key in self.by_field for key in keys)


class RowReader:
    def __init__(self, row: Row, layout: Layout) -> None:
        self.row = row
        self.layout = layout
        self.problems: list[Problem] = []
        self.date = self._find_date()

    @property
    def failed(self) -> bool:
        return any(problem.severity == "error" for problem in self.problems)

    def column(self, *keys: str) -> int | None:
        """The column of the first of these fields that the sheet has."""
        by_field = self.layout.by_field
        return next((by_field[key][0].index for key in keys if key in by_field), None)

    def error(self, message: str, *keys: str) -> None:
        self.problems.append(Problem(message, "error", self.row.number, self.column(*keys)))

    def warn(self, message: str, *keys: str) -> None:
        self.problems.append(Problem(message, "warning", self.row.number, self.column(*keys)))

    def filled(self, *keys: str) -> bool:
        columns = (column for key in keys for column in self.layout.by_field.get(key, ()))
        return any(self.row.cells[column.index] not in _BLANKS for column in columns)

    def _cell(self, column: Column, read: Callable[[Cell, Column], T]) -> T | None:
        cell = self.row.cells[column.index]
        if cell in _BLANKS:
            return None
        try:
            if isinstance(cell, str):
                refuse_spreadsheet_error(cell)
            return read(cell, column)
        except CellError as error:
            number = self.row.number
            self.problems.append(Problem(str(error), "error", number, column.index, error.question))
            return None

    def each(self, key: str, read: Callable[[Cell, Column], T]) -> list[T]:
        values = [self._cell(column, read) for column in self.layout.by_field.get(key, ())]
        return [value for value in values if value is not None]

    def value(self, key: str, read: Callable[[Cell, Column], T]) -> T | None:
        columns = self.layout.by_field.get(key)
        return self._cell(columns[0], read) if columns else None

    def word(self, key: str, read: Callable[[str], T]) -> T | None:
        return self.value(key, lambda cell, _: read(as_text(cell)))

    def text(self, key: str) -> str | None:
        return self.word(key, str)

    def code(self, key: str) -> str | None:
        return ", ".join(self.each(key, lambda cell, _: read_code(as_text(cell)))) or None

    def names(self, key: str) -> list[str]:
        lists = self.each(key, lambda cell, _: read_list(as_text(cell)))
        return [name for names in lists for name in names]

    def notes(self) -> str | None:
        """The notes, and under their titles the other columns that are kept as notes."""

        def note(cell: Cell, column: Column) -> str:
            titled = column.title and (column.header.concept != "notes" or column.header.side)
            return f"{column.title}: {as_text(cell)}" if titled else as_text(cell)

        return "; ".join(self.each("notes", note)) or None

    def decimal_mark(self, column: Column) -> str | None:
        return self.layout.decimal_marks[column.index]

    def amount(self, key: str, unit: str) -> float | None:
        return self.value(
            key,
            lambda cell, c: numbers.read_amount(cell, self.decimal_mark(c), unit, c.header.unit),
        )

    def count(self, key: str) -> int | None:
        return self.value(key, lambda cell, c: numbers.read_count(cell, self.decimal_mark(c)))

    def load(self) -> dict[str, float]:
        units = sorted(k.removeprefix(LOAD) for k in self.layout.by_field if k.startswith(LOAD))
        amounts = {unit: self.amount(LOAD + unit, unit) for unit in units}
        return {unit: amount for unit, amount in amounts.items() if amount is not None}

    def duration(self, key: str) -> float | None:
        return self.value(
            key, lambda cell, c: times.read_duration(cell, self.decimal_mark(c), c.header.unit)
        )

    def _find_date(self) -> datetime.date | None:
        """The row's day: its date, or else the earliest that stands before one of its times."""
        day_first = self.layout.day_first
        if date := self.value("date", lambda cell, _: dates.read_date(cell, day_first)):
            return date
        found = []
        for column in self.layout.dated:
            try:
                found.append(dates.split_date(self.row.cells[column.index], day_first)[0])
            except CellError:
                continue  # Reported when the time is read.
        return next(filter(None, found), None)

    def _time(self, cell: Cell, column: Column) -> float:
        date, rest = dates.split_date(cell, self.layout.day_first)
        if date is None or self.date is None:
            return times.read_time(rest, self.layout.number_times)
        days = (date - self.date).days
        if days < 0 and column.field == "ready":
            return 0
        if not rest and not (days == 1 or (column.field or "").endswith("_start")):
            raise CellError(f"“{as_text(cell)}” is a date without a time. Write it as 8:30.")
        if not 0 <= days <= 1:
            raise CellError(f"“{as_text(cell)}” is not on the row's day, {self.date}, or the next.")
        return days * DAY + times.read_time(rest or "0:00")

    def time(self, key: str) -> float | None:
        return self.value(key, self._time)

    def _windows(self, cell: Cell, _: Column) -> tuple[Window, ...]:
        date, rest = dates.split_date(cell, self.layout.day_first)
        if (date and not rest) or re.fullmatch(r"\d\d?[-. ]+[^\W\d]{3}\.?", rest):
            raise CellError(
                f"“{as_text(cell)}” is a date. A spreadsheet turns a window such as 8-12 into "
                "one; type it as 8:00-12:00."
            )
        if date and date != (self.date or date):
            raise CellError(f"“{as_text(cell)}” is not on the row's day, {self.date}.")
        self.date = self.date or date
        if date:  # The window's end may repeat it.
            rest = rest.replace(as_text(cell).removesuffix(rest), "")
        return times.read_windows(rest, self.layout.number_times)

    def windows(self, key: str) -> list[Window]:
        """The windows in one cell each, and those whose ends have a column each."""
        found = [window for windows in self.each(key, self._windows) for window in windows]
        starts = self.layout.by_field.get(f"{key}_start", [])
        ends = self.layout.by_field.get(f"{key}_end", [])
        for first, last in zip_longest(starts, ends):
            start = self._cell(first, self._time) if first else None
            window = self._close(start, first, last) if last else None
            if window or start is not None:
                found.append(window or times.open_ended(start or 0))
        return found

    def _close(self, start: float | None, first: Column | None, last: Column) -> Window | None:
        start_text = as_text(self.row.cells[first.index]) if first else ""

        def close(cell: Cell, column: Column) -> Window:
            end = self._time(cell, column) or DAY  # An end of 0:00 is the coming midnight.
            return times.close_window(start or 0, end, start_text, as_text(cell))

        return self._cell(last, close)

    def window(self, key: str) -> Window | None:
        windows = self.windows(key)
        if len(windows) > 1:
            self.error("Only one period can be given here.", key, f"{key}_start")
        return windows[0] if windows else None
