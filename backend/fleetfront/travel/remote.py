"""Asks a routing or geocoding server for JSON, with a time-out and bounded retries."""

import time
from collections.abc import Mapping, Sequence
from typing import Any

import httpx

from fleetfront.travel.errors import TravelError

USER_AGENT = "Fleetfront delivery route planner"
RETRY_PAUSES = (0.3, 1.0)
_WORTH_RETRYING = {429, 500, 502, 503, 504}


class Remote:
    """Messages call the server by `name`, because its address may hold a password or key."""

    def __init__(
        self, name: str, url: str, timeout: float, pauses: Sequence[float] = RETRY_PAUSES
    ) -> None:
        self.name = name
        self.url = url.rstrip("/")
        self.timeout = timeout
        self.pauses = pauses
        self._client = httpx.Client(timeout=timeout, headers={"User-Agent": USER_AGENT})

    def __enter__(self) -> "Remote":
        return self

    def __exit__(self, *exception: object) -> None:
        self._client.close()

    def get(self, path: str, query: Mapping[str, str] | None = None) -> Any:
        """The JSON of a 200 or 400 reply: OSRM explains its refusals in the body of a 400."""
        for pause in (0, *self.pauses):
            time.sleep(pause)
            try:
                reply = self._client.get(self.url + path, params=query)
            except httpx.TimeoutException:
                problem = f"gave no answer in {self.timeout:g} s"
            except (httpx.HTTPError, httpx.InvalidURL) as error:
                problem = f"cannot be reached ({error})"
            else:
                if reply.status_code not in _WORTH_RETRYING:
                    return self._read(reply)
                problem = f"answered HTTP {reply.status_code}"
        tries = f"; it was tried {len(self.pauses) + 1} times" if self.pauses else ""
        raise self.error(problem + tries)

    def error(self, problem: str) -> TravelError:
        return TravelError(f"The {self.name} {problem}.")

    def _read(self, reply: httpx.Response) -> Any:
        if reply.status_code not in (200, 400):
            raise self.error(
                f"answered HTTP {reply.status_code}. Check its address in the settings"
            )
        try:
            return reply.json()
        except ValueError as error:
            raise self.error("did not answer in JSON. Check its address in the settings") from error
