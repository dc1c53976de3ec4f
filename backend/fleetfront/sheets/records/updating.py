"""Lays a row's record over the stored one, and checks the result against the day's model."""

from pydantic import ValidationError

from fleetfront.sheets.columns.fields import LOAD, PICKUP
from fleetfront.sheets.problems import Kind
from fleetfront.sheets.records.book import Record
from fleetfront.sheets.records.orders import PLACE_KEYS
from fleetfront.sheets.records.row_reader import Layout, RowReader
from fleetfront_solver.model.day import SECTIONS

# The start of the fields that fill a record's key, where that is not the key itself.
_SOURCES = {
    "size": LOAD,
    "capacity": LOAD,
    "windows": "window",
    "shift": "window",
    "pickup_windows": PICKUP + "window",
}
# Keys that a reader gives only when it means to set them, even to nothing.
_ALWAYS = {"from", "to", "start", "end", "lat", "lon"}


def _fields_for(kind: Kind, key: str, layout: Layout) -> list[str]:
    source = "contact" if (kind, key) == ("orders", "name") else _SOURCES.get(key, key)
    return [field for field in layout.by_field if field.startswith(source)]


def _order_ends(read: Record, stored: Record, layout: Layout) -> Record:
    """The keys of an order that a column of another name decides, or that none does."""
    if not read["to"]:  # A collection takes these from the row's plain window and service.
        keys = [key for key in ("windows", "service") if _fields_for("orders", key, layout)]
        return {PICKUP + key: read[PICKUP + key] for key in keys}
    ends = {}
    if stored.get("to") and not layout.has("type", *(PICKUP + key for key in PLACE_KEYS)):
        ends["from"] = stored.get("from")
    if isinstance(stored.get("to"), list) and not layout.has("alternatives"):
        ends["to"] = read["to"] + stored["to"][1:]
    return ends


def updated(kind: Kind, row: RowReader, read: Record, stored: Record | None) -> Record | None:
    """The record to store. What the sheet has no column for is kept; an empty cell clears."""
    record = dict(stored or {})
    for key, value in read.items():
        if key in _ALWAYS or value not in (None, [], {}):
            record[key] = value
        elif key in record and _fields_for(kind, key, row.layout):
            del record[key]
    if kind == "orders" and stored:
        record |= _order_ends(read, stored, row.layout)
    try:
        return SECTIONS[kind].model_validate(record).to_json()
    except ValidationError as error:
        for fault in error.errors():
            message = fault["msg"].removeprefix("Value error, ")
            row.error(message, *_fields_for(kind, str(fault["loc"][0]), row.layout))
        return None
