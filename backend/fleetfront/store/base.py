"""The declarative base, and column types that behave alike on SQLite and PostgreSQL."""

import json
import zlib
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from typing import Any, ClassVar, TypeVar

from sqlalchemy import JSON, DateTime, Dialect, Double, LargeBinary, MetaData, Text, TypeDecorator
from sqlalchemy.orm import DeclarativeBase

T = TypeVar("T")

MAX_ID = 2**31 - 1
# Without this, SQLite gives a deleted row's id to the next row, and an old link shows another day.
NEVER_REUSE_IDS = {"sqlite_autoincrement": True}
Json = JSON(none_as_null=True)


def now() -> datetime:
    return datetime.now(UTC)


def batches(items: Sequence[T], size: int = 2000) -> Iterator[Sequence[T]]:
    """Parts of a list that are short enough to be the parameters of one statement."""
    return (items[start : start + size] for start in range(0, len(items), size))


def pack(text: bytes) -> bytes:
    """Compress for speed rather than size: a live run does this every second."""
    return zlib.compress(text, level=1)


def unpack(packed: bytes) -> bytes:
    return zlib.decompress(packed)


class UtcTime(TypeDecorator[datetime]):
    """An instant. SQLite forgets time zones, so it is stored in UTC without one."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


class PackedJson(TypeDecorator[Any]):
    """JSON that may be megabytes long, such as a travel matrix."""

    impl = LargeBinary
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> bytes | None:
        return None if value is None else pack(json.dumps(value, separators=(",", ":")).encode())

    def process_result_value(self, value: bytes | None, dialect: Dialect) -> Any:
        return None if value is None else json.loads(unpack(value))


class Base(DeclarativeBase):
    """Every table derives from this, which is how migrations and backups find it."""

    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        str: Text,
        float: Double,
        datetime: UtcTime,
        Any: Json,
        dict[str, Any]: Json,
        list[Any]: Json,
        list[str]: Json,
        list[int]: Json,
        list[float]: Json,
        dict[str, float]: Json,
    }
