"""What only admins may do: manage users, and read the record of changes."""

from datetime import datetime

from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict

from fleetfront.accounts import users
from fleetfront.api.access import ADMIN
from fleetfront.api.deps import Db, Id, Paged
from fleetfront.store import audit
from fleetfront.store.accounts import Role
from fleetfront.store.paging import Page, page_of

router = APIRouter(tags=["accounts"])


class User(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: int
    name: str
    role: Role
    created_at: datetime


class NewUser(BaseModel):
    name: str
    password: str
    role: Role


class UserChange(BaseModel):
    model_config = ConfigDict(extra="forbid")

    role: Role | None = None
    password: str | None = None


class AuditEntry(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: int
    at: datetime
    user: str | None
    action: str
    subject: str
    detail: str


@router.get("/users", openapi_extra=ADMIN)
def list_users(session: Db, paging: Paged) -> Page[User]:
    return page_of(session, users.by_name(), paging, User.model_validate)


@router.post("/users", status_code=201, openapi_extra=ADMIN)
def create_user(session: Db, new: NewUser) -> User:
    """The first user turns accounts on: from then on, everyone signs in."""
    return User.model_validate(users.create_user(session, new.name, new.password, new.role))


@router.patch("/users/{user_id}", openapi_extra=ADMIN)
def change_user(session: Db, user_id: Id, change: UserChange) -> User:
    """A new password also ends the user's sign-ins and tokens."""
    user = users.get_user(session, user_id)
    if change.password is not None:
        users.set_password(session, user, change.password)
    if change.role is not None:
        users.set_role(session, user, change.role)
    return User.model_validate(user)


@router.delete("/users/{user_id}", status_code=204, openapi_extra=ADMIN)
def delete_user(session: Db, user_id: Id) -> None:
    users.delete_user(session, users.get_user(session, user_id))


@router.get("/audit", openapi_extra=ADMIN)
def list_changes(session: Db, paging: Paged) -> Page[AuditEntry]:
    """Who changed what, newest first."""
    return page_of(session, audit.newest_first(), paging, AuditEntry.model_validate)
