"""Finds the stored place that a row means, or makes a new one for it."""

from collections import defaultdict
from collections.abc import Container

from fleetfront.sheets.cells.words import fold
from fleetfront.sheets.problems import CellError, some
from fleetfront.sheets.records.book import Book, Record, rough_km
from fleetfront_solver.model.faults import nearest

_SAME_DOOR_KM = 0.025
_ID_LENGTH = 60
_SUGGESTIONS = (
    20  # Looking for a near name is slow, and a sheet of all unknown names gains nothing.
)


class FreshIds:
    """Readable ids that are not taken: Bakery, Bakery (2), and so on."""

    def __init__(self, *taken: Container[str]) -> None:
        self._taken = taken
        self._counts: dict[str, int] = defaultdict(int)
        self._given: set[str] = set()

    def make(self, wanted: str) -> str:
        stem = wanted[:_ID_LENGTH].strip()
        while True:
            self._counts[stem] += 1
            key = stem if self._counts[stem] == 1 else f"{stem} ({self._counts[stem]})"
            if key not in self._given and not any(key in taken for taken in self._taken):
                self._given.add(key)
                return key


def is_located(place: Record) -> bool:
    return any(place.get(key) is not None for key in ("address", "lat", "x"))


def has_position(place: Record) -> bool:
    return place.get("lat") is not None or place.get("x") is not None


def _same_spot(row: Record, place: Record) -> bool:
    if "lat" in row and place.get("lat") is not None:
        return rough_km((row["lat"], row["lon"]), (place["lat"], place["lon"])) <= _SAME_DOOR_KM
    if "x" in row and place.get("x") is not None:
        return bool((row["x"], row["y"]) == (place["x"], place["y"]))
    return "address" in row and fold(row["address"]) == fold(place.get("address") or "")


def _other_address(row: Record, place: Record) -> bool:
    """Two flats of one building share their coordinates."""
    return len({fold(record["address"]) for record in (row, place) if record.get("address")}) > 1


def _spots(place: Record) -> list[object]:
    """Keys under which a place is filed, so that a row finds it without a search."""
    spots: list[object] = [fold(place["address"])] if place.get("address") else []
    if place.get("lat") is not None:
        spots.append((round(place["lat"], 4), round(place["lon"], 4)))
    if place.get("x") is not None:
        spots.append((place["x"], place["y"]))
    return spots


def default_id(location: Record) -> str:
    coordinates = (f"{location[key]:.5f}" for key in ("lat", "lon", "x", "y") if key in location)
    return str(location.get("name") or location.get("address") or ", ".join(coordinates))


class Directory:
    """The stored places, and those that the sheet has added so far."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.places: dict[str, Record] = {}
        self.changed: set[str] = set()
        """The places that are new, or have gained a position."""
        self._ids = FreshIds(self.places)
        self._by_name: dict[str, list[str]] = defaultdict(list)
        self._by_spot: dict[object, list[str]] = defaultdict(list)
        self._suggested = 0
        for place in book.places.values():
            self._file(place)

    def _file(self, place: Record, *aliases: str) -> None:
        key = place["id"]
        self.places[key] = place
        for name in {fold(name) for name in (key, place.get("name") or "", *aliases)} - {""}:
            self._by_name[name].append(key)
            for spot in _spots(place):
                self._by_spot[name, spot].append(key)
        for spot in _spots(place):
            self._by_spot["", spot].append(key)

    def named(self, name: str) -> str:
        """The one place with this id or name."""
        if name in self.places:
            return name
        found = self._by_name.get(fold(name), [])
        if len(found) > 1:
            raise CellError(f"Several places are called “{name}”: {some(found)}. Give the id.")
        if found:
            return found[0]
        if not self.book.is_complete:
            return self.add({"id": name})
        self._suggested += 1
        alike = nearest(name, self.places) if self._suggested <= _SUGGESTIONS else None
        remedy = f"Did you mean “{alike}”?" if alike else "Give its address or coordinates."
        raise CellError(f"“{name}” is not in the address book. {remedy}")

    def at(self, name: str | None, location: Record) -> str | None:
        """The place of this name, or of any name if None, that is where the row says."""
        folded = fold(name or "")
        filed = [key for spot in _spots(location) for key in self._by_spot.get((folded, spot), [])]
        for key in filed[:20] + self._by_name.get(folded, [])[:20]:
            place = self.places[key]
            # A stored client is known by its name and position, however its address is spelt.
            by_name = bool(name) and key in self.book.places
            if not is_located(place) or (
                _same_spot(location, place) and (by_name or not _other_address(location, place))
            ):
                return key
        return None

    def locate(self, reference: str | None, location: Record) -> tuple[str, str | None]:
        """The place for a row that says where it is, and a stored namesake that is elsewhere."""
        name = reference or location.get("name")
        if key := self.at(name, location):
            if not has_position(self.places[key]) and location.keys() - self.places[key].keys():
                self.places[key] = location | self.places[key]
                self.changed.add(key)
            return key, None
        namesakes = self._by_name.get(fold(name or ""), [])
        namesake = (
            namesakes[0] if namesakes and (reference or namesakes[0] in self.book.places) else None
        )
        return self.add(
            location | {"id": self._ids.make(reference or default_id(location))}, name
        ), namesake

    def add(self, place: Record, alias: str | None = None) -> str:
        self._file(place, alias or "")
        self.changed.add(place["id"])
        return str(place["id"])
