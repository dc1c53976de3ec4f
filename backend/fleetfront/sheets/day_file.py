"""A sheet of orders as the `clients` and `orders` of a day file, with no address book."""

from typing import Any

from fleetfront.sheets.problems import Choices, SheetError, some
from fleetfront.sheets.reading import Reading, read_sheet
from fleetfront.sheets.records.directory import has_position, is_located

_ERRORS_LISTED = 50
_OPTIONS = {
    "decimal_mark": "--decimal-mark '.' or ','",
    "number_times": "--number-times clock or --number-times minutes",
    "date": "--date",
    "encoding": "--encoding",
    "keep": "--keep-row to read it as it is",
    "notes": "--column to match one",
    "swap": "--column to match them the other way",
}


def convert_sheet(data: bytes, choices: Choices) -> tuple[dict[str, Any], list[str]]:
    """The two lists, and the warnings. Raises SheetError with every error of the sheet."""
    reading = read_sheet(data, "orders", choices)
    if errors := _lines(reading, "error"):
        rest = len(errors) - _ERRORS_LISTED
        shown = errors[:_ERRORS_LISTED] + ([f"… and {rest:,} more."] if rest > 0 else [])
        raise SheetError("\n- ".join(["The sheet cannot be read as it is:", *shown]))
    clients = [{"id": key} | place for key, place in reading.places.items()]
    warnings = _lines(reading, "warning")
    if unplaced := [c["id"] for c in clients if is_located(c) and not has_position(c)]:
        warnings.append(
            f"These clients have only an address, and no coordinates: {some(unplaced)}."
        )
    if unknown := [client["id"] for client in clients if not is_located(client)]:
        warnings.append(f"These clients have no address and no coordinates: {some(unknown)}.")
    return {"clients": clients, "orders": list(reading.records.values())}, warnings


def _lines(reading: Reading, severity: str) -> list[str]:
    lines = []
    for problem in reading.problems:
        if problem.severity == severity:
            where = ", ".join(filter(None, reading.whereabouts(problem)))
            option = _OPTIONS.get(problem.question or "")
            line = f"{where}: {problem.message}" if where else problem.message
            lines.append(f"{line} (Use {option}.)" if option else line)
    return lines
