"""Orders, and the clients that their rows bring."""

import re

from fleetfront.sheets.cells import words
from fleetfront.sheets.cells.numbers import read_amount
from fleetfront.sheets.cells.times import read_duration
from fleetfront.sheets.columns.fields import LOCATION_KEYS, PICKUP
from fleetfront.sheets.columns.matching import Column
from fleetfront.sheets.files.grid import Cell, as_text
from fleetfront.sheets.problems import CellError
from fleetfront.sheets.records.book import Book, Position, Record
from fleetfront.sheets.records.directory import Directory, FreshIds, is_located
from fleetfront.sheets.records.locations import read_location
from fleetfront.sheets.records.row_reader import RowReader
from fleetfront_solver.model.day import Vehicle

_LONG_STOP_MINUTES = 180
PLACE_KEYS = ("place", *LOCATION_KEYS)


class OrderReader:
    def __init__(self, book: Book, centre: Position | None, ids: FreshIds) -> None:
        self.book = book
        self.centre = centre
        self.ids = ids
        self.directory = Directory(book)
        singles = [s for v in book.vehicles.values() for s in Vehicle.model_validate(v).singles()]
        self._vehicles = {words.fold(v.name): v.id for v in singles if v.name}
        self._vehicles |= {words.fold(v.id): v.id for v in singles}

    def read(self, row: RowReader) -> Record:
        """The order, with None for each key whose cell is empty or absent."""
        order: Record = {
            "id": row.code("id"),
            "size": row.load(),
            "service": _service(row, "service"),
            "windows": row.windows("window"),
            "pickup_service": _service(row, PICKUP + "service"),
            "pickup_windows": row.windows(PICKUP + "window"),
            "ready": row.time("ready"),
            "due": row.time("due"),
            "priority": row.value("priority", lambda cell, c: _priority(cell, row.decimal_mark(c))),
            "optional": row.word("optional", words.read_flag),
            "reward": row.amount("reward", "money"),
            "skills": row.names("skills"),
            "compartment": row.word("compartment", words.read_compartment),
            "vehicle": row.word("vehicle", self._vehicle),
            "name": row.text("contact"),
            "phone": row.code("phone"),
            "notes": row.notes(),
        }
        order |= self._ends(row, order)
        if not row.failed:
            _check_times(row, order, self._is_depot(order["from"]))
            order["id"] = order["id"] or self.ids.make((order["to"] or [order["from"]])[0])
        return order

    def _ends(self, row: RowReader, order: Record) -> Record:
        collects = row.word("type", words.read_order_type) == "collection"
        pickup, place = self._place(row, PICKUP), self._place(row, "")
        others = row.each("alternatives", lambda cell, _: self._named(as_text(cell)))
        to = [*filter(None, [place]), *(key for keys in others for key in keys)]
        if not (to or pickup or row.failed):
            row.error(
                "The row does not say where to go. Give a client, an address or coordinates.",
                "address",
                *PLACE_KEYS,
            )
        if collects and not pickup:
            pickup, to = place, []
        if to or not pickup:
            return {"from": pickup, "to": to}
        # A collection has one stop, so the row's window and service are those of its pickup.
        return {
            "from": pickup,
            "to": [],
            "pickup_windows": order["pickup_windows"] or order["windows"],
            "pickup_service": order["pickup_service"] or order["service"],
            "windows": [],
            "service": None,
        }

    def _named(self, text: str) -> list[str]:
        return [self.directory.named(name) for name in words.read_list(text)]

    def _place(self, row: RowReader, side: str) -> str | None:
        if not row.filled(*(side + key for key in PLACE_KEYS)):
            return None
        reference, location = row.code(side + "place"), read_location(row, side, self.centre)
        if row.failed and (is_located(location) or row.filled(side + "lat", side + "address")):
            return None
        if not is_located(location):
            key = side + ("place" if reference else "name")
            name = reference or location.get("name")
            return row.word(key, lambda _: self.directory.named(name)) if name else None
        if side and (phone := row.code(PICKUP + "phone")):
            location["phone"] = phone
        key, namesake = self.directory.locate(reference, location)
        if namesake:
            row.warn(
                f"“{namesake}” is known at another spot, and stays there. This order goes to a "
                f"new client, “{key}”.",
                side + "place",
                side + "name",
            )
        return key

    def _is_depot(self, place: str | None) -> bool:
        return place is None or self.book.kinds.get(place) == "depots"

    def _vehicle(self, text: str) -> str:
        name = words.read_code(text)
        if found := self._vehicles.get(words.fold(name)):
            return found
        if not self.book.is_complete:
            return name
        raise CellError(
            f"“{name}” is not one of the day's vehicles. Correct it, or leave this column out."
        )


def _check_times(row: RowReader, order: Record, from_depot: bool) -> None:
    if from_depot and not order["to"]:
        row.error("A depot has nothing to collect. Say where the order goes.", *PLACE_KEYS)
    if order["ready"] is not None and not from_depot:
        row.error("Only an order loaded at a depot can have a ready time.", "ready")
    if order["due"] is not None and not order["to"]:
        row.error("A collection cannot be due. Give it a window.", "due")
    if from_depot and (order["pickup_windows"] or order["pickup_service"]):
        keys = (PICKUP + key for key in ("window", "window_start", "window_end", "service"))
        row.warn("It is loaded at the depot, so its pickup times have no effect.", *keys)


def _priority(cell: Cell, decimal_mark: str | None) -> float:
    if isinstance(cell, str) and not re.search(r"\d", cell):
        return words.read_priority_word(cell)
    return read_amount(cell, decimal_mark, "units", None)


def _service(row: RowReader, key: str) -> float | None:
    def read(cell: Cell, column: Column) -> float:
        minutes = read_duration(cell, row.decimal_mark(column), column.header.unit)
        if minutes >= _LONG_STOP_MINUTES and re.fullmatch(r"\d+:\d\d", as_text(cell)):
            raise CellError(
                f"“{cell}” could be hours and minutes, or minutes and seconds. Write the minutes "
                "as a number."
            )
        if minutes >= _LONG_STOP_MINUTES and column.header.unit is None:
            row.warn(
                f"Read as {minutes:g} minutes. If it means seconds, type “{minutes:g} s”.", key
            )
        return minutes

    return row.value(key, read)
