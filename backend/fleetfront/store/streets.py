"""Stored networks, the loads that make them, and the geocoding server's answers."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey, LargeBinary
from sqlalchemy.orm import Mapped, mapped_column

from fleetfront.store.base import Base, now


class NetworkRow(Base):
    """`data` is a `Network` in its stored form. The rest can be read without unpacking it."""

    __tablename__ = "networks"

    name: Mapped[str] = mapped_column(primary_key=True)
    format: Mapped[int]
    fingerprint: Mapped[str]
    south: Mapped[float]
    west: Mapped[float]
    north: Mapped[float]
    east: Mapped[float]
    km: Mapped[float]
    houses: Mapped[int]
    restrictions: Mapped[int]
    loaded_at: Mapped[datetime] = mapped_column(default=now)
    data: Mapped[bytes] = mapped_column(LargeBinary, deferred=True)


class NetworkLoadRow(Base):
    """A job that makes a network. An upload waits here for a worker, which may be elsewhere."""

    __tablename__ = "network_loads"

    job_id: Mapped[int] = mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True)
    name: Mapped[str]
    upload: Mapped[bytes | None] = mapped_column(LargeBinary, deferred=True)


class GeocodedRow(Base):
    __tablename__ = "geocoded"

    key: Mapped[str] = mapped_column(primary_key=True)
    answer: Mapped[dict[str, Any]]
    asked_at: Mapped[datetime] = mapped_column(default=now)
