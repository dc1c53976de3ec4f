"""A day file's table of minutes or kilometres, read into an array and written back."""

from contextlib import suppress
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import PlainSerializer, PlainValidator, WithJsonSchema

from fleetfront_solver.model.faults import quote
from fleetfront_solver.model.limits import MAX_MINUTES, MAX_PLACES
from fleetfront_solver.model.values import read_duration

Array = NDArray[np.float64]

_CELLS_NAMED = 20  # a table can hold millions of bad cells
_CELL_TYPES = {int, float, type(None)}


def read_matrix(rows: Any) -> Array:
    """A square array with `inf` for no way through, from rows with nulls or from an array."""
    _check_shape(rows)
    if isinstance(rows, np.ndarray):
        matrix = np.asarray(rows, dtype=np.float64)
        if not ((matrix >= 0) & ((matrix <= MAX_MINUTES) | (matrix == np.inf))).all():
            raise ValueError("It holds a negative, NaN or huge value. Use inf for no way through.")
        return matrix
    matrix = np.empty((len(rows), len(rows)))
    faults: list[str] = []
    for i, row in enumerate(rows):
        if not _copy_plain_row(row, matrix[i]):
            faults += _copy_cells(row, matrix[i], i)
        if len(faults) > _CELLS_NAMED:
            faults[_CELLS_NAMED:] = ["More cells follow."]
            break
    if faults:
        raise ValueError(" ".join([*faults, "Use null where there is no way through."]))
    return matrix


def _check_shape(rows: Any) -> None:
    if isinstance(rows, np.ndarray):
        if rows.ndim != 2 or rows.shape[0] != rows.shape[1] or rows.dtype.kind not in "iuf":
            raise ValueError(f"An array of shape {rows.shape} is not a square table of numbers.")
        return
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        raise ValueError(f"{quote(rows)} is not a table. Write a list of rows, one a place.")
    if len(rows) > MAX_PLACES:
        raise ValueError(f"It has {len(rows):,} rows. The most allowed is {MAX_PLACES:,}.")
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise ValueError(
                f"Row {number} has {len(row)} cells, but there are {len(rows)} rows. "
                "Give every place one row and one column."
            )


def _copy_plain_row(row: list[Any], out: Array) -> bool:
    """Copy a whole row at numpy's speed. False if its cells need a closer look."""
    types = set(map(type, row))
    if types <= _CELL_TYPES:
        with suppress(OverflowError):
            out[:] = row
            outside = ~((out >= 0) & (out <= MAX_MINUTES))
            out[outside] = np.inf
            return bool(outside.sum() == (row.count(None) if type(None) in types else 0))
    return False


def _copy_cells(row: list[Any], out: Array, i: int) -> list[str]:
    faults = []
    for j, cell in enumerate(row):
        try:
            out[j] = np.inf if cell is None else read_duration(cell)
        except ValueError as error:
            faults.append(f"Row {i + 1}, column {j + 1}: {error}")
    return faults


def matrix_rows(matrix: Array) -> list[list[float | None]]:
    """The rows of a day file's table: null for no way through, and no needless decimals."""
    closed = np.isinf(matrix)
    values = np.where(closed, 0.0, matrix)
    is_whole = (values == np.rint(values)).all()
    rows: list[list[float | None]] = (values.astype(np.int64) if is_whole else values).tolist()
    for i in np.flatnonzero(closed.any(axis=1)):
        for j in np.flatnonzero(closed[i]).tolist():
            rows[i][j] = None
    return rows


Matrix = Annotated[
    Array,
    PlainValidator(read_matrix),
    PlainSerializer(matrix_rows, return_type=Any),
    WithJsonSchema(
        {"type": "array", "items": {"type": "array", "items": {"type": ["number", "null"]}}}
    ),
]
