"""Locks, published versions, drivers' links and what drivers report."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy import ForeignKey, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, MappedColumn, mapped_column, relationship

from fleetfront.store.base import NEVER_REUSE_IDS, Base, now
from fleetfront.store.tables import PlanRow

TapStatus = Literal["done", "failed", "open"]


def _day_key() -> MappedColumn[int]:
    return mapped_column(ForeignKey("days.id", ondelete="CASCADE"), primary_key=True)


class OrderLockRow(Base):
    """An order that the day's next runs must leave on one vehicle."""

    __tablename__ = "order_locks"

    day_id: Mapped[int] = _day_key()
    order_id: Mapped[str] = mapped_column(primary_key=True)
    vehicle: Mapped[str]


class FrozenRouteRow(Base):
    """A route that the day's next runs must leave as it is. `fixed` is as in a day file."""

    __tablename__ = "frozen_routes"

    day_id: Mapped[int] = _day_key()
    vehicle: Mapped[str] = mapped_column(primary_key=True)
    fixed: Mapped[dict[str, Any]]


class RunPremiseRow(Base):
    """What was written into a run's day beyond the stored one: locks, and a re-plan's situation."""

    __tablename__ = "run_premises"

    run_id: Mapped[int] = mapped_column(ForeignKey("runs.id", ondelete="CASCADE"), primary_key=True)
    locks: Mapped[dict[str, Any]]
    situation: Mapped[dict[str, Any] | None]


class PublicationRow(Base):
    """A version of the day's plan. The key lets only one of two dispatchers add the next."""

    __tablename__ = "publications"

    day_id: Mapped[int] = _day_key()
    version: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    plan_id: Mapped[int] = mapped_column(ForeignKey("plans.id", ondelete="CASCADE"), index=True)
    note: Mapped[str]
    published_by: Mapped[str | None]
    published_at: Mapped[datetime] = mapped_column(default=now)

    plan: Mapped[PlanRow] = relationship()


class DriverLinkRow(Base):
    """A vehicle's link for one day. A revoked one has no token, and publishing leaves it so."""

    __tablename__ = "driver_links"

    day_id: Mapped[int] = _day_key()
    vehicle: Mapped[str] = mapped_column(primary_key=True)
    token: Mapped[str | None] = mapped_column(unique=True)


class TapRow(Base):
    """One press of a button on a driver's page. The latest for a stop is what holds."""

    __tablename__ = "taps"
    __table_args__ = (UniqueConstraint("day_id", "vehicle", "tap_id"), NEVER_REUSE_IDS)

    id: Mapped[int] = mapped_column(primary_key=True)
    day_id: Mapped[int] = mapped_column(ForeignKey("days.id", ondelete="CASCADE"))
    vehicle: Mapped[str]
    tap_id: Mapped[str]
    stop: Mapped[str]
    type: Mapped[str]
    order_id: Mapped[str | None]
    place: Mapped[str | None]
    status: Mapped[TapStatus] = mapped_column(Text)
    note: Mapped[str]
    at: Mapped[datetime]
    minute: Mapped[float]
    planned: Mapped[float]
