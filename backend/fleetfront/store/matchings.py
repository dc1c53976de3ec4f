"""The column matchings that users have confirmed, remembered by their headers."""

import hashlib
import json
from typing import Any

from sqlalchemy import delete
from sqlalchemy.orm import Mapped, Session, mapped_column

from fleetfront.store.base import Base


class MatchingRow(Base):
    """`headers` is a digest of the kind of sheet and its column titles."""

    __tablename__ = "sheet_matchings"

    headers: Mapped[str] = mapped_column(primary_key=True)
    fields: Mapped[list[Any]]


def _digest(kind: str, titles: list[str]) -> str:
    return hashlib.sha256(json.dumps([kind, *map(str.casefold, titles)]).encode()).hexdigest()


def recall_matching(session: Session, kind: str, titles: list[str]) -> list[str | None] | None:
    row = session.get(MatchingRow, _digest(kind, titles))
    return row.fields if row else None


def remember_matching(
    session: Session, kind: str, titles: list[str], fields: list[str | None]
) -> None:
    """A sheet without a header has nothing by which to know it again."""
    if any(titles):
        session.merge(MatchingRow(headers=_digest(kind, titles), fields=fields))


def forget_matching(session: Session, kind: str, titles: list[str]) -> None:
    session.execute(delete(MatchingRow).where(MatchingRow.headers == _digest(kind, titles)))
