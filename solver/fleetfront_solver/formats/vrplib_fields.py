"""A VRPLIB file's fields, parsed by the vrplib package and then checked for shape."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from vrplib.parse import parse_vrplib

from fleetfront_solver.formats.instance import refuse
from fleetfront_solver.formats.text import Line, number_rows
from fleetfront_solver.model.faults import quote
from fleetfront_solver.model.limits import MAX_PLACES

_KEYWORD = re.compile(r"[A-Z_]+\s*:|[A-Z_]+_SECTION")
_UNNUMBERED = ("DEPOT_SECTION", "EDGE_WEIGHT_SECTION")
_FREE_TEXT = ("NAME", "COMMENT")


def is_vrplib(lines: Sequence[Line]) -> bool:
    starts_so = bool(lines and _KEYWORD.match(lines[0].text))
    return starts_so and any(line.text.startswith("DIMENSION") for line in lines)


class Fields:
    """Values by their lower-case keyword. Nodes and vehicles are indexed from 0."""

    def __init__(self, lines: Sequence[Line]) -> None:
        # The package stops at "EOF" anywhere in a line, so it is not shown any free text.
        names = [line.text.partition(":")[2].strip() for line in lines if line.text[:4] == "NAME"]
        self.name = names[0] if names else None
        data = [line for line in lines if not line.text.startswith(_FREE_TEXT)]
        _check_rows(data)
        try:
            text = "\n".join(line.text for line in data)
            self.values: dict[str, Any] = parse_vrplib(text, compute_edge_weights=False)
        except (ValueError, RuntimeError, TypeError, IndexError) as error:
            raise refuse("file", "", f"It cannot be read as VRPLIB. {error}") from None
        self.nodes = self.count("dimension", MAX_PLACES)

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def count(self, key: str, most: int) -> int:
        value = self.values.get(key)
        if not isinstance(value, int) or not 1 <= value <= most:
            message = f"{quote(value)} cannot be used. Give a whole number from 1 to {most:,}."
            raise refuse("file", key.upper(), message)
        return value

    def table(self, key: str, rows: int, columns: int) -> list[list[float]]:
        """A section with a row a node or vehicle."""
        if key not in self.values:
            raise refuse("file", f"{key.upper()}_SECTION", "It is missing. Add it.")
        try:
            table = np.asarray(self.values[key], dtype=float)
        except ValueError:
            raise refuse("file", key.upper(), "It must hold only numbers. Correct it.") from None
        if table.ndim == 0 and columns == 1:
            return [[float(table)]] * rows
        if table.size != rows * columns or len(table) != rows:
            message = f"It needs {rows} numbered rows of {columns} values. Correct it."
            raise refuse("file", f"{key.upper()}_SECTION", message)
        result: list[list[float]] = table.reshape(rows, columns).tolist()
        return result

    def column(self, key: str, rows: int, default: float | None = None) -> list[Any]:
        """A value a row, from a section, from one value for all, or from the default."""
        return [row[0] for row in self.table(key, rows, 1)] if key in self else [default] * rows


def _check_rows(lines: Sequence[Line]) -> None:
    """The package drops each row's number unread, so rows out of order would be misread."""
    section, expected = None, 0
    for line in lines:
        if line.text == "EOF":
            return
        if _KEYWORD.match(line.text):
            section, expected = line.text.rstrip(" :\t") if "_SECTION" in line.text else None, 0
        elif section is None:
            raise refuse(line.label, "", f"{quote(line.text)} is not 'KEY: value'. Correct it.")
        elif section != "EDGE_WEIGHT_SECTION":
            expected += 1
            [row] = number_rows([line], [section] * len(line.text.split()))
            if section not in _UNNUMBERED and row[0] != expected:
                raise refuse(line.label, section, f"Row {expected} belongs here. Add or move it.")
