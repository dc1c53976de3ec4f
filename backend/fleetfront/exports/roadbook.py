"""A plan as drivers need it: names, addresses and loads in place of ids.

Every export and the driver's page are drawn from these records, so they cannot disagree. All text
in them has been through `wording.plain`.
"""

import datetime as dt
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from pydantic import BaseModel, ConfigDict, Field

from fleetfront_solver.model.plan import StopType

if TYPE_CHECKING:
    from fleetfront.travel.streets.network import Network

Point = tuple[float, float]
"""Latitude and longitude; y and x on a day that is laid out on a plane."""

ACTIONS: dict[str, str] = {
    "start": "Leave",
    "pickup": "Pick up",
    "delivery": "Deliver",
    "stock": "Stock",
    "reload": "Reload",
    "break": "Break",
    "end": "Finish",
}


class Outcome(BaseModel):
    """What a driver reported of a stop."""

    status: Literal["done", "failed"]
    note: str = ""
    minute: float = Field(description="When, in minutes after the day's midnight.")
    planned: float = Field(description="When the plan then in force had the vehicle leave it.")


class Row(BaseModel):
    """One line of a roadmap: a stop, or the depot at either end."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=True)

    type: Literal["start", "end"] | StopType
    action: str = Field(description="What to do there, in a word or two.")
    key: str | None = Field(None, description="Names a stop that can be marked done or failed.")
    number: int | None = Field(None, description="Counts pickups, deliveries and stock stops.")
    order: str = ""
    place: str = ""
    locker: bool = False
    name: str = ""
    recipient: str = Field("", description="The order's own name, where the place has another.")
    address: str = ""
    phone: str = ""
    notes: str = ""
    compartment: str = ""
    point: Point | None = None
    arrival: float
    start: float
    leave: float
    wait: float = 0.0
    windows: list[tuple[float, float]] = Field(default_factory=list)
    due: float | None = None
    late: float = 0.0
    size: dict[str, float] = Field(default_factory=dict, description="Handed over or taken on.")
    load: dict[str, float] = Field(default_factory=dict, description="Aboard on leaving.")
    warnings: list[str] = Field(default_factory=list, description="Rules broken here.")
    outcome: Outcome | None = None

    @property
    def title(self) -> str:
        """`3. Corner Bakery`, for a point on a map."""
        return f"{self.number}. {self.name}" if self.number else f"{self.action}: {self.name}"


@dataclass(frozen=True)
class Trip:
    """What is loaded at one visit to the depot, last delivery first."""

    number: int
    leaves: float
    parcels: list[Row]


@dataclass(frozen=True)
class Roadmap:
    """One driver's day. `distance` is None when the day knows no distances."""

    vehicle: str
    name: str
    colour: str
    depart: float
    end: float
    driving: float
    waiting: float
    distance: float | None
    cost: float
    capacity: dict[str, float]
    rows: list[Row]
    warnings: list[str]
    line: list[Point]
    link: str | None

    @property
    def duration(self) -> float:
        return self.end - self.depart

    @property
    def stops(self) -> list[Row]:
        """The numbered rows."""
        return [row for row in self.rows if row.number]

    @property
    def load_factor(self) -> float | None:
        """The fullest that the vehicle gets in its tightest unit, as a share of capacity."""
        shares = [
            row.load.get(unit, 0.0) / limit
            for unit, limit in self.capacity.items()
            if limit > 0
            for row in self.rows
        ]
        return max(shares, default=None)

    @property
    def points(self) -> list[Point]:
        """Everything that a map of this route has to show."""
        return [*self.line, *self.rows_by_point()]

    def rows_by_point(self) -> dict[Point, list[Row]]:
        """The rows that have a position, grouped as they would share a pin on a map."""
        groups: dict[Point, list[Row]] = {}
        for row in self.rows:
            if row.point:
                groups.setdefault(row.point, []).append(row)
        return groups

    def trips(self) -> list[Trip]:
        """The loading lists. A parcel that is picked up on the way is in none."""
        picked_up = {row.order for row in self.rows if row.type == "pickup"}
        trips = [Trip(1, self.depart, [])]
        for row in self.rows:
            if row.type == "reload":
                trips.append(Trip(len(trips) + 1, row.leave, []))
            elif row.type == "delivery" and row.order not in picked_up:
                trips[-1].parcels.insert(0, row)
        return [trip for trip in trips if trip.parcels]


@dataclass(frozen=True)
class LeftOut:
    """An order or a stock demand that no route serves."""

    id: str
    name: str
    reason: str


@dataclass(frozen=True)
class Roadbook:
    """The roadmaps of one plan: all of them, or one driver's if `whole` is false."""

    title: str
    date: dt.date | None
    edition: str
    whole: bool
    fleet_size: int
    geographic: bool
    estimated: bool
    credit: str | None
    network: "Network | None"
    roadmaps: list[Roadmap]
    left_out: list[LeftOut] = field(default_factory=list)

    @property
    def subtitle(self) -> str:
        """The date and the edition, as far as they are known."""
        date = f"{self.date:%A} {self.date.day} {self.date:%B %Y}" if self.date else ""
        return " · ".join(filter(None, (date, self.edition)))

    @property
    def units(self) -> list[str]:
        """Every unit of load that appears, in order of appearance."""
        rows = (row for roadmap in self.roadmaps for row in roadmap.rows)
        return list(dict.fromkeys(unit for row in rows for unit in (*row.size, *row.load)))
