"""Keeps recent travel tables on disk, so that a new place costs only its row and column.

The folder belongs to one machine and may be emptied at any time. Tables are keyed by position,
not by a place's id, so they serve every day that uses the same source.
"""

import hashlib
import logging
import os
import uuid
import zipfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from fleetfront.travel.geo import Floats
from fleetfront.travel.roads import Roads, ShouldStop, Table, never

MAX_FILES = 40
MAX_BYTES = 2 * 1024**3
DECIMALS = 4  # Of a minute and of a kilometre; a table is the same whether cached or fresh.

_UNREADABLE = (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile)
log = logging.getLogger(__name__)


class TravelCache:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def table(self, roads: Roads, positions: Floats, should_stop: ShouldStop = never) -> Table:
        """The square table between distinct positions, asking `roads` only for what is new."""
        prefix = _digest(roads.cache_key.encode())
        size = len(positions)
        table = Table(np.empty((size, size)), np.empty((size, size)), np.empty(size))
        is_known = self._fill_from_best(prefix, positions, table)
        old, new = np.flatnonzero(is_known), np.flatnonzero(~is_known)
        if len(new):
            _copy(roads.table(positions[new], positions, should_stop), table, new, np.arange(size))
            if len(old):
                _copy(roads.table(positions[old], positions[new], should_stop), table, old, new)
            name = f"{prefix}-{_digest(positions.tobytes())}.npz"
            self._keep(name, lambda file: np.savez(file, positions=positions, **table._asdict()))
        return table

    def blob(self, name: str, make: Callable[[], bytes]) -> bytes:
        """The bytes kept under `name`, made first if need be."""
        with suppress(OSError):
            return (self.folder / name).read_bytes()
        data = make()
        self._keep(name, lambda file: file.write(data))
        return data

    def _fill_from_best(self, prefix: str, positions: Floats, table: Table) -> NDArray[np.bool_]:
        """Copy from the kept table that has most of the positions, and say which it had."""
        found = {path: _rows_in(path, positions) for path in self.folder.glob(f"{prefix}-*.npz")}
        for path in sorted(found, key=lambda path: -int((found[path] >= 0).sum()))[:1]:
            is_known = found[path] >= 0
            rows, here = found[path][is_known], np.flatnonzero(is_known)
            with suppress(*_UNREADABLE), path.open("rb") as file, np.load(file) as kept:
                for name in ("minutes", "km"):
                    getattr(table, name)[np.ix_(here, here)] = kept[name][np.ix_(rows, rows)]
                table.gaps[here] = kept["gaps"][rows]
                os.utime(path)
                return is_known
        return np.zeros(len(positions), bool)

    def _keep(self, name: str, write: Callable[[BinaryIO], object]) -> None:
        """Write a file that appears whole or not at all. A full disk only costs time later."""
        draft = self.folder / f"{uuid.uuid4().hex}.tmp"
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with draft.open("wb") as file:
                write(file)
            draft.replace(self.folder / name)
        except OSError as error:
            log.warning("Travel times are not being cached: %s", error)
            with suppress(OSError):
                draft.unlink()
        self._prune()

    def _prune(self) -> None:
        """Drop what was used longest ago. Another process may be doing the same."""
        with suppress(OSError):
            files = sorted(self.folder.iterdir(), key=lambda path: -path.stat().st_mtime)
            total = 0
            for count, path in enumerate(files):
                total += path.stat().st_size
                if count >= MAX_FILES or (count and total > MAX_BYTES):
                    path.unlink()


def _rows_in(path: Path, positions: Floats) -> NDArray[np.intp]:
    """For each position, its row in a kept table, or -1."""
    rows: dict[tuple[float, ...], int] = {}
    with suppress(*_UNREADABLE), path.open("rb") as file, np.load(file) as kept:
        rows = {tuple(position): row for row, position in enumerate(kept["positions"].tolist())}
    return np.array([rows.get(tuple(position), -1) for position in positions.tolist()], np.intp)


def _copy(part: Table, table: Table, rows: NDArray[np.intp], columns: NDArray[np.intp]) -> None:
    table.minutes[np.ix_(rows, columns)] = np.round(part.minutes, DECIMALS)
    table.km[np.ix_(rows, columns)] = np.round(part.km, DECIMALS)
    table.gaps[rows] = part.gaps


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:20]
