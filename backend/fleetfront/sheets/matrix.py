"""A square table of travel times or distances, with places along its top and its side."""

from dataclasses import dataclass

from fleetfront.sheets.cells.numbers import decimal_mark_of, read_quantity
from fleetfront.sheets.files import read_grids
from fleetfront.sheets.files.grid import Cell, as_text
from fleetfront.sheets.problems import CellError, SheetError, column_letter, some


@dataclass(frozen=True)
class SheetMatrix:
    places: list[str]
    legs: dict[str, dict[str, float | None]]
    """By the place left, then the place reached. None is no way through."""

    def rows(self, places: list[str]) -> list[list[float | None]]:
        if odd := sorted(set(places) ^ set(self.places)):
            raise SheetError(f"Only one of the two tables has {some(odd)}.")
        return [[self.legs[start][end] for end in places] for start in places]


def read_matrix(data: bytes) -> SheetMatrix:
    """Each row is a place to leave from. An empty cell means that there is no way."""
    grid = read_grids(data)[0]
    (_, header), *lines = [(n, row) for n, row in enumerate(grid.rows, 1) if set(row) - {""}]
    columns = {index: as_text(cell) for index, cell in enumerate(header) if index and cell != ""}
    places = list(columns.values())
    starts = [as_text(row[0]) for _, row in lines]
    if not places or sorted(places) != sorted(starts) or len(set(places)) < len(places):
        odd = some(sorted(set(places) ^ set(starts)))
        raise SheetError(
            "The first row and the first column must each name the same places once, with one "
            f"corner cell before them.{f' Only one of them has {odd}.' if odd else ''}"
        )
    mark = decimal_mark_of(cell for _, row in lines for cell in row[1:])
    legs = {}
    for start, (number, row) in zip(starts, lines, strict=True):
        cells = dict(enumerate(row))
        legs[start] = {
            end: 0 if end == start else _leg(cells.get(index, ""), mark, index, number)
            for index, end in columns.items()
        }
    return SheetMatrix(places, legs)


def _leg(cell: Cell, decimal_mark: str | None, column: int, row: int) -> float | None:
    if cell == "":
        return None
    try:
        value, unit = read_quantity(cell, decimal_mark)
        if value < 0 or unit:
            raise CellError(f"“{as_text(cell)}” is not a plain number of 0 or more.")
    except CellError as error:
        raise SheetError(f"Cell {column_letter(column)}{row}: {error}") from None
    return value
