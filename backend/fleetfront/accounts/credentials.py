"""Cookies and API tokens: random secrets, of which the database holds only digests."""

import hashlib
import hmac
import secrets
from datetime import timedelta

from sqlalchemy import Select, bindparam, delete, or_, select
from sqlalchemy.orm import Session

from fleetfront.accounts.caller import Caller
from fleetfront.errors import NotFound
from fleetfront.store import audit
from fleetfront.store.accounts import CredentialKind, CredentialRow, UserRow
from fleetfront.store.base import now

_UNEXPIRED = or_(
    CredentialRow.expires_at.is_(None), CredentialRow.expires_at > bindparam("now", callable_=now)
)
# Every request asks this, and building a query takes as long as running it.
_HOLDER = (
    select(UserRow.role, UserRow.name, UserRow.id, CredentialRow.id)
    .join_from(CredentialRow, UserRow)
    .where(CredentialRow.kind == bindparam("kind"), CredentialRow.digest == bindparam("digest"))
    .where(_UNEXPIRED)
)


def issue(
    session: Session, user_id: int, kind: CredentialKind, name: str, life: timedelta | None
) -> tuple[CredentialRow, str]:
    """A new credential, and its secret, which cannot be had again."""
    session.execute(delete(CredentialRow).where(CredentialRow.expires_at < now()))
    secret = f"ff_{secrets.token_urlsafe(32)}"
    expiry = now() + life if life else None
    row = CredentialRow(
        user_id=user_id, kind=kind, name=name, digest=_digest(secret), expires_at=expiry
    )
    session.add(row)
    session.flush()
    return row, secret


def holder_of(session: Session, kind: CredentialKind, secret: str) -> Caller | None:
    """None if the secret is unknown, revoked or expired."""
    row = session.execute(_HOLDER, {"kind": kind, "digest": _digest(secret)}).first()
    return Caller(*row) if row else None


def csrf_token(cookie_secret: str) -> str:
    """What a page must send with each change. Only one that can read our cookies knows it."""
    return hmac.new(cookie_secret.encode(), b"csrf", "sha256").hexdigest()


def tokens_of(user_id: int) -> Select[CredentialRow]:
    theirs = select(CredentialRow).filter_by(user_id=user_id, kind="token")
    return theirs.where(_UNEXPIRED).order_by(CredentialRow.id.desc())


def revoke_token(session: Session, user_id: int, token_id: int) -> None:
    token = session.scalar(tokens_of(user_id).where(CredentialRow.id == token_id))
    if token is None:
        raise NotFound(f"You have no token {token_id}.")
    session.delete(token)
    audit.record(session, "revoke", f"token {token.name}")


def revoke_all(session: Session, user: UserRow, spare: int | None) -> None:
    theirs = (CredentialRow.user_id == user.id, CredentialRow.id != spare)
    session.execute(delete(CredentialRow).where(*theirs))


def sign_out(session: Session, credential_id: int, user_name: str) -> None:
    cookie = (CredentialRow.id == credential_id, CredentialRow.kind == "cookie")
    session.execute(delete(CredentialRow).where(*cookie))
    audit.record(session, "sign out", f"user {user_name}")


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
