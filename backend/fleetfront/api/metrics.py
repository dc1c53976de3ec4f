"""`/metrics`, and the timing of requests for it."""

import time
from http import HTTPMethod

from fastapi import APIRouter, Response
from fastapi.responses import PlainTextResponse
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, Histogram, generate_latest
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from fleetfront.api.deps import Config, Db
from fleetfront.jobs.metrics import QueueMetrics

router = APIRouter(tags=["status"])

_REQUESTS = Histogram(
    "fleetfront_request_seconds",
    "Time until a response begins.",
    ["method", "route", "status"],
    buckets=(0.01, 0.05, 0.1, 0.2, 0.5, 1, 5),
)


@router.get("/metrics", response_class=PlainTextResponse)
def metrics(session: Db, settings: Config) -> Response:
    """The queue, the workers, and this server's requests, in Prometheus's text format."""
    text = generate_latest(QueueMetrics(session, settings)) + generate_latest()
    return Response(text, media_type=CONTENT_TYPE_PLAIN_0_0_4)


class TimeRequests:
    """Labels are route patterns, never paths: those are unbounded, and some hold secrets."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        started = time.perf_counter()

        def observe(status: int) -> None:
            method = scope["method"] if scope["method"] in HTTPMethod.__members__ else "other"
            route = getattr(scope.get("route"), "path", "other")
            _REQUESTS.labels(method, route, status).observe(time.perf_counter() - started)

        async def timed_send(message: Message) -> None:
            if message["type"] == "http.response.start":
                observe(message["status"])
            await send(message)

        try:
            await self.app(scope, receive, timed_send)
        except Exception:
            if scope["type"] == "http":
                observe(500)
            raise
