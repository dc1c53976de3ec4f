"""New days, copies of days, and their names and dates."""

import datetime
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy import insert, literal, select
from sqlalchemy.orm import Session

from fleetfront.entry import address_book, day_records, members
from fleetfront.store.days import members_of, save_day, touch_day
from fleetfront.store.records import OrderRow
from fleetfront.store.tables import DayMember, DayRow
from fleetfront_solver.model.values import Text

_REUSABLE_SOURCES = ("estimate", "streets", "osrm")


class DayHeading(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: Annotated[Text, Field(max_length=200)] | None = None
    date: datetime.date | None = None

    def columns(self) -> dict[str, str | None]:
        return {"name": self.name or None, "date": self.date.isoformat() if self.date else None}


class DayCopy(DayHeading):
    orders: bool = Field(True, description="Whether its orders and stock are copied too.")


def new_day(session: Session, heading: DayHeading) -> DayRow:
    """A day without orders, on which every vehicle works, and which travels as the last one did."""
    last = session.scalar(
        select(DayRow).where(DayRow.demo.is_(None)).order_by(DayRow.id.desc()).limit(1)
    )
    travel = {"travel": {"source": "estimate"}}
    if last and last.travel.get("source") in _REUSABLE_SOURCES:
        travel = {"travel": last.travel}
    day, _ = save_day(session, {**heading.columns(), **travel})
    members.join_vehicles(session, day.id, address_book.all_records(session, "vehicles"))
    return day


def copy_day(session: Session, source: DayRow, copy: DayCopy) -> DayRow:
    """The same day again, without its plans and without the fixed beginnings of its routes."""
    day = DayRow(
        **copy.columns(),
        travel=source.travel,
        matrix=source.matrix,
        traffic=source.traffic,
        stock=source.stock,
        extra=source.extra,
    )
    session.add(day)
    session.flush()
    for table in (DayMember, OrderRow):
        columns = [column for column in table.__table__.columns if column.name != "day_id"]
        rows = select(literal(day.id), *columns).where(table.day_id == source.id)
        session.execute(insert(table).from_select(["day_id", *(c.name for c in columns)], rows))
    for vehicle in members_of(session, day.id, "vehicles"):
        if vehicle.get("fixed"):
            day_records.put_record(
                session, day, "vehicles", vehicle["id"], vehicle | {"fixed": None}
            )
    if not copy.orders:
        stock, day.stock = day.stock, []
        day_records.delete_orders(session, day)
        members.release_places(session, day, stock)
    return day


def rename_day(session: Session, day: DayRow, heading: DayHeading) -> None:
    """Roadmaps carry the date, so a new date makes the plans out of date. A new name does not."""
    date = day.date
    for key in heading.model_fields_set:
        setattr(day, key, heading.columns()[key])
    if day.date != date:
        touch_day(session, day.id)
