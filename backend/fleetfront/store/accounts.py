"""Users, their credentials, and failed attempts to sign in."""

from datetime import datetime
from typing import Literal

from sqlalchemy import ForeignKey, Text, select
from sqlalchemy.orm import Mapped, Session, mapped_column

from fleetfront.store.base import NEVER_REUSE_IDS, Base, now

Role = Literal["viewer", "dispatcher", "admin"]
CredentialKind = Literal["cookie", "token"]


class UserRow(Base):
    __tablename__ = "users"
    __table_args__ = NEVER_REUSE_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str] = mapped_column(unique=True)
    role: Mapped[Role] = mapped_column(Text)
    password_hash: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(default=now)


class CredentialRow(Base):
    """A browser's cookie or an API token. Only a digest of the secret is stored."""

    __tablename__ = "credentials"
    __table_args__ = NEVER_REUSE_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    kind: Mapped[CredentialKind] = mapped_column(Text)
    name: Mapped[str]
    digest: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    expires_at: Mapped[datetime | None]


class SignInAttemptRow(Base):
    """An attempt that has not succeeded. Kept in the database so that all servers count alike."""

    __tablename__ = "sign_in_attempts"

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    address: Mapped[str]
    at: Mapped[datetime] = mapped_column(default=now, index=True)


def any_user_exists(session: Session) -> bool:
    return session.scalar(select(UserRow.id).limit(1)) is not None
