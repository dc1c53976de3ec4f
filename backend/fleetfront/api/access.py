"""Who may call a route.

Reading needs a viewer and anything else a dispatcher, unless the route passes one of the
constants below as its `openapi_extra`. So a new route is closed until it says otherwise.
"""

import hmac
from typing import Annotated, Any

from fastapi import Depends, Request
from fastapi.security import HTTPBearer
from sqlalchemy.orm import Session
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from fleetfront.accounts import credentials
from fleetfront.accounts.caller import Caller
from fleetfront.api.guard import is_addressed_locally, is_loopback
from fleetfront.errors import AppError, Forbidden, NotSignedIn
from fleetfront.store.accounts import any_user_exists

PUBLIC: dict[str, Any] = {"x-role": "public"}
VIEWER: dict[str, Any] = {"x-role": "viewer"}
DISPATCHER: dict[str, Any] = {"x-role": "dispatcher"}
ADMIN: dict[str, Any] = {"x-role": "admin"}

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
SESSION_COOKIE = "fleetfront_session"
CSRF_COOKIE = "fleetfront_csrf"
CSRF_HEADER = "X-CSRF-Token"


async def authorize(request: Request) -> Caller:
    """The caller, if they may use the route. Every route of the API depends on this."""
    if not hasattr(request.state, "caller"):
        request.state.caller = await run_in_threadpool(_admit, request)
    return request.state.caller


Who = Annotated[Caller, Depends(authorize)]
# The first only tells the OpenAPI schema of tokens.
GUARDS = [Depends(HTTPBearer(scheme_name="token", auto_error=False)), Depends(authorize)]


class AuthorizeBeforeBody:
    """FastAPI reads a body before it asks dependencies. A stranger's must not be read at all."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def receive_if_admitted() -> Message:
            try:
                await authorize(Request(scope))
            except AppError as error:  # only this kind of error gets out of FastAPI's reading
                raise HTTPException(error.status) from error
            return await receive()

        has_body = scope["type"] == "http" and scope["method"] not in SAFE_METHODS
        await self.app(scope, receive_if_admitted if has_body else receive, send)


def _admit(request: Request) -> Caller:
    extra = getattr(request.scope.get("route"), "openapi_extra", None) or {}
    needed = extra.get("x-role", "viewer" if request.method in SAFE_METHODS else "dispatcher")
    with request.app.state.database.reading() as session:
        caller, is_forged = _identify(session, request)
    if needed == "public":
        return Caller() if is_forged else caller
    if caller.role is None:
        raise NotSignedIn("Sign in, or send an API token as `Authorization: Bearer`.")
    if is_forged:
        raise Forbidden(f"The {CSRF_HEADER} header is missing or wrong.", code="csrf")
    if not caller.is_at_least(needed):
        raise Forbidden(f"This needs the {needed} role, and yours is {caller.role}.")
    return caller


def _identify(session: Session, request: Request) -> tuple[Caller, bool]:
    """The caller, and whether another site may have made their browser send this."""
    scheme, _, token = request.headers.get("authorization", "").partition(" ")
    cookie = request.cookies.get(SESSION_COOKIE)
    if scheme.lower() == "bearer":
        if holder := credentials.holder_of(session, "token", token.strip()):
            return holder, False
    elif cookie and (holder := credentials.holder_of(session, "cookie", cookie)):
        sent = request.headers.get(CSRF_HEADER, "").encode()
        is_ours = hmac.compare_digest(sent, credentials.csrf_token(cookie).encode())
        return holder, not is_ours and request.method not in SAFE_METHODS
    is_owner = _is_local(request) and not any_user_exists(session)
    return Caller("admin" if is_owner else None), False


def _is_local(request: Request) -> bool:
    """Whether the request was made on this machine, and not passed on by a proxy or tunnel."""
    is_relayed = "x-forwarded-for" in request.headers or "forwarded" in request.headers
    on_loopback = is_loopback(request.app.state.settings.host)
    return on_loopback and is_addressed_locally(request.headers) and not is_relayed
