"""The web application: the API under /api/v1, and the page everywhere else."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import anyio
from fastapi import FastAPI
from fastapi.middleware.gzip import GZipMiddleware
from sqlalchemy.exc import OperationalError

from fleetfront import __version__
from fleetfront.api import docs, metrics
from fleetfront.api.access import GUARDS, AuthorizeBeforeBody
from fleetfront.api.errors import ERROR_RESPONSES, handle_errors
from fleetfront.api.guard import Guard
from fleetfront.api.limits import BodyLimits
from fleetfront.api.routes import ROUTERS
from fleetfront.jobs.broker import Broker
from fleetfront.jobs.queue import recover_lost_jobs
from fleetfront.settings import Settings
from fleetfront.store.database import Database
from fleetfront.store.migrate import migrate

PREFIX = "/api/v1"
PAGE = Path(__file__).parents[1] / "static"
# A request that holds a lock needs a thread to commit on, while many others wait for that lock.
_THREADS = 200


def create_app(settings: Settings) -> FastAPI:
    """Nothing is opened until the app starts."""
    app = FastAPI(
        title="Fleetfront",
        version=__version__,
        lifespan=_lifespan,
        openapi_url=f"{PREFIX}/openapi.json",
        docs_url=None,
        redoc_url=None,
    )
    app.state.settings = settings
    handle_errors(app)
    for router in ROUTERS:
        app.include_router(router, prefix=PREFIX, dependencies=GUARDS, responses=ERROR_RESPONSES)
    app.include_router(metrics.router, dependencies=GUARDS, responses=ERROR_RESPONSES)
    docs.add_to(app)
    if PAGE.is_dir():
        app.frontend("/", directory=PAGE, fallback="index.html")
    app.add_middleware(BodyLimits)
    app.add_middleware(AuthorizeBeforeBody)
    app.add_middleware(GZipMiddleware, minimum_size=50_000, compresslevel=1)
    app.add_middleware(Guard)
    app.add_middleware(metrics.TimeRequests)
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    anyio.to_thread.current_default_thread_limiter().total_tokens = _THREADS
    database = app.state.database = Database(app.state.settings)
    broker = app.state.broker = Broker(app.state.settings)
    try:
        migrate(database)
        database.fill_pool()
        async with anyio.create_task_group() as tasks:
            tasks.start_soon(_recover_lost_jobs, database, app.state.settings)
            yield
            tasks.cancel_scope.cancel()
    finally:
        broker.close()
        database.close()


async def _recover_lost_jobs(database: Database, settings: Settings) -> None:
    """Workers do this too, but a run must not look alive when the last of them has died."""

    def recover() -> None:
        with suppress(OperationalError), database.session() as session:
            recover_lost_jobs(session, settings.stale_seconds)

    while True:
        await anyio.sleep(settings.heartbeat_seconds)
        await anyio.to_thread.run_sync(recover)
