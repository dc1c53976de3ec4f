"""XLSX, XLS and ODS workbooks.

They are opened in a process of their own. Calamine lays a sheet out as a full rectangle, so one
stray cell in a far corner, or a damaged file, can make it abort the process that it runs in.
"""

import io
import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from fleetfront.sheets.files.grid import (
    HEADING_ROWS,
    MAX_CELLS,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    Grid,
    check_extent,
    clean,
)
from fleetfront.sheets.problems import Problem, SheetError, SheetTooLargeError, rows_named

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_TIME_LIMIT_SECONDS = 60
_DAMAGED = (
    "The file is damaged, cut short, or not a workbook. Open it in a spreadsheet program and "
    "save it again as XLSX or CSV."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes) -> list[Grid]:
    if data.startswith(_ZIP):
        _check_unpacked_size(data)
    answer = _extract(data)
    if answer.get("refused") == "password":
        raise SheetError("The workbook has a password. Save a copy without one.")
    if "extent" in answer:
        check_extent(*answer["extent"])
    if "sheets" not in answer:
        raise SheetError(_DAMAGED)
    return [_grid(sheet) for sheet in answer["sheets"]]


def _check_unpacked_size(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise SheetError(_DAMAGED) from None
    if unpacked > MAX_UNPACKED_BYTES:
        raise SheetTooLargeError(
            f"The workbook is over {MAX_UNPACKED_BYTES // 2**20} MB unpacked. Copy the rows "
            "that you need to a new one."
        )


def _extract(data: bytes) -> dict[str, Any]:
    # Run as a script, so that the process starts without importing the application.
    script = Path(__file__).parent / "extractor" / "extract.py"
    command = [sys.executable, str(script), str(MAX_ROWS + HEADING_ROWS), str(MAX_CELLS)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_TIME_LIMIT_SECONDS)
    except subprocess.TimeoutExpired:
        raise SheetTooLargeError("The workbook takes too long to open. Save it as CSV.") from None
    if re.search(rb"memory allocation|MemoryError|Cell limit exceeded", done.stderr):
        raise SheetTooLargeError(
            "The workbook is too large to open: it has cells far below or to the right of its "
            "table, or is damaged. Copy the table to a new workbook."
        )
    if done.returncode != 0:
        raise SheetError(_DAMAGED)
    answer: dict[str, Any] = json.loads(done.stdout)
    return answer


def _grid(sheet: dict[str, Any]) -> Grid:
    rows = [[clean(c) if isinstance(c, str) else float(c) for c in row] for row in sheet["rows"]]
    check_extent(len(rows), max(map(len, rows), default=0))
    problems = []
    if sheet["hidden_rows"]:
        where = rows_named(sheet["hidden_rows"])
        problems.append(Problem(f"{where}: hidden or filtered out in the sheet, but read too."))
    if sheet["merged_rows"]:
        where = rows_named(sheet["merged_rows"])
        problems.append(Problem(f"{where}: a merged cell's value counts in every row it spans."))
    return Grid(rows, name=clean(sheet["name"]), problems=problems)
