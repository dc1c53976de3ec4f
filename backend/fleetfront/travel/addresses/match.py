"""The answer to an address."""

from typing import Literal, get_args

from pydantic import BaseModel, Field

Quality = Literal["exact", "near", "street", "area", "none"]
QUALITIES: tuple[Quality, ...] = get_args(Quality)  # The best first.


class Match(BaseModel):
    """Where an address is. Every match but an `exact` one needs a look from a person."""

    address: str = Field(description="As it was asked.")
    quality: Quality = Field(
        description="`exact`: that house, beyond doubt. `near`: a house, with a doubt. "
        "`street` and `area`: only those were found. `none`: nothing was."
    )
    lat: float | None = None
    lon: float | None = None
    label: str | None = Field(default=None, description="The address as the map spells it.")
    note: str | None = Field(default=None, description="Why the match is not exact.")
    pending: bool = Field(
        default=False, description="The geocoding server's turn has not come. Ask again."
    )


def best_match(matches: list[Match]) -> Match:
    """The most exact, and the first of equals."""
    return min(matches, key=lambda match: QUALITIES.index(match.quality))
