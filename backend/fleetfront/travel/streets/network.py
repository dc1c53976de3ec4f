"""A street network as arrays, and its stored form.

A *street* is a stretch of road between two junctions. The routing graph has an *arc* for each
direction in which a street may be driven. Most junctions are one *vertex*; one where turns
matter is a vertex for each arc that meets it, joined by an arc for each turn that is allowed.
"""

import hashlib
import io
import zipfile
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fleetfront.travel.addresses.directory import Directory
from fleetfront.travel.addresses.gazetteer import Gazetteer
from fleetfront.travel.errors import TravelError
from fleetfront.travel.geo import OSM_UNITS, Array, Box, Floats, Ints

FORMAT = 1  # Raise it whenever the arrays below, or the driving rules behind them, change.


class Streets(NamedTuple):
    """Street i runs through `points[starts[i]:starts[i + 1]]`."""

    starts: Ints
    points: Ints  # (lat, lon) in OSM_UNITS
    junctions: Ints  # [street, 0] is at its first point, and [street, 1] at its last.
    arcs: Ints  # [street, 0] drives it forward and [street, 1] backward; -1 if forbidden.
    rank: NDArray[np.uint8]
    no_stopping: NDArray[np.bool_]


class Arcs(NamedTuple):
    """The graph's arcs. The way with the least `cost` is taken; it lasts `seconds`."""

    tail: Ints
    head: Ints
    cost: Floats
    seconds: Floats
    metres: Floats

    def take(self, which: Array) -> "Arcs":
        return Arcs._make(values[which] for values in self)

    def extended(self, more: "Arcs") -> "Arcs":
        pairs: Iterable[tuple[Array, Array]] = zip(self, more, strict=True)
        return Arcs._make(np.concatenate(pair, dtype=pair[0].dtype) for pair in pairs)


@dataclass(frozen=True, eq=False)
class Network:
    """Streets from each of which every other can be reached."""

    streets: Streets
    arcs: Arcs
    junction_of: Ints  # For each vertex; ascending.
    directory: bytes  # A packed `Directory`, unpacked only when an address is looked up.
    houses: int
    restrictions: int

    @cached_property
    def positions(self) -> Floats:
        """`streets.points` in degrees."""
        return self.streets.points / OSM_UNITS

    @cached_property
    def boxes(self) -> Floats:
        """South, west, north and east of each street."""
        starts = self.streets.starts[:-1]
        low, high = (f.reduceat(self.positions, starts) for f in (np.minimum, np.maximum))
        return np.hstack([low, high])

    @cached_property
    def bounds(self) -> Box:
        return Box.around(self.positions)

    @property
    def km(self) -> float:
        return float(self.arcs.metres[self.streets.arcs.max(axis=1)].sum() / 1000)

    @cached_property
    def fingerprint(self) -> str:
        """The same for two networks only if their contents are the same."""
        digest = hashlib.sha256(self.directory)
        for values in (*self.streets, *self.arcs):
            digest.update(values.tobytes())
        return digest.hexdigest()[:32]

    @cached_property
    def gazetteer(self) -> Gazetteer:
        return Gazetteer(Directory.from_bytes(self.directory))

    @cached_property
    def signs(self) -> tuple[list[str], Floats]:
        """Street names, each as often as it has ways, and a position on each way."""
        streets = [s for s in Directory.from_bytes(self.directory).streets if s.name == s.main_name]
        return [s.name for s in streets], np.array([(s.lat, s.lon) for s in streets]).reshape(-1, 2)

    def shape(self, street: int) -> Floats:
        return self.positions[self.streets.starts[street] : self.streets.starts[street + 1]]

    def to_bytes(self) -> bytes:
        buffer = io.BytesIO()
        np.savez_compressed(
            buffer,
            format=FORMAT,
            counts=[self.houses, self.restrictions],
            junction_of=self.junction_of,
            directory=np.frombuffer(self.directory, np.uint8),
            **self.streets._asdict(),
            **self.arcs._asdict(),
        )
        return buffer.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> "Network":
        try:
            with np.load(io.BytesIO(data), allow_pickle=False) as stored:
                found = int(stored["format"])
                arrays = dict(stored)
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile, zlib.error) as error:
            raise TravelError("The stored street network is damaged. Load it again.") from error
        if found != FORMAT:
            raise TravelError(
                f"The street network was stored in format {found}, and this version of "
                f"Fleetfront reads format {FORMAT}. Load it again."
            )
        return cls(
            Streets(*(arrays[name] for name in Streets._fields)),
            Arcs(*(arrays[name] for name in Arcs._fields)),
            arrays["junction_of"],
            arrays["directory"].tobytes(),
            *arrays["counts"].tolist(),
        )


def ranges(begin: Array, end: Array) -> tuple[Array, Array]:
    """Ranges laid end to end: where each starts, and the indices in them."""
    starts = np.concatenate([[0], np.cumsum(end - begin)]).astype(np.int32)
    return starts, np.arange(starts[-1]) + np.repeat(begin - starts[:-1], end - begin)
