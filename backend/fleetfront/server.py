"""`fleetfront serve`: uvicorn in this process, and a worker in a child that lives as long."""

import errno
import gc
import logging
import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

import uvicorn
from fastapi.routing import iter_route_contexts
from sqlalchemy.orm import Session

from fleetfront.api.app import PAGE, create_app
from fleetfront.api.guard import is_loopback
from fleetfront.errors import Forbidden, Unavailable
from fleetfront.settings import Settings
from fleetfront.store.accounts import any_user_exists

log = logging.getLogger(__name__)

_RESTART_PAUSE_SECONDS = 2
_WORKER_STOP_SECONDS = 15
# A request waits for the GIL after each of its trips to the database. Python's own turn is 5 ms.
_GIL_TURN_SECONDS = 0.001


def check_exposure(session: Session, settings: Settings) -> None:
    if not is_loopback(settings.host) and not any_user_exists(session):
        raise Forbidden(
            f"On {settings.host}, anyone on the network could read and change your data. "
            "Make the first account with `fleetfront create-admin NAME`, and start again."
        )


def run(settings: Settings, *, with_worker: bool) -> None:
    """Serve until Ctrl-C or SIGTERM."""
    app = create_app(settings)
    list(iter_route_contexts(app.routes))  # or the first request to each router stalls all others
    config = uvicorn.Config(
        app,
        http="h11",  # with httptools, uvicorn sets no limit on the size of headers
        log_config=None,
        access_log=False,  # driver links are secrets, and would be in it
        server_header=False,
        timeout_graceful_shutdown=2,
        timeout_keep_alive=75,
    )
    # uvicorn raises the signal again after it has stopped; the worker must still be waited for.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: sys.exit(0))
    if not PAGE.is_dir():
        log.warning("The page is not built, so only the API is served. `./run` builds it.")
    with _listen(settings) as listener, _worker(settings) if with_worker else nullcontext():
        host = f"[{settings.host}]" if ":" in settings.host else settings.host
        print(f"Fleetfront is at http://{host}:{listener.getsockname()[1]}", flush=True)
        gc.freeze()  # or each full collection would stop all requests to look at every module
        sys.setswitchinterval(_GIL_TURN_SECONDS)
        uvicorn.Server(config).run([listener])


def _listen(settings: Settings) -> socket.socket:
    """The port, or with none chosen, 8000 or else any that is free."""
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    try:
        listener = socket.create_server((settings.host, settings.port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE and "port" not in settings.model_fields_set:
            return _listen(settings.model_copy(update={"port": 0}))
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address"
        raise Unavailable(
            f"Cannot listen on {settings.host} port {settings.port}: {cause}."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


@contextmanager
def _worker(settings: Settings) -> Iterator[None]:
    """A worker that is started again if it dies, and that stops even if this process is killed."""
    stopping = threading.Event()

    def supervise() -> None:
        while (status := _run_worker(settings, stopping)) and not stopping.wait(
            _RESTART_PAUSE_SECONDS
        ):
            log.error("The worker ended with status %d. Starting another.", status)

    supervisor = threading.Thread(target=supervise)
    supervisor.start()
    try:
        yield
    finally:
        stopping.set()
        supervisor.join()


def _run_worker(settings: Settings, stopping: threading.Event) -> int:
    command = [sys.executable, "-P", "-m", "fleetfront", "worker", "--attached"]
    environment = os.environ | settings.to_environment()
    child = subprocess.Popen(command, stdin=subprocess.PIPE, env=environment)
    while child.poll() is None and not stopping.wait(0.2):
        pass
    try:
        child.communicate(timeout=_WORKER_STOP_SECONDS)  # closes its stdin
    except subprocess.TimeoutExpired:
        child.kill()
    return child.wait()
