"""CSV, TSV and rows pasted from a spreadsheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from fleetfront.sheets.columns.headers import read_header
from fleetfront.sheets.files.decoding import decode
from fleetfront.sheets.files.grid import HEADING_ROWS, MAX_ROWS, Cell, Grid, check_extent, clean
from fleetfront.sheets.problems import SheetError

_SEPARATORS = "\t;|,"  # On a tie the earlier wins: commas also occur in numbers and addresses.
_SAMPLE_ROWS = 200
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t]*\r?\n', re.IGNORECASE)
_CODE_FENCE = re.compile(r"^```\w*[ \t]*\r?$", re.MULTILINE)
_NOT_A_SHEET = "Use CSV, TSV, XLSX, XLS or ODS, or paste the rows."


def read_delimited(data: bytes, encoding: str | None) -> Grid:
    if data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"\x1f\x8b")):
        raise SheetError(f"This is a PDF, a picture or an archive, not a sheet. {_NOT_A_SHEET}")
    text, encoding, problems = decode(data, encoding)
    _refuse_other_content(text[:2000])
    if text.lstrip().startswith("```"):
        text = _CODE_FENCE.sub("", text)
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _find_separator(text[:200_000])
    rows = _read_rows(text.rstrip("\r\n"), separator)
    return Grid(rows, separator=separator, encoding=encoding, problems=problems)


def _refuse_other_content(start: str) -> None:
    if len(re.findall(r"[\x01-\x08\x0e-\x1a]", start)) > len(start) / 50:
        raise SheetError(f"This file is not a sheet. {_NOT_A_SHEET}")
    if re.match(r"\s*<(\?xml|!doctype|html|table)", start, re.IGNORECASE):
        raise SheetError(
            "This is a web page or XML, whatever its name says. Open it in a spreadsheet "
            "program and save it as XLSX."
        )
    if re.match(r'\s*(\[\s*)?\{\s*"', start):
        raise SheetError(f"This is JSON, perhaps a day file, and not a sheet. {_NOT_A_SHEET}")


def _split(text: str, separator: str) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _find_separator(sample: str) -> str:
    """The separator that gives the best header, or else the most rows of one width."""
    first_line = next(iter(sample.strip().splitlines()), "")
    if read_header(first_line).concept and not re.search(f"[{_SEPARATORS}]", first_line):
        # A list under one heading is one column, whatever commas its addresses hold.
        return max(_SEPARATORS, key=lambda separator: _merit(sample, separator)[0])
    return max(_SEPARATORS, key=lambda separator: _merit(sample, separator))


def _merit(sample: str, separator: str) -> tuple[int, int]:
    try:
        rows = [row for row in islice(_split(sample, separator), _SAMPLE_ROWS) if len(row) > 1]
    except csv.Error:
        return 0, 0
    named = max((sum(bool(read_header(c).concept) for c in r[:30]) for r in rows[:10]), default=0)
    return (named if named > 1 else 0), max(Counter(map(len, rows)).values(), default=0)


def _read_rows(text: str, separator: str) -> list[list[Cell]]:
    rows: list[list[str]] = []
    width = 0
    try:
        for row in _split(text, separator):
            if _swallows_rows(row, separator, width):
                raise _open_quote(len(rows) + 1)
            width = max(width, len(row))
            if any(row):
                check_extent(len(rows) + 1, width)
                rows.append(row)
            elif len(rows) <= MAX_ROWS + HEADING_ROWS:
                rows.append([])
    except csv.Error:
        raise _open_quote(len(rows) + 1) from None
    while rows and not rows[-1]:
        rows.pop()
    return [[clean(cell) for cell in row] for row in rows]


def _swallows_rows(row: list[str], separator: str, width: int) -> bool:
    """Whether a cell has taken in the rows below it, as it does after a stray quotation mark."""
    return any(
        ("\n" in cell or "\r" in cell)
        and cell.count(separator) >= max(width - 1, 1)
        and (len(row) != width or cell.count(separator + " ") < cell.count(separator))
        for cell in row
    )


def _open_quote(row: int) -> SheetError:
    return SheetError(
        f'Row {row} opens a quotation mark (") that it does not close, so the rows after it run '
        "together. Remove the mark, or save the file again from a spreadsheet program."
    )
