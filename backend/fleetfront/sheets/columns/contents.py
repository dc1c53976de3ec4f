"""What a column's cells look like, for headers that are missing, unknown or ambiguous."""

import re
from collections.abc import Callable

from fleetfront.sheets.cells.dates import read_date, split_date
from fleetfront.sheets.cells.numbers import read_degrees, read_position, read_quantity
from fleetfront.sheets.cells.times import read_time, read_windows
from fleetfront.sheets.cells.words import read_compartment, read_order_type
from fleetfront.sheets.files.grid import Cell, as_text
from fleetfront.sheets.problems import CellError

_SHARE = 0.7  # A few bad cells must not hide what a column is: they are reported as errors.


def _time(text: str) -> object:
    return read_time(split_date(text, True)[1] or "0", "clock") + 1


def _pattern(pattern: str) -> Callable[[str], object]:
    return re.compile(pattern).fullmatch


_TESTS: dict[str, Callable[[str], object]] = {
    "time": _time,
    "number": lambda text: read_quantity(text, "."),
    "order_type": read_order_type,
    "compartment": lambda text: len(text) == 1 and read_compartment(text),
    "position": lambda text: re.search(r"[.,]\d{3}|°", text) and read_position(text),
    "degrees": lambda text: re.search(r"[.,]\d{3}|°", text) and read_degrees(text),
    "clock": lambda text: re.search(r"\d[:h]\d\d|\d ?[apAP][mM]", text) and _time(text),
    "windows": lambda text: not re.fullmatch(r"\d\d-\d{3}", text) and read_windows(text),
    "date": lambda text: not text.isdigit() and ":" not in text and read_date(text, True),
    "phone": _pattern(r"(\+|0|\()[\d ()/-]{7,}"),
    "postcode": _pattern(r"\d{5}|\d\d-\d{3}|\d{4,5}-\d{3}|[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}"),
    "address": _pattern(r"\d+\w?,? .*[^\W\d]{3}.*|.*[^\W\d]{3}.*[ ,]\d+ ?\w?([,/ -].*)?"),
    "town": _pattern(r"(\d{4,5}|\d\d-\d{3}|\d{4,5}-\d{3}) \D+"),
    "name": _pattern(r".*[^\W\d]{2}.{2,}"),
    "code": _pattern(r"[\w#/-]*\d[\w/-]*"),
    "words": _pattern(r".*[^\W\d]{2}.*"),
}


def looks_like(what: str, cells: list[Cell]) -> bool:
    """Whether most of these filled cells pass the named test."""
    return bool(cells) and sum(_passes(what, cell) for cell in cells) >= _SHARE * len(cells)


def _passes(what: str, cell: Cell) -> bool:
    try:
        return bool(_TESTS[what](as_text(cell)[:200]))
    except CellError:
        return False
