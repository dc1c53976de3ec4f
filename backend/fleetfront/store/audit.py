"""The record of who changed what."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from sqlalchemy import Select, event, select
from sqlalchemy.orm import Mapped, ORMExecuteState, Session, mapped_column

from fleetfront.store.base import NEVER_REUSE_IDS, Base, now


class AuditRow(Base):
    """One change. The user is kept by name, so the entry outlives the account."""

    __tablename__ = "audit"
    __table_args__ = NEVER_REUSE_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    at: Mapped[datetime] = mapped_column(default=now)
    user: Mapped[str | None]
    action: Mapped[str]
    subject: Mapped[str]
    detail: Mapped[str]


def act_as(session: Session, name: str | None) -> None:
    session.info["actor"] = name


def actor(session: Session) -> str | None:
    """The name of the user for whom this session works; None without accounts."""
    return session.info.get("actor")


def record(session: Session, action: str, subject: str, detail: str = "") -> None:
    """Note a change in the transaction that makes it, as in ("publish", "day 3", "plan 17")."""
    session.add(AuditRow(user=actor(session), action=action, subject=subject, detail=detail))
    session.info["audited"] = True


@contextmanager
def noting_changes(session: Session, action: str, subject: str) -> Iterator[None]:
    """Record this entry if the block writes and records nothing about it itself."""

    def note_flush(*_: object) -> None:
        session.info["changed"] = True

    def note_statement(state: ORMExecuteState) -> None:
        if state.is_insert or state.is_update or state.is_delete:
            note_flush()

    event.listen(session, "after_flush", note_flush)
    event.listen(session, "do_orm_execute", note_statement)
    yield
    session.flush()
    if "changed" in session.info and "audited" not in session.info:
        record(session, action, subject)


def newest_first() -> Select[AuditRow]:
    return select(AuditRow).order_by(AuditRow.id.desc())
