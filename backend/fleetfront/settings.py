"""Every setting, read from `FLEETFRONT_*` environment variables."""

import json
from pathlib import Path
from typing import Literal

from platformdirs import user_data_path
from pydantic import Field, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

_PREFIX = "FLEETFRONT_"


class Settings(BaseSettings):
    """The defaults suit one person on a laptop. docs/settings.md describes each."""

    model_config = SettingsConfigDict(env_prefix=_PREFIX, hide_input_in_errors=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("fleetfront", appauthor=False))
    database_url: str | None = None
    broker_url: str | None = None
    host: str = "127.0.0.1"
    port: int = Field(8000, ge=0, le=65535)
    public_url: str | None = None
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] = "INFO"

    tile_url: str | None = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
    tile_attribution: str = "© OpenStreetMap contributors"

    snap_distance: float = Field(500, gt=0)
    network_timeout: float = Field(900, gt=0)
    overpass_url: str | None = "https://overpass-api.de/api"
    osrm_url: str | None = None
    osrm_table_size: int = Field(100, ge=1)
    osrm_timeout: float = Field(30, gt=0)
    geocoder: Literal["nominatim", "photon"] = "nominatim"
    geocoder_url: str | None = None
    geocoder_interval: float = Field(1, ge=0)

    threads: int | None = Field(None, ge=1)
    worker_nice: int = Field(10, ge=0, le=19)
    max_time_limit: float = Field(3600, gt=0)
    max_queued_runs: int = Field(100, ge=1)
    max_islands: int = Field(16, ge=1)
    short_run_seconds: float = Field(30, ge=0)
    heartbeat_seconds: float = Field(2, gt=0)
    stale_seconds: float = Field(20, gt=0)
    hung_seconds: float = Field(1800, gt=0)
    session_hours: float = Field(12, gt=0)

    @field_validator("database_url", "broker_url", "public_url", "tile_url")
    @classmethod
    def _empty_is_unset(cls, value: str | None) -> str | None:
        return value or None

    @field_validator("public_url", "overpass_url", "osrm_url", "geocoder_url")
    @classmethod
    def _check_web_address(cls, url: str | None) -> str | None:
        if url and not url.startswith(("http://", "https://")):
            raise ValueError("must begin with http:// or https://")
        return url.rstrip("/") if url else None

    @field_validator("broker_url")
    @classmethod
    def _check_broker(cls, url: str | None) -> str | None:
        if url and not url.startswith(("redis://", "rediss://")):
            raise ValueError("must begin with redis:// or rediss://, or be left out for SQLite")
        return url

    @field_validator("data_dir")
    @classmethod
    def _absolute(cls, path: Path) -> Path:
        return path.expanduser().absolute()

    def to_environment(self) -> dict[str, str]:
        """The variables that give a child process the settings that were chosen for this one."""
        chosen = self.model_dump(mode="json", exclude_unset=True)
        return {_PREFIX + key.upper(): _as_text(value) for key, value in chosen.items()}


def _as_text(value: object) -> str:
    if value is None:
        return ""
    return value if isinstance(value, str) else json.dumps(value)
