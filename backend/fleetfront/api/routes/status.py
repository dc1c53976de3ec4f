"""The state of the installation."""

from typing import Literal

from fastapi import APIRouter
from pydantic import BaseModel, Field

from fleetfront import __version__
from fleetfront.api.access import PUBLIC
from fleetfront.api.deps import Config, Db
from fleetfront.jobs.workers import live_workers
from fleetfront.store.accounts import any_user_exists

router = APIRouter(tags=["status"])


class Health(BaseModel):
    status: Literal["ok"]
    version: str
    workers: int
    solver: Literal["ready", "compiling", "absent"] = Field(description="absent: no worker runs.")
    accounts: bool


class PageConfig(BaseModel):
    tile_url: str | None
    tile_attribution: str
    public_url: str | None
    max_time_limit: float
    max_islands: int


@router.get("/health", openapi_extra=PUBLIC)
def health(session: Db, settings: Config) -> Health:
    """200 once the database answers."""
    compiled = [worker.compiled for worker in live_workers(session, settings.stale_seconds)]
    return Health(
        status="ok",
        version=__version__,
        workers=len(compiled),
        solver="ready" if any(compiled) else "compiling" if compiled else "absent",
        accounts=any_user_exists(session),
    )


@router.get("/config")
def page_config(settings: Config) -> PageConfig:
    """The settings that the page needs."""
    return PageConfig.model_validate(settings, from_attributes=True)
