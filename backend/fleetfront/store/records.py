"""The address book and the orders: tables whose rows are records of the day file."""

from collections.abc import Sequence
from functools import cache
from typing import Any, ClassVar, Self

from sqlalchemy import ForeignKey, inspect
from sqlalchemy.orm import InstrumentedAttribute, Mapped, mapped_column

from fleetfront.store.base import Base, Json

Record = dict[str, Any]


class RecordRow(Base):
    """A column for each key of a record. Whatever has no column is kept in `extra`."""

    __abstract__ = True
    _bookkeeping: ClassVar[tuple[str, ...]] = ("extra", "day_id", "position")
    _meaningful_nulls: ClassVar[tuple[str, ...]] = ()

    id: Mapped[str] = mapped_column(primary_key=True, sort_order=-1)
    name: Mapped[str | None] = mapped_column(sort_order=-1)
    extra: Mapped[dict[str, Any] | None]

    @classmethod
    @cache
    def attributes(cls) -> dict[str, str]:
        """The attribute that holds each key. They differ where the key is a Python keyword."""
        names = (attribute.key for attribute in inspect(cls).column_attrs)
        return {name.rstrip("_"): name for name in names if name not in cls._bookkeeping}

    @classmethod
    def values_of(cls, record: Record) -> dict[str, Any]:
        """The value of every attribute, in the form that bulk inserts take."""
        attributes = cls.attributes()
        extra = {
            key: value
            for key, value in record.items()
            if (key in cls._meaningful_nulls if value is None else key not in attributes)
        }
        values = {name: record.get(key) for key, name in attributes.items()}
        return values | {"extra": extra or None}

    @classmethod
    def from_record(cls, record: Record, **bookkeeping: int) -> Self:
        return cls(**cls.values_of(record), **bookkeeping)

    def assign(self, record: Record) -> None:
        """Replace the whole record."""
        for name, value in self.values_of(record).items():
            setattr(self, name, value)

    def to_record(self) -> Record:
        return self.record_of([getattr(self, column.key) for column in self.record_columns()])

    @classmethod
    @cache
    def record_columns(cls) -> list[InstrumentedAttribute[Any]]:
        """What to select for `record_of`. Many records are read far faster so than as objects."""
        return [cls.extra, *(getattr(cls, name) for name in cls.attributes().values())]

    @classmethod
    def record_of(cls, columns: Sequence[Any]) -> Record:
        extra, *values = columns
        record = {
            key: int(value) if type(value) is float and value.is_integer() else value
            for key, value in zip(cls.attributes(), values, strict=True)
            if value is not None
        }
        return {"id": record["id"]} | record | (extra or {})


class PlaceRow(RecordRow):
    __abstract__ = True

    address: Mapped[str | None]
    lat: Mapped[float | None]
    lon: Mapped[float | None]
    x: Mapped[float | None]
    y: Mapped[float | None]
    phone: Mapped[str | None]
    notes: Mapped[str | None]


class DepotRow(PlaceRow):
    __tablename__ = "depots"

    window: Mapped[list[Any] | None]


class VisitedRow(PlaceRow):
    __abstract__ = True

    windows: Mapped[list[Any] | None]
    parking: Mapped[float | None]


class ClientRow(VisitedRow):
    __tablename__ = "clients"


class LockerRow(VisitedRow):
    __tablename__ = "lockers"

    free: Mapped[dict[str, Any] | None]


class VehicleRow(RecordRow):
    __tablename__ = "vehicles"
    _meaningful_nulls = ("start", "end")

    count: Mapped[int | None]
    start: Mapped[str | None]
    end: Mapped[str | None]
    capacity: Mapped[Any] = mapped_column(nullable=True)
    shift: Mapped[list[Any] | None]
    max_duration: Mapped[float | None]
    skills: Mapped[list[str] | None]
    fixed_cost: Mapped[float | None]
    cost_per_km: Mapped[float | None]
    cost_per_hour: Mapped[float | None]
    break_: Mapped[dict[str, Any] | None] = mapped_column("break", Json)
    max_trips: Mapped[int | None]
    reload_time: Mapped[float | None]
    fixed: Mapped[dict[str, Any] | None]


class OrderRow(RecordRow):
    """An order belongs to one day, where `position` keeps the order of the file."""

    __tablename__ = "orders"

    day_id: Mapped[int] = mapped_column(
        ForeignKey("days.id", ondelete="CASCADE"), primary_key=True, sort_order=-2
    )
    position: Mapped[int]
    from_: Mapped[str | None] = mapped_column("from")
    to: Mapped[Any] = mapped_column(nullable=True)
    size: Mapped[Any] = mapped_column(nullable=True)
    service: Mapped[float | None]
    windows: Mapped[list[Any] | None]
    pickup_service: Mapped[float | None]
    pickup_windows: Mapped[list[Any] | None]
    ready: Mapped[Any] = mapped_column(nullable=True)
    due: Mapped[Any] = mapped_column(nullable=True)
    priority: Mapped[float | None]
    optional: Mapped[bool | None]
    reward: Mapped[float | None]
    skills: Mapped[list[str] | None]
    compartment: Mapped[str | None]
    vehicle: Mapped[str | None]
    phone: Mapped[str | None]
    notes: Mapped[str | None]


PLACE_KINDS = ("depots", "clients", "lockers")
BOOK: dict[str, type[RecordRow]] = {
    "depots": DepotRow,
    "clients": ClientRow,
    "lockers": LockerRow,
    "vehicles": VehicleRow,
}
