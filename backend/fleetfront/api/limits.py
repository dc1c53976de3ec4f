"""Refusing, before it is parsed, a request that is too big or that no database could store."""

import re
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from fleetfront.api.errors import error_response
from fleetfront.errors import Invalid
from fleetfront_solver.model.limits import MAX_NESTING

MAX_BODY_MB = 32
# Parsed, an empty list takes twenty times the room of its text. No day has this many.
MAX_CONTAINERS = 1_000_000

_LIMIT_KEY = "x-max-body-mb"
_NOT_STRUCTURE = bytes(byte for byte in range(256) if byte not in b'[]{}"')
_BRACES_AS_BRACKETS = bytes.maketrans(b"{}", b"[]")
_STRINGS = re.compile(rb'"[^"]*+"')
_SURROGATE_PAIRS = re.compile(rb"\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.IGNORECASE)
_UNSTORABLE = re.compile(rb"\\u(?:0000|d[89a-f])|\xed[\xa0-\xbf]", re.IGNORECASE)


def body_limit(megabytes: int) -> dict[str, Any]:
    """A route's `openapi_extra` for another limit than `MAX_BODY_MB`."""
    return {_LIMIT_KEY: megabytes}


class BodyLimits:
    """Checks a body as the route reads it, which is when the route's own limit is known."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        if "\0" in scope["path"] or b"%00" in scope["query_string"]:
            refusal = error_response(Invalid("The address holds a NUL character."))
            return await refusal(scope, receive, send)
        headers = Headers(scope=scope)
        declared = int(headers.get("content-length", 0))
        is_json = "json" in headers.get("content-type", "json").lower().partition(";")[0]
        json_chunks: list[bytes] = []
        received = 0

        async def checked_receive() -> Message:
            nonlocal received
            _check_size(scope, declared)
            message = await receive()
            chunk = message.get("body", b"")
            received += len(chunk)
            _check_size(scope, received)
            if is_json and received and getattr(scope.get("route"), "body_field", None):
                json_chunks.append(chunk)
                if not message.get("more_body"):
                    await run_in_threadpool(check_json, b"".join(json_chunks))
                    json_chunks.clear()
            return message

        await self.app(scope, checked_receive, send)


def _check_size(scope: Scope, size: int) -> None:
    extra = getattr(scope.get("route"), "openapi_extra", None) or {}
    megabytes = extra.get(_LIMIT_KEY, MAX_BODY_MB)
    if size > megabytes * 2**20:
        raise HTTPException(413, f"The request is larger than the limit of {megabytes} MB.")


def check_json(body: bytes) -> None:
    """Refuse JSON that is nested too deeply, has too many parts, or holds text that is not text."""
    if b"\x00" in body:
        raise HTTPException(422, "The JSON holds a NUL character, or is not in UTF-8.")
    plain = body.replace(b"\\\\", b"").replace(b'\\"', b"")
    if _UNSTORABLE.search(_SURROGATE_PAIRS.sub(b"", plain)):
        raise HTTPException(422, "The JSON holds a NUL or half of a Unicode surrogate pair.")
    marks = plain.translate(_BRACES_AS_BRACKETS, _NOT_STRUCTURE).replace(b'""', b"")
    if marks.count(b"[") > MAX_CONTAINERS:
        raise HTTPException(413, f"The JSON has over {MAX_CONTAINERS:,} lists and objects.")
    depth = 0
    for bracket in _STRINGS.sub(b"", marks):
        depth += 1 if bracket == ord("[") else -1
        if depth > MAX_NESTING:
            raise HTTPException(422, f"The JSON is nested more than {MAX_NESTING} levels deep.")
        if depth <= 0:
            break
