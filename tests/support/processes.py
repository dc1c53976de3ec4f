"""Real `fleetfront` processes on loopback."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from itertools import count

import httpx

PATIENCE = 180
_numbers = count(1)


def wait_for(condition, what, seconds=PATIENCE):
    """The first true value that `condition` gives."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.1)
    return value


def environment_for(settings):
    """This process's environment, with these settings in place of any that it has."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("FLEETFRONT_")}
    return inherited | settings.to_environment()


class Command:
    """A running `fleetfront` command in a process group of its own, with its output in a file."""

    def __init__(self, settings, *arguments):
        self.settings = settings
        settings.data_dir.mkdir(parents=True, exist_ok=True)
        self._log = settings.data_dir / f"{arguments[0]}-{next(_numbers)}.log"
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "fleetfront", *arguments],
                env=environment_for(settings),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )

    @property
    def output(self):
        return self._log.read_text(errors="replace")

    def wait_for_output(self, pattern):
        def found():
            has_ended = self.process.poll() is not None
            match = re.search(pattern, self.output)
            assert match or not has_ended, self.output
            return match

        return wait_for(found, f"{pattern!r} in {self._log}")

    def signal(self, number):
        """Signal the command and its children, as a terminal does."""
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, number)

    def kill(self):
        self.signal(signal.SIGKILL)
        self.process.wait()


class Server(Command):
    """`fleetfront serve`. `url` is the page, and `api` a client whose base is /api/v1."""

    def __init__(self, settings, *arguments):
        super().__init__(settings, "serve", *arguments)
        try:
            self.url = self.wait_for_output(r"Fleetfront is at (\S+)\n")[1]
        except BaseException:
            super().kill()
            raise
        self.api = httpx.Client(base_url=f"{self.url}/api/v1", timeout=PATIENCE, trust_env=False)

    def wait_for_run(self, run_id):
        """The run, once it has finished."""

        def finished():
            run = self.api.get(f"/runs/{run_id}").json()
            return run["status"] not in ("queued", "running") and run

        return wait_for(finished, f"run {run_id} to finish")

    def kill(self):
        self.api.close()
        super().kill()
