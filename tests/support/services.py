"""Real PostgreSQL and Redis servers on free loopback ports."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from itertools import count
from pathlib import Path

import psycopg
import redis

from fleetfront.settings import Settings
from fleetfront.store.database import Database
from fleetfront.store.migrate import migrate
from scripts.servers import HOW_TO_INSTALL, find_program
from tests.support.processes import wait_for

_QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def _program(name):
    program = find_program(name)
    assert program, f"{name} was not found. {HOW_TO_INSTALL}"
    return program


class Postgres:
    """A throw-away cluster that hands out databases."""

    def __init__(self):
        self.port = free_port()
        self._bin = _program("postgres").resolve().parent  # with the `initdb` of its version
        self._folder = Path(tempfile.mkdtemp(prefix="fleetfront-postgres-"))
        self._as = {"cwd": self._folder}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            shutil.chown(self._folder, "nobody")
            self._as["user"] = "nobody"
        self._names = (f"test_{number}" for number in count())
        options = ["-U", "fleetfront", "--auth=trust", "--no-sync", "-E", "UTF8", "--locale=C"]
        subprocess.run([self._bin / "initdb", "data", *options], check=True, **self._as, **_QUIET)
        self.start()
        self._template = self.new_database(migrated=False)
        template = Database(Settings(database_url=self._template))
        migrate(template)
        template.close()

    def start(self):
        command = [self._bin / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", str(self.port)]
        self._process = subprocess.Popen([*command, "-k", "", "-F"], **self._as, **_QUIET)

        def answers():
            assert self._process.poll() is None, "PostgreSQL did not start."
            try:
                return self.execute("SELECT 1")
            except psycopg.OperationalError:
                return False

        wait_for(answers, "PostgreSQL")

    def stop(self):
        """Drop every connection and shut down. `start` brings the data back."""
        self._process.send_signal(signal.SIGINT)
        self._process.wait()

    def close(self):
        self.stop()
        shutil.rmtree(self._folder)

    def url(self, name):
        return f"postgresql://fleetfront@127.0.0.1:{self.port}/{name}"

    def execute(self, statement):
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def new_database(self, migrated=True):
        name = next(self._names)
        template = self._template.rpartition("/")[2] if migrated else "template0"
        self.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)


class Redis:
    """A server that saves nothing, so that it is empty after a restart."""

    def __init__(self):
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.start()

    def start(self):
        program = _program("redis-server")
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self._process = subprocess.Popen([program, *options], **_QUIET)

        def answers():
            assert self._process.poll() is None, "Redis did not start."
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", self.port)) == 0

        wait_for(answers, "Redis")

    def empty(self):
        with redis.Redis.from_url(self.url) as connection:
            connection.flushall()

    def close(self):
        self._process.kill()
        self._process.wait()
