"""Depots, clients, lockers and vehicles that all days can draw on."""

from collections import defaultdict

from sqlalchemy import insert, or_, select, update
from sqlalchemy.orm import Session

from fleetfront.entry import members
from fleetfront.entry.records import checked, fault, label, missing, taken
from fleetfront.errors import Conflict
from fleetfront.sheets.problems import some
from fleetfront.sheets.records.book import places_named
from fleetfront.store.base import batches
from fleetfront.store.book import linked_to_book
from fleetfront.store.days import days_using, touch_days_using
from fleetfront.store.paging import Page, Paging, page_of
from fleetfront.store.records import BOOK, PLACE_KINDS, Record, RecordRow, VehicleRow
from fleetfront.store.tables import DayMember, DayRow
from fleetfront_solver.model.faults import Fault, quote

_DAYS_EXPLAINED = 10


def list_records(session: Session, kind: str, search: str, paging: Paging) -> Page[Record]:
    table = BOOK[kind]
    query = select(table).order_by(table.id)
    if search:
        texts = [getattr(table, key) for key in ("id", "name", "address") if hasattr(table, key)]
        query = query.where(or_(*(text.icontains(search, autoescape=True) for text in texts)))
    return page_of(session, query, paging, table.to_record)


def all_records(session: Session, kind: str) -> list[Record]:
    return [row.to_record() for row in session.scalars(select(BOOK[kind]).order_by(BOOK[kind].id))]


def find_rows(session: Session, kind: str, keys: list[str]) -> dict[str, RecordRow]:
    table = BOOK[kind]
    return {
        row.id: row
        for ids in batches(keys)
        for row in session.scalars(select(table).where(table.id.in_(ids)))
    }


def get_row(session: Session, kind: str, key: str) -> RecordRow:
    row = session.get(BOOK[kind], key)
    if row is None:
        raise missing(kind, key)
    return row


def add_record(session: Session, kind: str, record: Record) -> Record:
    record = checked(kind, record)
    key = record["id"]
    if kind in PLACE_KINDS and (other := members.book_kinds(session, [key]).get(key)):
        raise taken(other, key)
    if session.get(BOOK[kind], key):
        raise taken(kind, key)
    _check_depots(session, kind, record)
    store_records(session, kind, [record])
    return record


def replace_record(session: Session, kind: str, key: str, record: Record) -> Record:
    get_row(session, kind, key)
    return replace_records(session, kind, [checked(kind, record, key)])[0]


def replace_records(session: Session, kind: str, records: list[Record]) -> list[Record]:
    records = [checked(kind, record) for record in records]
    stored = find_rows(session, kind, [record["id"] for record in records])
    for record in records:
        if record["id"] not in stored:
            raise missing(kind, record["id"])
        _check_depots(session, kind, record)
    store_records(session, kind, records)
    return records


def _check_depots(session: Session, kind: str, record: Record) -> None:
    for end in ("start", "end"):
        if record.get(end) and not session.get(BOOK["depots"], record[end]):
            message = f"{quote(record[end])} is not a depot of the address book. Add it first."
            raise fault(kind, record, end, message, "unknown_id")


def store_records(session: Session, kind: str, records: list[Record]) -> None:
    """Add or replace checked records. Days that use a changed one get out-of-date plans."""
    table = BOOK[kind]
    rows = find_rows(session, kind, [record["id"] for record in records])
    if new := [table.values_of(record) for record in records if record["id"] not in rows]:
        session.execute(insert(table).execution_options(render_nulls=True), new)
    changed = [r for r in records if r["id"] in rows and rows[r["id"]].to_record() != r]
    for record in changed:
        rows[record["id"]].assign(record)
    touch_days_using(session, kind, [record["id"] for record in changed])
    for vehicle in changed if kind == "vehicles" else []:
        for day in days_using(session, kind, vehicle["id"]):
            members.join_places(session, day.id, [vehicle])


def delete_record(session: Session, kind: str, key: str, leave_copies: bool) -> None:
    """Delete a record that nothing uses, or, with `leave_copies`, that only days use."""
    row = get_row(session, kind, key)
    if kind == "depots":
        based = select(VehicleRow.id).where(or_(VehicleRow.start == key, VehicleRow.end == key))
        if vehicles := list(session.scalars(based.order_by(VehicleRow.id))):
            raise Conflict(
                f"These vehicles start or end at {label(kind, key)}: {some(vehicles)}. Give them "
                "another depot, or delete them first.",
                code="used_by_vehicles",
            )
    days = days_using(session, kind, key)
    if days and not leave_copies:
        uses = [_use(session, day, kind, key) for day in reversed(days[-_DAYS_EXPLAINED:])]
        message = (
            f"{len(days):,} {'day uses' if len(days) == 1 else 'days use'} {label(kind, key)}."
        )
        raise Conflict(message, code="used_by_days", faults=uses)
    copy = update(DayMember).where(linked_to_book(kind, [key])).values(own=row.to_record())
    session.execute(copy, execution_options={"synchronize_session": False})
    session.delete(row)


def _use(session: Session, day: DayRow, kind: str, key: str) -> Fault:
    name = day.name or day.date or f"Day {day.id}"
    how = "It works that day" if kind == "vehicles" else describe_uses(session, day, key)
    return Fault(name, "", f"{how or 'It is one of the places of that day'}.", "in_use")


def describe_uses(session: Session, day: DayRow, place: str) -> str:
    """The records of a day that name a place, as in "Used by orders A1, A2"; empty if none."""
    users = defaultdict(list)
    for section, record in members.users_of_places(session, day):
        if place in places_named(record):
            users[section].append(record.get("id", place))
    parts = [
        label(section, keys[0]) if len(keys) == 1 else f"{section} {some(keys)}"
        for section, keys in users.items()
    ]
    return f"Used by {'; '.join(parts)}" if parts else ""
