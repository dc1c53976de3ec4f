"""From a file's bytes to text, JSON, and rows of numbers."""

import json
import math
import re
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from fleetfront_solver.formats.instance import refuse
from fleetfront_solver.model.faults import DayError, Fault, quote
from fleetfront_solver.model.limits import MAX_NESTING

_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_LINES_NAMED = 20


class Line(NamedTuple):
    number: int
    text: str

    @property
    def label(self) -> str:
        return f"line {self.number}"


def decode(content: bytes, errors: str = "strict") -> str:
    """Text in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    try:
        return content.decode(json.detect_encoding(content), errors).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        message = "It holds a byte that is not UTF-8 text. Save the file as UTF-8."
        raise refuse(f"line {line}", "", message) from None


def load_json(content: bytes | str) -> Any:
    """Parse JSON. Raises DayError for bad syntax, a repeated key or very deep nesting."""
    text = content if isinstance(content, str) else decode(content)
    brackets = _STRING.sub(b"", text.encode(errors="replace")).translate(None, _NOT_BRACKETS)
    if any(depth > MAX_NESTING for depth in accumulate(1 if b in b"[{" else -1 for b in brackets)):
        message = f"Its JSON is nested more than {MAX_NESTING} levels deep, so it is not a day."
        raise refuse("file", "", message, "too_large")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        near = quote(text[max(0, error.pos - 20) : error.pos + 20].strip())
        message = f"This is not valid JSON: {error.msg}, near {near}. Correct it."
        raise refuse(f"line {error.lineno}", f"column {error.colno}", message) from None
    except DayError:
        raise
    except ValueError:
        raise refuse("file", "", "It holds a number of thousands of digits. Correct it.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON parsers keep the last of two equal keys, which would lose the first in silence."""
    record = dict(pairs)
    if len(record) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        label = f"record {quote(record['id'])}" if "id" in record else "file"
        raise refuse(label, "", f"The key {quote(key)} is given twice. Keep one.", "duplicate_key")
    return record


def content_lines(text: str) -> list[Line]:
    """The lines that are not blank or comments, numbered as an editor does."""
    lines = (Line(n, line.strip()) for n, line in enumerate(text.splitlines(), 1))
    return [line for line in lines if line.text.strip("\x1a") and not line.text.startswith("#")]


def is_numeric(line: Line, count: int) -> bool:
    """Whether a line is exactly this many numbers."""
    cells = line.text.split()
    return len(cells) == count and all(math.isfinite(_number(cell)) for cell in cells)


def number_rows(lines: Sequence[Line], columns: Sequence[str]) -> list[list[float]]:
    """Each line as one number a column. Raises DayError naming the lines that are not."""
    rows, faults = [], []
    for line in lines:
        cells = line.text.split()
        rows.append(row := [_number(cell) for cell in cells])
        if len(cells) != len(columns):
            names = f" ({', '.join(columns)})" if len(columns) < 10 else ""
            message = f"It has {len(cells)} values. Give it {len(columns)}{names}."
            faults.append(Fault(line.label, "", message, "bad_file"))
        elif not math.isfinite(sum(row)):
            faults += [
                Fault(line.label, name, f"{quote(cell)} is not a number. Correct it.", "bad_file")
                for name, cell, value in zip(columns, cells, row, strict=True)
                if not math.isfinite(value)
            ]
        if len(faults) >= _LINES_NAMED:
            break
    if faults:
        raise DayError(faults)
    return rows


def _number(cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        return math.nan


def node_id(number: float) -> str:
    """A node's number as the id of its place."""
    return f"{number:.15g}"
