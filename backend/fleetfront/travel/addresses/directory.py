"""The house numbers, street names and town names of a network, as the map spells them."""

import json
from dataclasses import dataclass, field
from typing import NamedTuple


class House(NamedTuple):
    street: str
    number: str
    postcode: str  # This and `town` are empty where the map does not say.
    town: str
    lat: float
    lon: float


class NamedStreet(NamedTuple):
    """A point on a street that is known as `name`; its houses are listed under `main_name`."""

    name: str
    main_name: str
    lat: float
    lon: float


@dataclass
class Directory:
    houses: list[House] = field(default_factory=list)
    streets: list[NamedStreet] = field(default_factory=list)
    towns: list[str] = field(default_factory=list)

    def to_bytes(self) -> bytes:
        return json.dumps([self.houses, self.streets, sorted(set(self.towns))]).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> "Directory":
        houses, streets, towns = json.loads(data)
        return cls([House(*row) for row in houses], [NamedStreet(*row) for row in streets], towns)
