"""Keeping other web sites out: checks of Host and Origin, and the headers that confine the page."""

import ipaddress
import re
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from fleetfront.api.errors import error_response
from fleetfront.errors import Forbidden
from fleetfront.settings import Settings


def is_loopback(host: str) -> bool:
    """Whether a name or address, without a port, can only mean this machine."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def is_addressed_locally(headers: Headers) -> bool:
    """Whether the Host header names this machine. A site that rebinds its DNS name fails this."""
    return is_loopback(re.sub(r":\d+$", "", headers.get("host", "")).strip("[]"))


class Guard:
    """Refuses requests from other sites' pages, and on loopback those sent to a foreign name."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        settings = scope["app"].state.settings

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.setdefault("Cache-Control", _caching(scope["path"], message["status"]))
                for name, value in _security_headers(settings).items():
                    headers.setdefault(name, value)
            await send(message)

        refusal = _refusal(settings, Headers(scope=scope))
        app = error_response(refusal) if refusal else self.app
        await app(scope, receive, send_with_headers)


def _refusal(settings: Settings, headers: Headers) -> Forbidden | None:
    host = headers.get("host", "").lower()
    public_host = urlsplit(settings.public_url or "").netloc.lower() or None
    if is_loopback(settings.host) and not is_addressed_locally(headers) and host != public_host:
        message = "This server is not known by that name. Behind a proxy, set its public_url."
        return Forbidden(message, code="foreign_host")
    origin = headers.get("origin")
    if origin and origin.lower().partition("://")[2] not in (host, public_host):
        return Forbidden("Requests from other sites are refused.", code="foreign_origin")
    return None


def _caching(path: str, status: int) -> str:
    if path.startswith("/assets/") and status == 200:  # their names change with their content
        return "max-age=31536000, immutable"
    return "no-store" if path.startswith("/api/") else "no-cache"


def _security_headers(settings: Settings) -> dict[str, str]:
    tiles = urlsplit((settings.tile_url or "").replace("{s}", "*"))
    tile_source = f" {tiles.scheme}://{tiles.netloc}" if tiles.netloc else ""
    policy = (
        f"default-src 'self'; img-src 'self' data: blob:{tile_source}; object-src 'none'; "
        "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    )
    return {
        "Content-Security-Policy": policy,
        "X-Content-Type-Options": "nosniff",
        # Tile servers need to see the origin; the path may be a driver's secret link.
        "Referrer-Policy": "strict-origin-when-cross-origin",
    }
