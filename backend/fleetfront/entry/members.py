"""Which places and vehicles a day uses. Places follow from the records that name them."""

from collections.abc import Collection, Iterable

from sqlalchemy import delete, func, insert, select
from sqlalchemy.orm import Session

from fleetfront.sheets.records.book import places_named
from fleetfront.store.base import batches
from fleetfront.store.days import members_of
from fleetfront.store.records import BOOK, PLACE_KINDS, OrderRow, Record
from fleetfront.store.tables import DayMember, DayRow


def book_kinds(session: Session, ids: Collection[str]) -> dict[str, str]:
    """The kind of each of these places that the address book has."""
    return {
        key: kind
        for kind in PLACE_KINDS
        for some in batches(list(ids))
        for key in session.scalars(select(BOOK[kind].id).where(BOOK[kind].id.in_(some)))
    }


def day_kinds(session: Session, day_id: int) -> dict[str, str]:
    """The kind of each place of a day."""
    query = select(DayMember.id, DayMember.kind).where(
        DayMember.day_id == day_id, DayMember.kind.in_(PLACE_KINDS)
    )
    return {member.id: member.kind for member in session.execute(query)}


def join(session: Session, day_id: int, kind: str, members: list[Record]) -> None:
    """Add members after the last. Each has an `id`, and may have `own` or `overrides`."""
    last = session.scalar(
        select(func.max(DayMember.position)).where(
            DayMember.day_id == day_id, DayMember.kind == kind
        )
    )
    first = 0 if last is None else last + 1
    rows = [
        {"day_id": day_id, "kind": kind, "position": position, "own": None, "overrides": None}
        | member
        for position, member in enumerate(members, first)
    ]
    if rows:
        session.execute(insert(DayMember).execution_options(render_nulls=True), rows)


def join_places(session: Session, day_id: int, records: Iterable[Record]) -> None:
    """Bring the places that these records name from the address book into the day."""
    present = day_kinds(session, day_id)
    named = {key: None for record in records for key in places_named(record) if key not in present}
    kinds = book_kinds(session, named)
    for kind in PLACE_KINDS:
        join(session, day_id, kind, [{"id": key} for key in named if kinds.get(key) == kind])


def join_vehicles(session: Session, day_id: int, vehicles: list[Record]) -> None:
    """Put vehicles of the address book to work. A fixed beginning belongs to one day only."""
    members = [
        {"id": vehicle["id"], "overrides": {"fixed": None} if "fixed" in vehicle else None}
        for vehicle in vehicles
    ]
    join(session, day_id, "vehicles", members)
    join_places(session, day_id, (vehicle | {"fixed": None} for vehicle in vehicles))


def users_of_places(session: Session, day: DayRow) -> list[tuple[str, Record]]:
    """Each record of the day that can name a place, with its section."""
    orders = select(OrderRow.id, OrderRow.from_, OrderRow.to).where(OrderRow.day_id == day.id)
    return [
        *(("orders", {"id": key, "from": a, "to": b}) for key, a, b in session.execute(orders)),
        *(("vehicles", vehicle) for vehicle in members_of(session, day.id, "vehicles")),
        *(("stock", entry) for entry in day.stock),
    ]


def release_places(session: Session, day: DayRow, former: Iterable[Record]) -> None:
    """Take out of the day the book's places that only these changed or deleted records named."""
    unused = {key for record in former for key in places_named(record)}
    if unused:
        unused -= {key for _, user in users_of_places(session, day) for key in places_named(user)}
    for some in batches(list(unused)):
        session.execute(
            delete(DayMember).where(
                DayMember.day_id == day.id,
                DayMember.kind.in_(PLACE_KINDS),
                DayMember.id.in_(some),
                DayMember.own.is_(None),
            )
        )
