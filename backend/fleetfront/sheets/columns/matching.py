"""Matches a table's columns to fields: by header first, then by what they hold."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from fleetfront.sheets.cells.words import fold
from fleetfront.sheets.columns.contents import looks_like
from fleetfront.sheets.columns.fields import LOAD, PICKUP, SheetField, find_field, list_fields
from fleetfront.sheets.columns.headers import Header, read_header
from fleetfront.sheets.files.grid import Cell, as_text
from fleetfront.sheets.problems import Kind, SheetError, column_letter
from fleetfront.sheets.records.book import Book
from fleetfront.sheets.table import Table
from fleetfront_solver.model.faults import suggest

MatchedBy = Literal["header", "similar header", "contents", "you"]

# The fields that a concept can be, likeliest first, where that is not just its own name.
# "field?test" applies only to a column whose cells pass that test of `contents`.
_ANY_SHEET = {
    "number": "id",
    "place_name": "name",
    "customer": "name contact",
    "name": "name contact",
    "location": "position?position address?address name",
    "width": "lat?degrees",
    "length": "lon?degrees",
    "start": "window_start",
    "end": "window_end",
}
_PLACE_SHEET = _ANY_SHEET | {"place_id": "id", "depot": "id", "contact": "name"}
_CONCEPT_FIELDS: dict[Kind, dict[str, str]] = {
    "orders": _ANY_SHEET
    | {
        "order_id": "id",
        "id": "id place",
        "place_id": "place",
        "type": "type?order_type",
        "start": "pickup_address?address pickup_place?words window_start",
        "end": "address?address place?words window_end",
        "side": "window?windows position?position address?address name?name",
        "depot": "pickup_place",
    },
    "clients": _PLACE_SHEET,
    "lockers": _PLACE_SHEET,
    "depots": _PLACE_SHEET,
    "vehicles": {
        "vehicle": "id name",
        "number": "id",
        "driver": "name",
        "how_many": "count",
        "depot": "start",
        "end_depot": "end",
        "start": "window_start?time start",
        "end": "window_end?time end",
        "break_window": "break_window?windows break_duration",
        "window": "window?windows max_duration?number window",
    },
}
_LOAD_UNITS = {"weight": "kg", "volume": "m3", "pallets": "pallets"}
_STORED_AS = {"g": "kg", "t": "kg"}


@dataclass
class Column:
    index: int
    title: str
    header: Header
    sample: list[Cell]
    field: str | None = None
    matched_by: MatchedBy | None = None

    @property
    def label(self) -> str:
        letter = column_letter(self.index)
        return f"{letter} “{self.title[:40]}”" if self.title else letter


def match_columns(table: Table, kind: Kind, book: Book) -> list[Column]:
    columns = _columns(table)
    matcher = _Matcher(kind, columns, book)
    matcher.match_headers(table)
    matcher.match_contents(table)
    return columns


def chosen_columns(table: Table, kind: Kind, fields: list[str | None]) -> list[Column]:
    """The columns as the user has matched them."""
    columns = _columns(table)
    for column, key in zip(columns, fields, strict=False):
        field = _known_field(kind, key) if key else None
        if field and not field.repeats and fields.count(key) > 1:
            raise SheetError(f"Two columns are matched to “{field.label}”. Choose one.")
        column.field, column.matched_by = (key, "you") if key else (None, None)
    return columns


def rematch(columns: list[Column], kind: Kind, changes: dict[str, str | None]) -> None:
    """Give single columns, named by header or letter, another field or none."""
    by_name = {column_letter(c.index).lower(): c for c in columns}
    by_name |= {fold(c.title): c for c in columns if c.title}
    for name, key in changes.items():
        if fold(name) not in by_name:
            raise SheetError(f"There is no column “{name}”. Name it by its header or its letter.")
        if key and not _known_field(kind, key).repeats:
            for rival in (column for column in columns if column.field == key):
                rival.field = rival.matched_by = None
        column = by_name[fold(name)]
        column.field, column.matched_by = (key, "you") if key else (None, None)


def _known_field(kind: Kind, key: str) -> SheetField:
    if field := find_field(kind, key):
        return field
    keys = [field.key for field in list_fields(kind, [])]
    raise SheetError(f"“{key}” is not a field of {kind}. {suggest(key, keys)}")


def _columns(table: Table) -> list[Column]:
    return [
        Column(index, title, read_header(title), table.sample(index))
        for index, title in enumerate(table.titles)
    ]


class _Matcher:
    def __init__(self, kind: Kind, columns: list[Column], book: Book) -> None:
        self.kind = kind
        self.columns = columns
        self.book = book

    def has(self, *keys: str) -> bool:
        return any(column.field in keys for column in self.columns)

    def assign(self, column: Column, keys: list[str], by: MatchedBy) -> None:
        """Give the column the first of these fields that exists and is free."""
        for key in keys:
            field = find_field(self.kind, key)
            if field and (field.repeats or not self.has(key)):
                column.field, column.matched_by = key, by
                return

    def match_headers(self, table: Table) -> None:
        named = [c for c in self.columns if c.header.concept and not table.is_margin(c.index)]
        options = {column.index: self._options(column) for column in named}

        # A header with one meaning chooses before one with several, wherever it stands.
        def turn(column: Column) -> tuple[bool, bool, bool, int, int, str]:
            header = column.header
            vague = header.concept in ("number", "name", "location")
            count = len(options[column.index])
            return header.misspelt, not column.sample, vague, count, header.number, column.title

        for column in sorted(named, key=turn):
            by: MatchedBy = "similar header" if column.header.misspelt else "header"
            self.assign(column, options[column.index], by)

    def _options(self, column: Column) -> list[str]:
        concept = column.header.concept or ""
        if concept in ("load", "pieces", *_LOAD_UNITS) or (concept, self.kind) == (
            "how_many",
            "orders",
        ):
            return self._load_options(column)
        if concept == "number" and self._is_house_number(column):
            concept = "house_number"
        if concept == "id" and column.header.side:
            concept = "place_id" if column.header.side == "pickup" else "order_id"
        if concept in ("start", "end") and self.kind == "orders" and self._ends_are_times():
            concept = f"window_{concept}"
        if concept == "length" and any(c.header.concept == "lat" for c in self.columns):
            concept = "lon"
        if concept in ("x", "y") and self._is_geographic():
            return ["lon" if concept == "x" else "lat"]
        options = []
        for option in _CONCEPT_FIELDS[self.kind].get(concept, concept).split():
            key, _, test = option.partition("?")
            if not test or looks_like(test, column.sample):
                options.append(key)
        if column.header.side == "pickup" and self.kind == "orders":
            shared = ("notes", "date")
            return [key if key in shared else PICKUP + key for key in options]
        return options

    def _load_options(self, column: Column) -> list[str]:
        header = column.header
        if header.concept == "load" and looks_like("compartment", column.sample):
            return ["compartment"]
        if header.concept in ("pieces", "how_many"):
            return [LOAD + "units", LOAD + column.title.lower()]
        if self.kind == "vehicles" and column.title.lower() in ("quantity", "qty", "cantidad"):
            return ["count"]
        unit = header.unit or _LOAD_UNITS.get(header.concept or "")
        if unit is None:
            unit = "units" if header.number == 1 else f"load {header.number}"
        return [LOAD + _STORED_AS.get(unit, unit)]

    def _is_house_number(self, column: Column) -> bool:
        """A "No." is one when a street column without numbers is there to need it."""
        streets = [c for c in self.columns if c.header.concept == "address"]
        bare = [c for c in streets if not looks_like("address", c.sample)]
        return any(abs(street.index - column.index) == 1 for street in bare)

    def _ends_are_times(self) -> bool:
        """A bare "From" and "To" are a pair: if one holds times, the other holds no places."""
        ends = (c for c in self.columns if c.header.concept in ("start", "end"))
        return any(looks_like("time", column.sample) for column in ends)

    def _is_geographic(self) -> bool:
        """Whether X and Y are a GIS export's longitude and latitude."""
        axes = [c for c in self.columns if c.header.concept in ("x", "y")]
        return self.book.centre is not None and all(looks_like("degrees", c.sample) for c in axes)

    def match_contents(self, table: Table) -> None:
        """Under a header, only what the sheet plainly lacks is looked for."""
        free = [
            column
            for column in self.columns
            if column.field is None
            and column.header.concept is None
            and not table.is_margin(column.index)
        ]
        if not self.has("lat", "lon", "position", "x"):
            self._match_pair(free, "degrees", "lat", "lon")
        if not self.has("lat", "lon", "position", "x"):
            self._match_one(free, "position", "position")
        unnamed = not self.has("id", "name", "address", "place", PICKUP + "address")
        if not self.has("window", "window_start", "window_end"):
            self._match_pair(free, "clock", "window_start", "window_end")
        if not self.has("window", "window_start", "window_end"):
            self._match_one(free, "windows", "window")
        if unnamed:
            self._match_unnamed(free)
        elif not self.has("address", "place", "lat", "position", "x"):
            self._match_one(free, "address", "address")

    def _match_unnamed(self, free: list[Column]) -> None:
        for column in free:
            known = sum(as_text(cell) in self.book.places for cell in column.sample)
            if column.field is None and known * 2 > len(column.sample):
                self.assign(
                    column, ["place"] if not self.has("lat", "position") else [], "contents"
                )
        for test in ("date", "phone"):
            self._match_one(free, test, test)
        first = next((column for column in self.columns if column.sample), None)
        if first and first in free and len(set(first.sample)) == len(first.sample):
            self._match_one([first], "code", "id")
        for street, town in pairwise(free):
            if looks_like("address", street.sample) and looks_like("town", town.sample):
                self._match_one([town], "town", "city")
        # Of "Shop 12" and "High Street 12", the address is the longer.
        by_length = sorted(free, key=lambda c: -sum(len(as_text(cell)) for cell in c.sample))
        self._match_one(by_length, "address", "address")
        if address := next((c for c in self.columns if c.field == "address"), None):
            after = [c for c in free if address.index < c.index <= address.index + 2]
            self._match_one(after, "postcode", "postcode")
            free = [c for c in free if c.index < address.index]
        if self.kind == "vehicles" or self.book.places or self.has("address", "lat", "position"):
            self._match_one(free, "words", "name")

    def _match_one(self, free: list[Column], test: str, key: str) -> None:
        for column in free:
            if column.field is None and looks_like(test, column.sample):
                self.assign(column, [key], "contents")
                return

    def _match_pair(self, free: list[Column], test: str, first: str, second: str) -> None:
        """Two neighbouring columns, and only if no third looks the same."""
        found = [c for c in free if c.field is None and looks_like(test, c.sample)]
        if len(found) == 2 and found[1].index == found[0].index + 1:
            self.assign(found[0], [first], "contents")
            self.assign(found[1], [second], "contents")
