"""Rows of clients, lockers or depots."""

from fleetfront.sheets.problems import Kind
from fleetfront.sheets.records.book import Book, Position, Record
from fleetfront.sheets.records.directory import (
    Directory,
    FreshIds,
    default_id,
    has_position,
    is_located,
)
from fleetfront.sheets.records.locations import read_location
from fleetfront.sheets.records.row_reader import RowReader
from fleetfront_solver.model.day import COMPARTMENTS


class PlaceReader:
    def __init__(self, kind: Kind, book: Book, centre: Position | None) -> None:
        self.kind = kind
        self.book = book
        self.centre = centre
        self._stored = Directory(book)
        self._ids = FreshIds(book.places)
        self._made: dict[str, str] = {}

    def read(self, row: RowReader) -> Record:
        location = read_location(row, "", self.centre)
        place = {"id": row.code("id"), "phone": row.code("phone"), "notes": row.notes()}
        place = {**place, "name": None, **location, **self._details(row)}
        if row.failed:
            return place
        key = place["id"] = place["id"] or self._id_for(location)
        stored = self.book.places.get(key)
        if stored and self.book.kinds[key] != self.kind:
            row.error(f"“{key}” is the id of one of the {self.book.kinds[key]}.", "id", "name")
        elif not stored and not is_located(location):
            row.error("Give an address or coordinates.", "address", "lat", "position", "name", "id")
        elif stored and _moves(location, stored):
            place |= dict.fromkeys(("lat", "lon"))  # The new address is yet to be found.
        return place

    def _details(self, row: RowReader) -> Record:
        if self.kind == "depots":
            return {"window": row.window("window")}
        details: Record = {"windows": row.windows("window"), "parking": row.duration("parking")}
        if self.kind == "lockers":
            free = {size: row.count(f"free_{size}") for size in COMPARTMENTS}
            details["free"] = {size: n for size, n in free.items() if n is not None}
        return details

    def _id_for(self, location: Record) -> str:
        """The stored place that the row describes again, or else a new id."""
        name = location.get("name")
        found = self._stored.at(name, location) if is_located(location) else name
        if found in self.book.places and self.book.kinds[found] == self.kind:
            return found
        described = repr(location)  # Rows that say the same get one id, and show as repeats.
        if described not in self._made:
            self._made[described] = self._ids.make(default_id(location))
        return self._made[described]


def _moves(location: Record, stored: Record) -> bool:
    moved = (
        stored.get("address") and location.get("address", stored["address"]) != stored["address"]
    )
    return bool(moved) and not has_position(location)
