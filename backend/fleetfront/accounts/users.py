"""Making, changing and removing users. There is always an admin among them."""

import re
import unicodedata

from sqlalchemy import Select, select, update
from sqlalchemy.orm import Session

from fleetfront.accounts.credentials import revoke_all
from fleetfront.accounts.passwords import hash_password
from fleetfront.errors import Conflict, Invalid, NotFound
from fleetfront.store import audit
from fleetfront.store.accounts import Role, UserRow, any_user_exists

LONGEST_NAME = 100


def canonical(name: str) -> str:
    """Names are compared without regard to case."""
    return unicodedata.normalize("NFKC", name).strip().lower()


def by_name() -> Select[UserRow]:
    return select(UserRow).order_by(UserRow.name)


def find_user(session: Session, name: str) -> UserRow | None:
    return session.scalar(select(UserRow).where(UserRow.name == canonical(name)))


def get_user(session: Session, user_id: int) -> UserRow:
    user = session.get(UserRow, user_id)
    if user is None:
        raise NotFound(f"There is no user {user_id}.")
    return user


def create_user(session: Session, name: str, password: str, role: Role) -> UserRow:
    name = canonical(name)
    if not re.fullmatch(rf"[\w.@+-]{{1,{LONGEST_NAME}}}", name):
        raise Invalid("A name is made of letters, digits and . @ + - _", code="bad_name")
    if find_user(session, name):
        raise Conflict(f"There is already a user named {name}.")
    if role != "admin" and not any_user_exists(session):
        raise Invalid("The first account must be an admin, who can then add the others.")
    user = UserRow(name=name, role=role, password_hash=hash_password(password))
    session.add(user)
    session.flush()
    audit.record(session, "add", f"user {name}", role)
    return user


def set_role(session: Session, user: UserRow, role: Role) -> None:
    if role != "admin":
        _keep_an_admin(session, user)
    user.role = role
    audit.record(session, "change role", f"user {user.name}", role)


def set_password(session: Session, user: UserRow, password: str, spare: int | None = None) -> None:
    """Also ends the user's sign-ins and tokens, but for the credential to `spare`."""
    user.password_hash = hash_password(password)
    revoke_all(session, user, spare)
    audit.record(session, "change password", f"user {user.name}")


def delete_user(session: Session, user: UserRow) -> None:
    _keep_an_admin(session, user)
    session.delete(user)
    audit.record(session, "remove", f"user {user.name}")


def _keep_an_admin(session: Session, leaving: UserRow) -> None:
    # An UPDATE locks the rows on both databases, so two admins cannot remove each other at once.
    lock = update(UserRow).where(UserRow.role == "admin").values(role="admin")
    admins = session.scalars(lock.returning(UserRow.id)).all()
    if list(admins) == [leaving.id]:
        raise Conflict(f"{leaving.name} is the only admin. Make another first.", code="last_admin")
