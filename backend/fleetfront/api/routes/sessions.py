"""Signing in and out, and a user's own password and API tokens."""

from datetime import datetime, timedelta
from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response
from pydantic import BaseModel, ConfigDict, Field

from fleetfront.accounts import credentials, passwords, users
from fleetfront.accounts.sign_in import check_password
from fleetfront.api.access import CSRF_COOKIE, PUBLIC, SESSION_COOKIE, VIEWER, Who
from fleetfront.api.deps import Config, Db, Id, Paged
from fleetfront.api.limits import body_limit
from fleetfront.errors import Conflict, Forbidden, NotSignedIn
from fleetfront.store import audit
from fleetfront.store.accounts import Role, UserRow, any_user_exists
from fleetfront.store.paging import Page, page_of

router = APIRouter(tags=["accounts"])

Password = Annotated[str, Field(max_length=passwords.LONGEST)]


class SignIn(BaseModel):
    name: str = Field(max_length=users.LONGEST_NAME)
    password: Password


class Identity(BaseModel):
    """`role` is null for someone who must sign in. Without `accounts`, no one has a name."""

    accounts: bool
    name: str | None
    role: Role | None


class PasswordChange(BaseModel):
    current: Password
    new: Password


class TokenRequest(BaseModel):
    name: str = Field(min_length=1, max_length=100, description="What it is for.")
    days: int | None = Field(None, ge=1, le=3650, description="Its life; for good if absent.")


class Token(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: int
    name: str
    created_at: datetime
    expires_at: datetime | None


class NewToken(Token):
    secret: str = Field(description="Shown this once.")


def _me(session: Db, caller: Who) -> UserRow:
    if caller.user_id is None:
        raise Conflict("Accounts are off, so there is nothing to sign in to.", code="no_accounts")
    return users.get_user(session, caller.user_id)


Me = Annotated[UserRow, Depends(_me)]


def _address(request: Request) -> str:
    return request.client.host if request.client else ""


@router.get("/session", openapi_extra=PUBLIC)
def read_session(session: Db, caller: Who) -> Identity:
    return Identity(accounts=any_user_exists(session), name=caller.name, role=caller.role)


@router.post("/session", openapi_extra=PUBLIC | body_limit(1))
def sign_in(
    session: Db, settings: Config, request: Request, response: Response, form: SignIn
) -> Identity:
    """Sets the session's cookie, and the one whose value changes send as `X-CSRF-Token`."""
    user = check_password(session, form.name, form.password, _address(request))
    if user is None:
        raise NotSignedIn("The name or the password is wrong.", code="wrong_password")
    life = timedelta(hours=settings.session_hours)
    _, secret = credentials.issue(session, user.id, "cookie", "", life)
    is_https = request.headers.get("origin", str(request.url)).startswith("https:")
    for name, value in ((SESSION_COOKIE, secret), (CSRF_COOKIE, credentials.csrf_token(secret))):
        response.set_cookie(
            name, value, int(life.total_seconds()), secure=is_https, httponly=name == SESSION_COOKIE
        )
    audit.act_as(session, user.name)
    audit.record(session, "sign in", f"user {user.name}", f"from {_address(request)}")
    return Identity(accounts=True, name=user.name, role=user.role)


@router.delete("/session", status_code=204, openapi_extra=VIEWER)
def sign_out(session: Db, caller: Who, response: Response) -> None:
    if caller.credential_id and caller.name:
        credentials.sign_out(session, caller.credential_id, caller.name)
    response.delete_cookie(SESSION_COOKIE)
    response.delete_cookie(CSRF_COOKIE)


@router.put("/session/password", status_code=204, openapi_extra=VIEWER)
def change_password(
    session: Db, request: Request, caller: Who, me: Me, change: PasswordChange
) -> None:
    """Also ends your other sign-ins and your tokens."""
    if check_password(session, me.name, change.current, _address(request)) is None:
        raise Forbidden("The current password is wrong.", code="wrong_password")
    users.set_password(session, me, change.new, spare=caller.credential_id)


@router.get("/tokens")
def list_tokens(session: Db, me: Me, paging: Paged) -> Page[Token]:
    """Your API tokens."""
    return page_of(session, credentials.tokens_of(me.id), paging, Token.model_validate)


@router.post("/tokens", status_code=201, openapi_extra=VIEWER)
def create_token(session: Db, me: Me, wanted: TokenRequest) -> NewToken:
    """A token acts as you, with whatever role you have at the time."""
    life = timedelta(days=wanted.days) if wanted.days else None
    row, secret = credentials.issue(session, me.id, "token", wanted.name, life)
    audit.record(session, "add", f"token {row.name}")
    return NewToken(**dict(Token.model_validate(row)), secret=secret)


@router.delete("/tokens/{token_id}", status_code=204, openapi_extra=VIEWER)
def revoke_token(session: Db, me: Me, token_id: Id) -> None:
    credentials.revoke_token(session, me.id, token_id)
