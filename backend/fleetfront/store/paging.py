"""Long lists, a page at a time."""

from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

from pydantic import BaseModel
from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

T = TypeVar("T")


class Paging(NamedTuple):
    offset: int = 0
    limit: int = 50


class Page(BaseModel, Generic[T]):
    """A part of a list that has `total` items."""

    items: list[T]
    total: int
    offset: int
    limit: int


def page_of(
    session: Session, query: Select[Any], paging: Paging, convert: Callable[[Any], T]
) -> Page[T]:
    """The asked-for rows of an ordered query, each passed through `convert`."""
    total = session.scalar(select(func.count()).select_from(query.order_by(None).subquery()))
    rows = session.scalars(query.offset(paging.offset).limit(paging.limit)).unique().all()
    return Page(items=[convert(row) for row in rows], total=total or 0, **paging._asdict())
