"""Edits of one day's orders, stock, vehicles and places. Each marks its plans out of date."""

from sqlalchemy import delete, func, insert, select
from sqlalchemy.orm import Session

from fleetfront.entry import address_book, members
from fleetfront.entry.records import checked, fault, key_of, label, missing, taken
from fleetfront.errors import Conflict, TooLarge
from fleetfront.sheets.records.book import places_named
from fleetfront.store.base import batches
from fleetfront.store.days import members_of, touch_day
from fleetfront.store.paging import Page, Paging, page_of
from fleetfront.store.records import BOOK, PLACE_KINDS, OrderRow, Record
from fleetfront.store.tables import DayMember, DayRow
from fleetfront_solver.model.day import Vehicle
from fleetfront_solver.model.faults import quote
from fleetfront_solver.model.limits import MAX_ORDERS


def list_records(session: Session, day: DayRow, section: str, paging: Paging) -> Page[Record]:
    if section == "orders":
        query = select(OrderRow).where(OrderRow.day_id == day.id).order_by(OrderRow.position)
        return page_of(session, query, paging, OrderRow.to_record)
    records = day.stock if section == "stock" else members_of(session, day.id, section)
    items = records[paging.offset : paging.offset + paging.limit]
    return Page(items=items, total=len(records), **paging._asdict())


def find_records(session: Session, day: DayRow, section: str, keys: list[str]) -> dict[str, Record]:
    """Those of these records that the day has, as it sees them."""
    if section == "orders":
        return {key: row.to_record() for key, row in _order_rows(session, day, keys).items()}
    if section == "stock":
        wanted = set(keys)
        return {entry["place"]: entry for entry in day.stock if entry["place"] in wanted}
    usual = address_book.find_rows(session, section, keys)
    return {
        key: (member.own or usual[key].to_record()) | (member.overrides or {})
        for key, member in _members(session, day, section, keys).items()
    }


def get_record(session: Session, day: DayRow, section: str, key: str) -> Record:
    record = find_records(session, day, section, [key]).get(key)
    if record is None:
        raise missing(section, key)
    return record


def add_record(session: Session, day: DayRow, section: str, record: Record) -> Record:
    key = key_of(section, checked(section, record))
    shared = section in BOOK and not day.demo and session.get(BOOK[section], key) is not None
    if shared or find_records(session, day, section, [key]):
        raise taken(section, key)
    return put_record(session, day, section, key, record)


def put_record(session: Session, day: DayRow, section: str, key: str, record: Record) -> Record:
    """Add a record to the day, or replace it."""
    record = checked(section, record, key)
    put_records(session, day, section, [record])
    return record


def put_records(session: Session, day: DayRow, section: str, records: list[Record]) -> None:
    """Add or replace checked records."""
    former = find_records(session, day, section, [key_of(section, record) for record in records])
    changed = [record for record in records if former.get(key_of(section, record)) != record]
    if not changed:
        return
    touch_day(session, day.id)
    _check_references(session, day, section, changed)
    if section == "orders":
        store_orders(session, day, changed)
    elif section == "stock":
        day.stock = list({entry["place"]: entry for entry in [*day.stock, *changed]}.values())
    else:
        _put_members(session, day, section, changed)
    members.join_places(session, day.id, changed)
    still_named = {place for record in records for place in places_named(record)}
    members.release_places(
        session,
        day,
        [old for old in former.values() if not still_named.issuperset(places_named(old))],
    )


def _order_rows(session: Session, day: DayRow, keys: list[str]) -> dict[str, OrderRow]:
    of_day = select(OrderRow).where(OrderRow.day_id == day.id)
    return {
        row.id: row
        for ids in batches(keys)
        for row in session.scalars(of_day.where(OrderRow.id.in_(ids)))
    }


def store_orders(session: Session, day: DayRow, orders: list[Record]) -> None:
    """Replace the day's orders that have these ids, and add the others at the end."""
    rows = _order_rows(session, day, [order["id"] for order in orders])
    new = [order for order in orders if order["id"] not in rows]
    count, last = session.execute(
        select(func.count(), func.max(OrderRow.position)).where(OrderRow.day_id == day.id)
    ).one()
    if count + len(new) > MAX_ORDERS:
        raise TooLarge(f"A day can have {MAX_ORDERS:,} orders at most. Split the day.")
    for order in orders:
        if order["id"] in rows:
            rows[order["id"]].assign(order)
    values = [
        OrderRow.values_of(order) | {"day_id": day.id, "position": position}
        for position, order in enumerate(new, last + 1 if count else 0)
    ]
    if values:
        session.execute(insert(OrderRow).execution_options(render_nulls=True), values)


def _members(session: Session, day: DayRow, kind: str, keys: list[str]) -> dict[str, DayMember]:
    of_day = select(DayMember).where(DayMember.day_id == day.id, DayMember.kind == kind)
    return {
        row.id: row
        for ids in batches(keys)
        for row in session.scalars(of_day.where(DayMember.id.in_(ids)))
    }


def _put_members(session: Session, day: DayRow, kind: str, records: list[Record]) -> None:
    """A change of a place is a change of the address book; that of a vehicle holds for the day."""
    present = _members(session, day, kind, [record["id"] for record in records])
    for_book = []
    for record in records:
        member = present.get(record["id"]) or _enlist(session, day, kind, record)
        if member.own is not None:
            member.own, member.overrides = record, None
        elif kind == "vehicles":
            usual = address_book.get_row(session, kind, record["id"]).to_record()
            member.overrides = _overrides(usual, record) or None
        else:
            for_book.append(record)
    address_book.store_records(session, kind, for_book)


def _overrides(usual: Record, vehicle: Record) -> Record:
    """A null stands for an absent key, except for `end`, whose absence means the start."""
    absent = dict.fromkeys(usual) | ({"end": vehicle["start"]} if "end" in usual else {})
    return {k: v for k, v in (absent | vehicle).items() if k not in usual or usual[k] != v}


def _enlist(session: Session, day: DayRow, kind: str, record: Record) -> DayMember:
    """Make a record a member. A new one joins the address book too, if other days can use it."""
    key = record["id"]
    if kind in PLACE_KINDS and (other := members.day_kinds(session, day.id).get(key)):
        raise taken(other, key)
    lasting = {field: value for field, value in record.items() if field != "fixed"}
    depots = places_named(lasting)
    own = bool(day.demo) or len(members.book_kinds(session, depots)) < len(depots)
    if not own and session.get(BOOK[kind], key) is None:
        address_book.add_record(session, kind, lasting)
    members.join(session, day.id, kind, [{"id": key, "own": record if own else None}])
    return session.get_one(DayMember, {"day_id": day.id, "kind": kind, "id": key})


def _check_references(session: Session, day: DayRow, section: str, records: list[Record]) -> None:
    named = {place for record in records for place in places_named(record)}
    kinds = members.book_kinds(session, named) | members.day_kinds(session, day.id)
    fleet = _fleet(session, day) if any("vehicle" in record for record in records) else set()
    for record in records:
        _check_places(section, record, kinds)
        if section == "orders":
            _check_order(record, kinds.get(record.get("from", ""), "depots") == "depots", fleet)


def _check_places(section: str, record: Record, kinds: dict[str, str]) -> None:
    for place in places_named(record):
        field = next((k for k in ("from", "start", "end", "place") if record.get(k) == place), None)
        wanted = "depot" if field in ("start", "end") else "place"
        if place not in kinds or (wanted == "depot" and kinds[place] != "depots"):
            message = f"{quote(place)} is not a known {wanted}. Add it to the address book first."
            field = field or ("to" if section == "orders" else "fixed")
            raise fault(section, record, field, message, "unknown_id")


def _check_order(order: Record, from_depot: bool, fleet: set[str]) -> None:
    vehicle = order.get("vehicle")
    clashes = (
        (
            from_depot and "to" not in order,
            "to",
            "Say where it goes, or whom it is collected from.",
        ),
        (not from_depot and "ready" in order, "ready", "Only an order loaded at a depot has one."),
        ("to" not in order and "due" in order, "due", "A collection has no delivery to be due."),
        (
            vehicle and vehicle not in fleet,
            "vehicle",
            f"{quote(vehicle)} does not work on this day.",
        ),
    )
    for holds, field, message in clashes:
        if holds:
            raise fault("orders", order, field, message, "contradiction")


def _singles(vehicle: Record) -> list[str]:
    return [single.id for single in Vehicle.model_validate(vehicle).singles()]


def _fleet(session: Session, day: DayRow) -> set[str]:
    return {key for vehicle in members_of(session, day.id, "vehicles") for key in _singles(vehicle)}


def delete_record(session: Session, day: DayRow, section: str, key: str) -> None:
    """Take a record out of the day. A place or vehicle stays in the address book."""
    record = get_record(session, day, section, key)
    if uses := _uses(session, day, section, record):
        raise Conflict(f"{uses}, so {label(section, key)} stays in the day.", code="in_use")
    touch_day(session, day.id)
    if section == "stock":
        day.stock = [entry for entry in day.stock if entry["place"] != key]
    elif section == "orders":
        session.execute(delete(OrderRow).where(OrderRow.day_id == day.id, OrderRow.id == key))
    else:
        session.delete(_members(session, day, section, [key])[key])
    members.release_places(session, day, [record])


def delete_orders(session: Session, day: DayRow) -> None:
    """Empty the day of its orders."""
    orders = [record for kind, record in members.users_of_places(session, day) if kind == "orders"]
    if uses := _fixed_in(session, day, {order["id"] for order in orders}):
        raise Conflict(f"{uses}. Remove that first.", code="in_use")
    touch_day(session, day.id)
    session.execute(delete(OrderRow).where(OrderRow.day_id == day.id))
    members.release_places(session, day, orders)


def _uses(session: Session, day: DayRow, section: str, record: Record) -> str:
    if section in PLACE_KINDS:
        return address_book.describe_uses(session, day, record["id"])
    if section == "orders":
        return _fixed_in(session, day, {record["id"]})
    if section == "vehicles":
        bound = select(OrderRow.id).where(
            OrderRow.day_id == day.id, OrderRow.vehicle.in_(_singles(record))
        )
        if order := session.scalar(bound.order_by(OrderRow.position).limit(1)):
            return f"Order {order} must go with it"
    return ""


def _fixed_in(session: Session, day: DayRow, orders: set[str]) -> str:
    for vehicle in members_of(session, day.id, "vehicles"):
        for stop in (vehicle.get("fixed") or {}).get("stops", []):
            if stop.get("order") in orders:
                return f"The fixed beginning of vehicle {vehicle['id']} has order {stop['order']}"
    return ""
