"""The commands that set an installation up, and those of docker-compose.yml as plain processes."""

import socket
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from typer.testing import CliRunner

from fleetfront.cli import app
from fleetfront.errors import AppError
from fleetfront.settings import Settings
from tests.support.accounts import PASSWORD, sign_in
from tests.support.days import small_day, start_run, upload
from tests.support.processes import environment_for, wait_for
from tests.support.runs import wait_until_done
from tests.support.services import free_port

SERVICES = yaml.safe_load((Path(__file__).parents[2] / "docker-compose.yml").read_text())[
    "services"
]


def invoke(settings, *arguments, stdin=None):
    """A command in this process: its output, or the refusal that `main` would print."""
    result = CliRunner().invoke(app, arguments, input=stdin, env=settings.to_environment())
    if isinstance(result.exception, AppError):
        return f"Error: {result.exception}"
    assert result.exit_code == 0, result.exception or result.output
    return result.output


class TestOnAnEmptyPostgresql:
    @pytest.fixture
    def settings(self, new_settings, postgres, redis):
        """What the compose file sets, with its hosts replaced by servers on loopback."""
        environment = SERVICES["api"]["environment"]
        name = postgres.new_database(migrated=False).rpartition("/")[2]
        database = environment["FLEETFRONT_DATABASE_URL"]
        broker = environment["FLEETFRONT_BROKER_URL"]
        return new_settings(
            database_url=database.replace(
                "postgres:5432/fleetfront", f"127.0.0.1:{postgres.port}/{name}"
            ),
            broker_url=broker.replace("redis:6379", f"127.0.0.1:{redis.port}"),
            port=free_port(),
        )

    def test_the_compose_files_commands_plan_a_day(self, settings, start):
        checks = [SERVICES[part]["healthcheck"]["test"][2:] for part in ("api", "worker")]
        assert "not well" in invoke(settings, *checks[1])
        assert "is an admin" in invoke(settings, "create-admin", "ana", stdin=f"{PASSWORD}\n")
        local = {"0.0.0.0": "127.0.0.1", "8000": str(settings.port)}
        start(*SERVICES["worker"]["command"][1:])
        api = start(*(local.get(word, word) for word in SERVICES["api"]["command"][1:])).api
        assert api.get("/days").status_code == 401
        sign_in(api, "ana")
        api.headers["X-CSRF-Token"] = api.cookies["fleetfront_csrf"]
        wait_until_done(api, start_run(api, upload(api), iterations=1))
        wait_for(lambda: [invoke(settings, *check) for check in checks] == ["", ""], "health")


def test_a_laptops_data_moves_to_postgresql(new_settings, settings, client, tmp_path):
    laptop, file = new_settings(), str(tmp_path / "backup.db")
    invoke(laptop, "create-admin", "ana", stdin="a forgotten one\n")
    invoke(laptop, "reset-password", "Ana", stdin=f"{PASSWORD}\n")
    assert "Wrote" in invoke(laptop, "backup", file)
    upload(client, small_day())
    assert "--replace" in invoke(settings, "restore", file)
    assert "Restored" in invoke(settings, "restore", file, "--replace")
    assert sign_in(client, "ana").status_code == 200
    assert client.get("/days").json()["total"] == 0


def test_prune_deletes_only_what_is_old_enough(settings, client):
    run = start_run(client, upload(client))
    client.post(f"/runs/{run}/cancel")
    assert invoke(settings, "prune") == "Deleted 0 runs.\n"
    assert invoke(settings, "prune", "--older-than", "0") == "Deleted 1 runs.\n"


def test_a_backup_of_a_mistyped_folder_is_refused(tmp_path):
    nowhere = Settings(data_dir=tmp_path / "typo")
    assert "no database" in invoke(nowhere, "backup", str(tmp_path / "backup.db"))


@pytest.mark.parametrize(
    ("flags", "variables", "words"),
    [
        (["--host", "0.0.0.0"], {}, "fleetfront create-admin"),
        ([], {}, "Address already in use"),
        ([], {"FLEETFRONT_THREADS": "many"}, "FLEETFRONT_THREADS"),
    ],
    ids=["beyond loopback without accounts", "port in use", "bad setting"],
)
def test_serve_refuses_with_a_message_and_status_2(new_settings, flags, variables, words):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        environment = environment_for(new_settings(port=taken.getsockname()[1])) | variables
        command = [sys.executable, "-m", "fleetfront", "serve", *flags]
        result = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert result.returncode == 2
    assert words in result.stderr
    assert "Traceback" not in result.stderr
