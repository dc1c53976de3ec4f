"""Days: taking a day file apart into rows, and putting it together again."""

from collections.abc import Collection
from typing import Any

from sqlalchemy import ColumnElement, and_, bindparam, delete, insert, select, update
from sqlalchemy.orm import Session

from fleetfront.errors import Conflict, NotFound
from fleetfront.store.base import batches, now
from fleetfront.store.book import BookConflict, OnConflict, enrol, linked_to_book
from fleetfront.store.records import BOOK, OrderRow, Record
from fleetfront.store.tables import DayMember, DayRow, RunRow

_MATRIX_KEYS = ("places", "minutes", "km")
_STORED_KEYS = {"name", "date", "orders", "stock", "travel", "traffic", *BOOK}
_ORDERS = (
    select(*OrderRow.record_columns())
    .where(OrderRow.day_id == bindparam("day_id"))
    .order_by(OrderRow.position)
)
_MEMBERS = {
    kind: select(DayMember.own, DayMember.overrides, *table.record_columns())
    .outerjoin(table, and_(table.id == DayMember.id, DayMember.own.is_(None)))
    .where(DayMember.day_id == bindparam("day_id"), DayMember.kind == kind)
    .order_by(DayMember.position)
    for kind, table in BOOK.items()
}


def get_day(session: Session, day_id: int) -> DayRow:
    day = session.get(DayRow, day_id)
    if day is None:
        raise NotFound(f"There is no day {day_id}.")
    return day


def day_file(session: Session, day: DayRow, *, matrix: bool = True) -> dict[str, Any]:
    """The day as it stands. It is not checked: a day that is being entered may be incomplete."""
    orders = session.execute(_ORDERS, {"day_id": day.id}).all()
    data = {
        "name": day.name,
        "date": day.date,
        **{kind: members_of(session, day.id, kind) for kind in BOOK},
        "orders": [OrderRow.record_of(order) for order in orders],
        "stock": day.stock,
        "travel": day.travel | ((matrix and day.matrix) or {}),
        "traffic": day.traffic,
    }
    return {key: value for key, value in data.items() if value} | (day.extra or {})


def members_of(session: Session, day_id: int, kind: str) -> list[Record]:
    """A day's depots, clients, lockers or vehicles, as that day sees them."""
    rows = session.execute(_MEMBERS[kind], {"day_id": day_id}).all()
    return [
        (own or BOOK[kind].record_of(in_book)) | (overrides or {})
        for own, overrides, *in_book in rows
    ]


def save_day(
    session: Session,
    data: dict[str, Any],
    on_conflict: OnConflict | None = "keep",
    day: DayRow | None = None,
) -> tuple[DayRow, list[BookConflict]]:
    """Store a day file, as `Day.to_json` writes it, as a new day or in place of `day`.

    With `on_conflict` None the day stays apart from the address book, as the demos do.
    """
    if day is None:
        day = DayRow()
        session.add(day)
    else:
        touch_day(session, day.id)
        session.execute(delete(DayMember).where(DayMember.day_id == day.id))
        session.execute(delete(OrderRow).where(OrderRow.day_id == day.id))
    day.name, day.date = data.get("name"), data.get("date")
    day.stock, day.traffic = data.get("stock") or [], data.get("traffic") or []
    day.travel, day.matrix = split_travel(data.get("travel") or {})
    day.extra = {key: value for key, value in data.items() if key not in _STORED_KEYS} or None
    session.flush()
    orders = [
        OrderRow.values_of(order) | {"day_id": day.id, "position": position}
        for position, order in enumerate(data.get("orders") or [])
    ]
    if orders:
        session.execute(insert(OrderRow).execution_options(render_nulls=True), orders)
    return day, enrol(session, day.id, data, on_conflict)


def split_travel(travel: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any] | None]:
    """A day's `travel` as its few settings and its matrix, which is read only when needed."""
    matrix = {key: value for key, value in travel.items() if key in _MATRIX_KEYS}
    return {key: value for key, value in travel.items() if key not in matrix}, matrix or None


def delete_day(session: Session, day: DayRow) -> None:
    """Delete a day with its orders and runs. The address book stays."""
    if session.scalar(select(RunRow.id).where(RunRow.day_id == day.id, RunRow.protected).limit(1)):
        raise Conflict(f"Day {day.id} has a published plan, so it is kept.", code="published")
    session.execute(delete(DayRow).where(DayRow.id == day.id))


def find_demo(session: Session, key: str) -> int | None:
    """The id of the day that was opened from this demo."""
    return session.scalar(select(DayRow.id).where(DayRow.demo == key).order_by(DayRow.id).limit(1))


def touch_day(session: Session, day_id: int) -> None:
    """Note an edit, which marks the day's earlier plans out of date."""
    _touch(session, DayRow.id == day_id)


def days_using(session: Session, kind: str, record_id: str) -> list[DayRow]:
    """The days that read this record from the address book."""
    query = select(DayRow).where(_uses(kind, [record_id])).order_by(DayRow.id)
    return list(session.scalars(query))


def touch_days_using(session: Session, kind: str, ids: Collection[str]) -> None:
    """Note an edit of these records of the address book."""
    for some in batches(list(ids)):
        _touch(session, _uses(kind, some))


def _uses(kind: str, ids: Collection[str]) -> ColumnElement[bool]:
    return DayRow.id.in_(select(DayMember.day_id).where(linked_to_book(kind, ids)))


def _touch(session: Session, which: ColumnElement[bool]) -> None:
    session.execute(
        update(DayRow).where(which).values(revision=DayRow.revision + 1, updated_at=now())
    )
