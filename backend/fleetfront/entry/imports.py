"""Reads a sheet against what is stored, and stores its records in one transaction."""

import datetime
from dataclasses import dataclass
from functools import partial
from typing import Literal, NamedTuple, Self

from pydantic import BaseModel, Field, ValidationError
from sqlalchemy.orm import Session

from fleetfront.entry import address_book, day_records, members
from fleetfront.entry.records import checked
from fleetfront.errors import Invalid
from fleetfront.sheets import Book, Choices, Kind, Problem, Reading, read_sheet
from fleetfront.sheets.records.book import places_named
from fleetfront.store.days import day_file, members_of, touch_day
from fleetfront.store.matchings import forget_matching, recall_matching, remember_matching
from fleetfront.store.records import PLACE_KINDS, Record
from fleetfront.store.tables import DayRow
from fleetfront_solver.model.faults import Fault
from fleetfront_solver.model.limits import MAX_ORDERS, MAX_PLACES

Outcome = Literal["new", "updated", "unchanged"]
_FAULTS_LISTED = 200


class Pin(BaseModel):
    lat: float = Field(ge=-90, le=90)
    lon: float = Field(ge=-180, le=180)


class ImportChoices(Choices):
    pins: dict[str, Pin] = Field({}, description="Positions for places that have none, by id.")
    recall: bool = Field(True, description="Whether a remembered matching is used, and kept.")

    @classmethod
    def read(cls, text: str) -> Self:
        try:
            return cls.model_validate_json(text)
        except ValidationError as error:
            first = error.errors()[0]
            where = ".".join(["choices", *map(str, first["loc"])])
            raise Invalid(f"{where}: {first['msg']}.") from None


class Upload(NamedTuple):
    data: bytes
    kind: Kind
    day: DayRow | None
    choices: ImportChoices


class Imported(BaseModel):
    new: int
    updated: int
    unchanged: int
    set_aside: int
    new_clients: int


@dataclass
class Import:
    """A sheet that has been read, and what it was read against."""

    reading: Reading
    book: Book
    choices: ImportChoices

    def stored(self, record: Record) -> Record | None:
        sections = {"orders": self.book.orders, "vehicles": self.book.vehicles}
        return sections.get(self.reading.kind, self.book.places).get(record["id"])

    def outcome(self, record: Record) -> Outcome:
        stored = self.stored(record)
        return "new" if stored is None else "unchanged" if stored == record else "updated"

    def totals(self) -> Imported:
        outcomes = [self.outcome(record) for record in self.reading.records.values()]
        return Imported(
            new=outcomes.count("new"),
            updated=outcomes.count("updated"),
            unchanged=outcomes.count("unchanged"),
            set_aside=sum(bool(row.aside) for row in self.reading.table.rows),
            new_clients=len(self.reading.places.keys() - self.book.places.keys()),
        )


def read_import(session: Session, upload: Upload) -> Import:
    data, kind, day, choices = upload
    if kind == "orders" and day is None:
        raise Invalid("Orders belong to a day. Say which, with day_id.")
    book = _book(session, day if kind == "orders" else None)
    recall = partial(recall_matching, session, kind) if choices.recall else None
    reading = read_sheet(data, kind, choices, book, recall)
    _pin(reading, choices.pins)
    if kind == "orders":
        _check_size(reading, book)
    return Import(reading, book, choices)


def _book(session: Session, day: DayRow | None) -> Book:
    """The address book, with the day's own versions laid over it."""
    book = Book()
    data = day_file(session, day, matrix=False) if day else {}
    shared = (
        {} if day and day.demo else {k: address_book.all_records(session, k) for k in PLACE_KINDS}
    )
    for source in (shared, data):
        for kind in PLACE_KINDS:
            for place in source.get(kind, []):
                book.places[place["id"]], book.kinds[place["id"]] = place, kind
    vehicles = data.get("vehicles", []) if day else address_book.all_records(session, "vehicles")
    book.vehicles = {vehicle["id"]: vehicle for vehicle in vehicles}
    book.orders = {order["id"]: order for order in data.get("orders", [])}
    book.date = datetime.date.fromisoformat(day.date) if day and day.date else None
    return book


def _pin(reading: Reading, pins: dict[str, Pin]) -> None:
    for key, place in reading.places.items():
        if key in pins and place.get("lat") is None:
            reading.places[key] = place | pins[key].model_dump()
            reading.changed_places.add(key)
    for place in reading.records.values() if reading.kind in PLACE_KINDS else ():
        if place["id"] in pins and place.get("lat") is None:
            place.update(pins[place["id"]].model_dump())


def _check_size(reading: Reading, book: Book) -> None:
    orders = book.orders | {order["id"]: order for order in reading.records.values()}
    places = {key for order in orders.values() for key in places_named(order)}
    for what, count, most in (
        ("orders", len(orders), MAX_ORDERS),
        ("places", len(places), MAX_PLACES),
    ):
        if count > most:
            message = (
                f"The day would have {count:,} {what}; the limit is {most:,}. Split the sheet."
            )
            reading.problems.append(Problem(message, "error"))


def run_import(session: Session, upload: Upload) -> Imported:
    """Store every row that is not set aside, or, if one has an error, nothing."""
    _, kind, day, choices = upload
    job = read_import(session, upload)
    reading = job.reading
    if reading.errors:
        raise _refusal(reading)
    changed = [r for r in reading.records.values() if job.outcome(r) != "unchanged"]
    if kind == "orders" and day:
        _store_orders(session, day, job, changed)
    else:
        address_book.store_records(session, kind, changed)
    if kind == "vehicles" and day:
        _put_to_work(session, day, list(reading.records.values()))
    titles = reading.table.titles
    if choices.fields is not None:
        remember_matching(session, kind, titles, [column.field for column in reading.columns])
    elif not choices.recall:
        forget_matching(session, kind, titles)
    return job.totals()


def _refusal(reading: Reading) -> Invalid:
    errors = reading.errors
    faults = [
        Fault(*reading.whereabouts(e), e.message, "bad_cell") for e in errors[:_FAULTS_LISTED]
    ]
    message = f"Nothing was imported. Errors in the sheet: {len(errors):,}. First, {faults[0]}"
    return Invalid(message, code="sheet_errors", faults=faults)


def _store_orders(session: Session, day: DayRow, job: Import, orders: list[Record]) -> None:
    places = [
        place for key, place in job.reading.places.items() if key in job.reading.changed_places
    ]
    if not (orders or places):
        return
    touch_day(session, day.id)
    new = [checked("clients", place) for place in places if place["id"] not in job.book.places]
    if day.demo:
        members.join(session, day.id, "clients", [{"id": p["id"], "own": p} for p in new])
    else:
        address_book.store_records(session, "clients", new)
    day_records.store_orders(session, day, orders)
    members.join_places(session, day.id, orders)
    for kind in PLACE_KINDS:
        placed = [checked(kind, p) for p in places if job.book.kinds.get(p["id"]) == kind]
        day_records.put_records(session, day, kind, placed)
    members.release_places(session, day, filter(None, map(job.stored, orders)))


def _put_to_work(session: Session, day: DayRow, vehicles: list[Record]) -> None:
    working = {vehicle["id"] for vehicle in members_of(session, day.id, "vehicles")}
    if idle := [vehicle for vehicle in vehicles if vehicle["id"] not in working]:
        touch_day(session, day.id)
        members.join_vehicles(session, day.id, idle)
