"""Fixtures for all tests: an installation in a temporary folder, in this process or served."""

import os
import shutil
from contextlib import ExitStack, closing

import pytest
from fastapi.testclient import TestClient

from fleetfront.api.app import create_app
from fleetfront.jobs.runner import JobRunner
from fleetfront.settings import Settings
from fleetfront.store.database import Database
from fleetfront.store.migrate import migrate
from tests.support.processes import Server
from tests.support.services import Postgres, Redis


@pytest.fixture(scope="session", autouse=True)
def _no_outside_settings(tmp_path_factory):
    """No test may reach the developer's own installation, or the public map server."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("FLEETFRONT_")]:
            patch.delenv(name)
        patch.setenv("FLEETFRONT_DATA_DIR", str(tmp_path_factory.mktemp("default-data")))
        patch.setenv("FLEETFRONT_OVERPASS_URL", "")
        yield


@pytest.fixture(scope="session")
def new_settings(tmp_path_factory):
    """Makes the settings of a new installation, whose SQLite file is already migrated."""
    template = Database(Settings(data_dir=tmp_path_factory.mktemp("template"), database_url=None))
    migrate(template)
    template.close()

    def make(**changes):
        folder = tmp_path_factory.mktemp("data")
        shutil.copy(template.file, folder)
        usual = {"port": 0, "tile_url": None, "threads": 1, "worker_nice": 0}
        return Settings(**{"data_dir": folder} | usual | changes)

    return make


@pytest.fixture(scope="session")
def postgres():
    with closing(Postgres()) as server:
        yield server


@pytest.fixture(scope="session")
def redis():
    with closing(Redis()) as server:
        yield server


@pytest.fixture
def team_stack(postgres, redis):
    """The settings for a new PostgreSQL database and an empty Redis."""
    redis.empty()
    return {"database_url": postgres.new_database(), "broker_url": redis.url}


@pytest.fixture(params=["sqlite", "postgresql"])
def each_stack(request):
    """A test that uses this runs twice, with `settings` for the laptop's stack and a team's."""
    return request.getfixturevalue("team_stack") if request.param == "postgresql" else {}


@pytest.fixture
def settings(request, new_settings):
    on_each = "each_stack" in request.fixturenames
    return new_settings(**request.getfixturevalue("each_stack") if on_each else {})


@pytest.fixture
def database(settings):
    database = Database(settings)
    migrate(database)
    yield database
    database.close()


@pytest.fixture(scope="session")
def app():
    """Built once, which takes longer than most tests. It reads its settings when it starts."""
    return create_app(Settings())


@pytest.fixture
def client(app, settings):
    """The API in this process, with no worker. Paths leave out /api/v1."""
    app.state.settings = settings
    with TestClient(app, base_url="http://localhost/api/v1") as client:
        yield client


@pytest.fixture
def work(settings, database):
    """Call it to run every queued job here and now."""
    runner = JobRunner(settings, database)

    def run_all():
        while runner.run_next("short") or runner.run_next("long"):
            pass

    return run_all


@pytest.fixture
def serve(new_settings):
    """Starts `fleetfront serve` with a worker on an empty installation: flags, settings."""
    with ExitStack() as stack:

        def start(*flags, **changes):
            server = Server(new_settings(**changes), *flags)
            stack.callback(server.kill)
            return server

        yield start


@pytest.fixture(scope="session")
def served(new_settings):
    """One real server and worker, shared by all tests that can live with each other's data."""
    server = Server(new_settings())
    yield server
    server.kill()


@pytest.fixture(scope="session")
def chromium_path():
    """The Chromium on PATH, or None for Playwright's own."""
    return shutil.which("chromium") or shutil.which("chromium-browser")
