"""Matching the places and vehicles of an incoming day against the address book."""

from collections.abc import Collection
from typing import Any, Literal

from pydantic import BaseModel
from sqlalchemy import ColumnElement, and_, insert, select, text, update
from sqlalchemy.orm import Session

from fleetfront.errors import Conflict
from fleetfront.store.base import batches
from fleetfront.store.records import BOOK, PLACE_KINDS, Record, RecordRow
from fleetfront.store.tables import DayMember
from fleetfront_solver.model.faults import Fault, quote
from fleetfront_solver.model.values import clock

OnConflict = Literal["keep", "update", "use_book", "refuse"]
_Known = dict[str, tuple[str, RecordRow]]  # id -> kind and row
_ABSENT = object()


class BookConflict(BaseModel):
    """A record whose id the address book has, with other values in these `fields`.

    The one field is "kind" when the book has another kind of place under that id.
    """

    kind: str
    id: str
    fields: list[str]
    message: str


def linked_to_book(kind: str, ids: Collection[str]) -> ColumnElement[bool]:
    """The members of any day that read these records from the book."""
    return and_(DayMember.kind == kind, DayMember.id.in_(ids), DayMember.own.is_(None))


def enrol(
    session: Session, day_id: int, data: dict[str, Any], on_conflict: OnConflict | None
) -> list[BookConflict]:
    """Make the places and vehicles of a day file members of a day. New ones join the book."""
    conflicts: list[BookConflict] = []
    if on_conflict is not None and session.get_bind().dialect.name == "postgresql":
        # Two uploads must not both find an id free. SQLite has one writer at a time anyway.
        session.execute(text(f"LOCK TABLE {', '.join(BOOK)} IN SHARE ROW EXCLUSIVE MODE"))
    for kind in BOOK:
        records = data.get(kind) or []
        own = {record["id"] for record in records}
        if on_conflict is not None:
            found, own = _merge(session, kind, records, on_conflict)
            conflicts += found
        members = [
            {"day_id": day_id, "kind": kind, "id": record["id"], "position": position}
            | {"own": record if record["id"] in own else None}
            for position, record in enumerate(records)
        ]
        _insert(session, DayMember, members)
    if conflicts and on_conflict == "refuse":
        raise _refusal(conflicts)
    return conflicts


def _merge(
    session: Session, kind: str, records: list[Record], on_conflict: OnConflict
) -> tuple[list[BookConflict], set[str]]:
    """Add the new records. Gives the conflicts, and the ids that the day keeps to itself."""
    table = BOOK[kind]
    known = _look_up(session, kind, [record["id"] for record in records])
    _insert(session, table, [table.values_of(r) for r in records if r["id"] not in known])
    conflicts, own = [], set()
    for record in (record for record in records if record["id"] in known):
        known_kind, row = known[record["id"]]
        if known_kind == kind:
            fields, message = _differences(row.to_record(), record)
        else:
            fields, message = ["kind"], f"The book has a {known_kind[:-1]} with this id."
        if not fields:
            continue
        conflicts.append(BookConflict(kind=kind, id=row.id, fields=fields, message=message))
        if known_kind != kind or on_conflict in ("keep", "refuse"):
            own.add(row.id)
        elif on_conflict == "update":
            _supersede(session, kind, row, record)
    return conflicts, own


def _look_up(session: Session, kind: str, ids: list[str]) -> _Known:
    """The book's records with these ids. Places of all kinds share one set of ids."""
    return {
        row.id: (other, row)
        for other in (PLACE_KINDS if kind in PLACE_KINDS else [kind])
        for some in batches(ids)
        for row in session.scalars(select(BOOK[other]).where(BOOK[other].id.in_(some)))
    }


def _differences(book: Record, day: Record) -> tuple[list[str], str]:
    """The keys whose values differ, and those values in words."""
    keys = [key for key in book | day if book.get(key, _ABSENT) != day.get(key, _ABSENT)]
    return keys, " ".join(
        f"For {key}, the book has {_in_words(book, key)} and this day {_in_words(day, key)}."
        for key in keys
    )


def _in_words(record: Record, key: str) -> str:
    if record.get(key) in (None, []):
        return "none"
    if key not in ("windows", "shift"):
        return quote(record[key])
    windows = record[key] if key == "windows" else [record[key]]
    return ", ".join(f"{clock(opens)} to {clock(closes)}" for opens, closes in windows)


def _supersede(session: Session, kind: str, row: RecordRow, record: Record) -> None:
    """Replace a record of the book. The days that used it keep it as it was."""
    earlier = update(DayMember).where(linked_to_book(kind, [row.id])).values(own=row.to_record())
    session.execute(earlier, execution_options={"synchronize_session": False})
    row.assign(record)


def _insert(session: Session, table: type[Any], rows: list[dict[str, Any]]) -> None:
    if rows:
        session.execute(insert(table).execution_options(render_nulls=True), rows)


def _refusal(conflicts: list[BookConflict]) -> Conflict:
    faults = [
        Fault(f"{c.kind[:-1]} {c.id}", ", ".join(c.fields), c.message, "conflict")
        for c in conflicts
    ]
    message = (
        f"The address book has other values for {len(conflicts)} of this day's records, first "
        f"{faults[0].record}. Send it again with on_conflict=keep, update or use_book."
    )
    return Conflict(message, code="address_book_conflict", faults=faults)
