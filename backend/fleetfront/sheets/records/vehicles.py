"""Rows of vehicles."""

from fleetfront.sheets.cells.words import fold, phrases, read_code
from fleetfront.sheets.problems import CellError, some
from fleetfront.sheets.records.book import Book, Record
from fleetfront.sheets.records.row_reader import RowReader
from fleetfront_solver.model.limits import MAX_VEHICLES

_OPEN = phrases(
    "none, open, anywhere, first stop, last stop, ninguno, nenhum, aucun, keins, offen, brak"
)
_HOURS_IN_A_DAY = 24


class VehicleReader:
    def __init__(self, book: Book) -> None:
        self.book = book
        depots = [place for key, place in book.places.items() if book.kinds[key] == "depots"]
        self._depots = [depot["id"] for depot in depots]
        self._by_name = {fold(d.get(key) or ""): d["id"] for key in ("name", "id") for d in depots}

    def read(self, row: RowReader) -> Record:
        name = row.text("name")
        vehicle: Record = {
            "id": row.code("id") or name,
            "name": name,
            "count": row.count("count"),
            "capacity": row.load(),
            "shift": row.window("window"),
            "max_duration": _working_time(row),
            "skills": row.names("skills"),
            "break": _break(row),
            "max_trips": row.count("max_trips"),
            "reload_time": row.duration("reload_time"),
            **{
                key: row.amount(key, "money")
                for key in ("fixed_cost", "cost_per_km", "cost_per_hour")
            },
        }
        if (vehicle["count"] or 1) > MAX_VEHICLES:
            row.error(f"A day can have {MAX_VEHICLES:,} vehicles at most.", "count")
        if not vehicle["id"] and not row.failed:
            row.error("Give the vehicle an id or a name.", "id", "name")
        return vehicle | self._ends(row, self.book.vehicles.get(vehicle["id"]))

    def _ends(self, row: RowReader, stored: Record | None) -> Record:
        ends = {
            key: row.word(key, self._depot) or None for key in ("start", "end") if row.filled(key)
        }
        if "start" in ends or stored:
            return ends
        if len(self._depots) != 1:
            row.error(f"Say where it starts: {self._choice()}", "start", "id", "name")
        return ends | {"start": next(iter(self._depots), None)}

    def _depot(self, text: str) -> str:
        """A depot's id, or '' for a route that is open at this end."""
        name = fold(read_code(text))
        if name and name in self._by_name:
            return str(self._by_name[name])
        if name in _OPEN:
            return ""
        raise CellError(f"“{text}” is not a depot: {self._choice()}")

    def _choice(self) -> str:
        known = f"one of {some(self._depots)}" if self._depots else "add the depot first"
        return f"{known}, or write “none”."


def _working_time(row: RowReader) -> float | None:
    minutes = row.duration("max_duration")
    if minutes is not None and minutes <= _HOURS_IN_A_DAY:
        row.error(
            f"This reads as {minutes:g} minutes. For hours, write “{minutes:g} h”.", "max_duration"
        )
    return minutes


def _break(row: RowReader) -> Record | None:
    duration, window = row.duration("break_duration"), row.window("break_window")
    if duration and window:
        return {"duration": duration, "window": window}
    if (duration or window) and not row.failed:
        message = "A break needs both its length and the times between which it starts."
        row.error(message, "break_duration", "break_window", "break_window_start")
    return None
