"""Installations whose processes are there to be killed."""

from contextlib import ExitStack

import pytest

from tests.support.processes import Command, Server

QUICK_TO_NOTICE = {"heartbeat_seconds": 0.3, "stale_seconds": 4}


@pytest.fixture
def settings(request, new_settings):
    """A team's stack, unless the test runs on each."""
    stack = "each_stack" if "each_stack" in request.fixturenames else "team_stack"
    return new_settings(**request.getfixturevalue(stack), **QUICK_TO_NOTICE)


@pytest.fixture
def start(settings, tmp_path_factory):
    """Starts a command on the installation: `start("worker")`, `start("serve", "--no-worker")`."""
    with ExitStack() as running:

        def start(command, *flags):
            own = settings
            if settings.database_url:  # these processes must share no file
                own = settings.model_copy(update={"data_dir": tmp_path_factory.mktemp(command)})
            process = Server(own, *flags) if command == "serve" else Command(own, command, *flags)
            running.callback(process.kill)
            return process

        yield start
