"""The table of stops that the CSV file, the workbook and GeoJSON's properties share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from fleetfront.exports.roadbook import Roadbook, Row
from fleetfront.exports.wording import plain, spans

Cell = str | float | None


@dataclass(frozen=True)
class Column:
    """A `time` column holds minutes after midnight; `width` is in characters."""

    header: str
    kind: Literal["text", "number", "time"]
    width: int
    read: Callable[[Row], Cell]


def stop_columns(book: Roadbook) -> list[Column]:
    """The columns of a roadbook: two for each unit of load, and the same for every driver."""
    return [
        Column("Stop", "number", 6, lambda row: row.number),
        Column("Action", "text", 11, lambda row: row.action),
        Column("Arrival", "time", 8, lambda row: row.arrival),
        Column("Start", "time", 8, lambda row: row.start),
        Column("Leave", "time", 8, lambda row: row.leave),
        Column("Window", "text", 14, lambda row: spans(row.windows)),
        Column("Order", "text", 12, lambda row: row.order),
        Column("Name", "text", 26, lambda row: row.name),
        Column("Recipient", "text", 18, lambda row: row.recipient),
        Column("Address", "text", 32, lambda row: row.address),
        Column("Phone", "text", 17, lambda row: row.phone),
        *(column for unit in book.units for column in _load_columns(unit)),
        Column("Notes", "text", 32, lambda row: row.notes),
        Column("Compartment", "text", 13, lambda row: row.compartment),
        Column("Due", "time", 8, lambda row: row.due),
        Column("Minutes late", "number", 9, lambda row: round(row.late, 1) or None),
        Column("Broken rules", "text", 24, lambda row: " ".join(row.warnings)),
        Column("Status", "text", 8, _reported("status")),
        Column("Actual", "time", 8, _reported("minute")),
        Column("Driver's note", "text", 24, _reported("note")),
        Column("Place", "text", 12, lambda row: row.place),
        Column("Latitude" if book.geographic else "Y", "number", 11, _coordinate(0)),
        Column("Longitude" if book.geographic else "X", "number", 11, _coordinate(1)),
    ]


def _load_columns(unit: str) -> list[Column]:
    def aboard(row: Row) -> Cell:
        return None if row.type == "end" else round(row.load.get(unit, 0.0), 6)

    return [
        Column(f"Size ({plain(unit)})", "number", 9, lambda row: row.size.get(unit)),
        Column(f"Aboard ({plain(unit)})", "number", 9, aboard),
    ]


def _reported(field: str) -> Callable[[Row], Cell]:
    return lambda row: getattr(row.outcome, field, None)


def _coordinate(axis: int) -> Callable[[Row], Cell]:
    return lambda row: row.point[axis] if row.point else None
