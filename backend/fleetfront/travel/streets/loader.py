"""Makes a network from a file or a download, in a child process.

A child can be ended at any moment, which gives cancel and the time-out. It also returns its
memory, and keeps osmnx's process-wide changes away from the worker.
"""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple

from fleetfront.travel.errors import TravelError
from fleetfront.travel.geo import Box
from fleetfront.travel.roads import ShouldStop, never
from fleetfront.travel.streets.build import build_network
from fleetfront.travel.streets.extract import Report, read_extract


class Download(NamedTuple):
    area: Box
    overpass_url: str


def load_network(
    source: Path | Download,
    timeout: float,
    report: Report = lambda share, step: None,
    should_stop: ShouldStop = never,
) -> bytes | None:
    """The network in its stored form, or None if `should_stop` said so first."""
    with tempfile.TemporaryDirectory(prefix="fleetfront-") as folder:
        result = Path(folder) / "network"
        origin = str(source) if isinstance(source, Path) else source
        command = [sys.executable, "-P", "-c", f"from {__name__} import child; child()"]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as process:
            try:
                print(json.dumps([origin, timeout, str(result)]), file=process.stdin, flush=True)
                finished = _follow(process, timeout, report, should_stop)
            finally:
                process.kill()
        return result.read_bytes() if finished else None


def _follow(
    process: "subprocess.Popen[str]",
    timeout: float,
    report: Report,
    should_stop: ShouldStop,
) -> bool:
    news: SimpleQueue[dict[str, Any]] = SimpleQueue()

    def listen() -> None:
        for line in process.stdout or ():
            news.put(json.loads(line))
        news.put({"error": "Loading stopped short. The map may be damaged or too big for memory."})

    threading.Thread(target=listen, daemon=True).start()
    deadline = time.monotonic() + timeout
    while not should_stop():
        if time.monotonic() > deadline:
            raise TravelError(
                f"Loading took more than {timeout:g} s and was stopped. Choose a smaller area, "
                "or raise the setting FLEETFRONT_NETWORK_TIMEOUT."
            )
        try:
            message = news.get(timeout=0.2)
        except Empty:
            continue
        if "error" in message:
            raise TravelError(message["error"])
        if "done" in message:
            return True
        report(message["share"], message["step"])
    return False


def child() -> None:
    """Takes its task as a line of JSON on stdin, and answers in lines of JSON on stdout."""
    origin, timeout, result = json.loads(sys.stdin.readline())
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    try:
        _make(origin, timeout, Path(result))
    except TravelError as error:
        _say(error=error.message)
    except KeyboardInterrupt:
        pass
    else:
        _say(done=True)


def _make(origin: Any, timeout: float, result: Path) -> None:
    if isinstance(origin, str):
        path, begun = Path(origin), 0.0
    else:
        from fleetfront.travel.streets.download import download

        path, begun = result.with_name("download.osm.pbf"), 0.6
        download(Box(*origin[0]), origin[1], timeout, path, _within(0, begun))
    extract = read_extract(path, _within(begun, 0.8))
    _say(share=0.8, step="Joining the streets")
    result.write_bytes(build_network(extract).to_bytes())


def _within(low: float, high: float) -> Report:
    return lambda share, step: _say(share=low + share * (high - low), step=step)


def _say(**message: object) -> None:
    print(json.dumps(message), flush=True)


def _exit_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # Returns when the parent's end closes, even if it was killed.
    os._exit(1)
