"""What a source of road travel provides: a street network, or an OSRM server."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from fleetfront.travel.geo import Floats, Position

ShouldStop = Callable[[], bool]


def never() -> bool:
    return False


class Table(NamedTuple):
    """Travel from each origin (a row) to each destination; inf where there is no way."""

    minutes: Floats
    km: Floats
    gaps: Floats  # Metres from each origin to the point of a street that stands for it.


class Roads(Protocol):
    @property
    def name(self) -> str:
        """How messages call the source."""

    @property
    def cache_key(self) -> str:
        """The same for as long as the source's answers may be reused."""

    def table(
        self, origins: Floats, destinations: Floats, should_stop: ShouldStop = never
    ) -> Table:
        """The fastest ways between two arrays of positions. Raises `Stopped` when told to."""

    def legs(self, trips: Sequence[Sequence[Position]]) -> list[list[list[Position]]]:
        """For each trip, the line from each of its positions to the next."""
