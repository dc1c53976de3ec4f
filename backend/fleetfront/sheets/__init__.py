"""Reads orders, clients, lockers, depots and vehicles from spreadsheets as people really keep them.

`read_sheet` goes from a file's bytes to day-file records, with a `Problem` for everything that it
could not read, guessed or left out. It touches no database.
"""

from fleetfront.sheets.problems import Choices, Kind, Problem, SheetError, SheetTooLargeError
from fleetfront.sheets.reading import Reading, read_sheet
from fleetfront.sheets.records.book import Book

__all__ = [
    "Book",
    "Choices",
    "Kind",
    "Problem",
    "Reading",
    "SheetError",
    "SheetTooLargeError",
    "read_sheet",
]
