"""The day: places, vehicles, orders, stock and how to travel between them.

These classes check each value by itself. `parse_day` also checks the records against each other,
so build a `Day` through it.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, ClassVar, Literal, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, StrictBool, field_validator, model_validator

from fleetfront_solver.model.matrix import Matrix, matrix_rows
from fleetfront_solver.model.plan import Stop, StopType
from fleetfront_solver.model.values import (
    DEFAULT_UNIT,
    Alternatives,
    Amount,
    Amounts,
    Compartments,
    Coordinate,
    Count,
    Date,
    Degrees,
    Duration,
    Factor,
    Id,
    Names,
    OptionalWindow,
    Text,
    Time,
    Window,
    Windows,
)

Compartment = Literal["S", "M", "L"]
COMPARTMENTS: tuple[Compartment, ...] = ("S", "M", "L")  # smallest first
TravelSource = Literal["matrix", "plane", "estimate", "streets", "osrm"]

_TRAVEL_DEFAULTS = {"plane": {"speed": 60.0}, "estimate": {"speed": 25.0, "detour": 1.3}}


class Record(BaseModel):
    """A JSON object of the day file. Unknown keys are errors, and a null is an absent key."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, validate_by_name=True, serialize_by_alias=True
    )
    _meaningful_nulls: ClassVar[tuple[str, ...]] = ()

    @model_validator(mode="before")
    @classmethod
    def _normalise(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        keep = cls._meaningful_nulls
        return cls._complete({k: v for k, v in data.items() if v is not None or k in keep})

    @classmethod
    def _complete(cls, data: dict[str, Any]) -> dict[str, Any]:
        """Fill in the defaults that depend on other keys."""
        return data

    def to_json(self) -> dict[str, Any]:
        """The record as a day file holds it, without the keys that are at their default."""
        return {
            key: _plain(value)
            for key, value in self.model_dump(mode="json", exclude_defaults=True).items()
        }


def _plain(value: Any) -> Any:
    """A dumped value in its shortest form: 510 for 510.0, and 6 for {"units": 6}."""
    if isinstance(value, dict):
        if value.keys() == {DEFAULT_UNIT}:
            return _plain(value[DEFAULT_UNIT])
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


class Place(Record):
    """What depots, clients and lockers have in common."""

    id: Id
    name: Text | None = None
    address: Text | None = None
    lat: Degrees | None = None
    lon: Degrees | None = None
    x: Coordinate | None = None
    y: Coordinate | None = None
    phone: Text | None = None
    notes: Text | None = None


class Depot(Place):
    """Where vehicles leave, reload and return, all inside `window`."""

    window: OptionalWindow = None

    @property
    def windows(self) -> list[tuple[float, float]]:
        """When a stop made at the depot may start, in the form that other places have."""
        return [self.window] if self.window else []

    @property
    def parking(self) -> float:
        return 0.0


class Client(Place):
    """A place that is visited. No windows means any time."""

    windows: Windows = Field(default_factory=list)
    parking: Duration = 0.0


class Locker(Client):
    """A parcel locker. `free` is None when it is unlimited; a size left out of it has no room."""

    free: dict[Compartment, Compartments] | None = None

    @field_validator("free", mode="before")
    @classmethod
    def _drop_null_sizes(cls, free: Any) -> Any:
        return {k: v for k, v in free.items() if v is not None} if isinstance(free, dict) else free

    def room_for(self, compartment: Compartment) -> float:
        """How many compartments are of this size or larger."""
        if self.free is None:
            return np.inf
        return sum(self.free.get(c, 0) for c in COMPARTMENTS[COMPARTMENTS.index(compartment) :])


class Break(Record):
    """A rest that starts inside `window`."""

    duration: Duration
    window: Window


class FixedStop(Record):
    """A stop of a fixed route. It may be copied from a plan, whose times are then dropped."""

    type: StopType
    order: Id | None = None
    place: Id | None = None

    @classmethod
    def _complete(cls, data: dict[str, Any]) -> dict[str, Any]:
        timings = Stop.model_fields.keys() - cls.model_fields.keys()
        return {key: value for key, value in data.items() if key not in timings}


class Fixed(Record):
    """The beginning of a route that the search may not change."""

    depart: Time
    stops: list[FixedStop]
    free_at: Time | None = None
    closed: StrictBool = False


class Vehicle(Record):
    """A vehicle, or `count` alike. A `start` or `end` of None is the first or last stop."""

    _meaningful_nulls = ("start", "end")

    id: Id
    name: Text | None = None
    count: Count | None = None
    start: Id | None
    end: Id | None
    capacity: Amounts = Field(default_factory=dict)
    shift: OptionalWindow = None
    max_duration: Duration | None = None
    skills: Names = Field(default_factory=list)
    fixed_cost: Amount = 0.0
    cost_per_km: Amount = 0.0
    cost_per_hour: Amount = 0.0
    break_: Break | None = Field(None, validation_alias="break", serialization_alias="break")
    max_trips: Count = 1
    reload_time: Duration = 0.0
    fixed: Fixed | None = None

    @classmethod
    def _complete(cls, data: dict[str, Any]) -> dict[str, Any]:
        return {"end": data.get("start")} | data

    @property
    def can_unload(self) -> bool:
        """Whether it can hand over a collection: at its end depot, or at a reload."""
        return self.end is not None or (self.start is not None and self.max_trips > 1)

    def singles(self) -> list[Self]:
        """The vehicles that this record stands for: van-1, van-2, ... if it has a `count`."""
        if self.count is None:
            return [self]
        return [
            self.model_copy(
                update={
                    "id": f"{self.id}-{n}",
                    "name": self.name and f"{self.name} {n}",
                    "count": None,
                }
            )
            for n in range(1, self.count + 1)
        ]

    def to_json(self) -> dict[str, Any]:
        data = super().to_json()
        if self.end == self.start:
            del data["end"]
        return data


class Order(Record):
    """A delivery, a collection (`to` is empty) or a shipment. `to` lists alternatives."""

    id: Id
    from_: Id | None = Field(None, validation_alias="from", serialization_alias="from")
    to: Alternatives = Field(default_factory=list)
    size: Amounts = Field(default_factory=dict)
    service: Duration = 0.0
    windows: Windows = Field(default_factory=list)
    pickup_service: Duration = 0.0
    pickup_windows: Windows = Field(default_factory=list)
    ready: Time | None = None
    due: Time | None = None
    priority: Amount = 1.0
    optional: StrictBool = False
    reward: Amount = 0.0
    skills: Names = Field(default_factory=list)
    compartment: Compartment = "M"
    vehicle: Id | None = None
    name: Text | None = None
    phone: Text | None = None
    notes: Text | None = None

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | ({"to": self.to[0]} if len(self.to) == 1 else {})


class Stock(Record):
    """A surplus or a shortage of the one interchangeable good."""

    place: Id
    supply: Amount = 0.0
    demand: Amount = 0.0
    service: Duration = 0.0
    windows: Windows = Field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | ({} if self.supply or self.demand else {"supply": 0})


class Travel(Record):
    """Where travel times come from. `minutes` and `km` are arrays, `inf` for no way through."""

    source: TravelSource = "estimate"
    speed: Factor | None = None
    detour: Factor | None = None
    network: Text | None = None
    places: list[Id] | None = None
    minutes: Matrix | None = None
    km: Matrix | None = None

    @classmethod
    def _complete(cls, data: dict[str, Any]) -> dict[str, Any]:
        source = data.get("source", "estimate")
        return (_TRAVEL_DEFAULTS.get(source, {}) if isinstance(source, str) else {}) | data

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Travel) and all(
            np.array_equal(value, getattr(other, key)) for key, value in self
        )

    def to_json(self) -> dict[str, Any]:
        return {
            key: matrix_rows(value) if isinstance(value, np.ndarray) else _plain(value)
            for key, value in self
            if value is not None
        }


class TrafficPeriod(Record):
    """From this time on, vehicles move at `speed` times their free-flow speed."""

    from_: Time = Field(validation_alias="from", serialization_alias="from")
    speed: Factor


class Day(Record):
    """Everything that is to be planned."""

    name: Text | None = None
    date: Date | None = None
    depots: list[Depot] = Field(default_factory=list)
    clients: list[Client] = Field(default_factory=list)
    lockers: list[Locker] = Field(default_factory=list)
    vehicles: list[Vehicle] = Field(default_factory=list)
    orders: list[Order] = Field(default_factory=list)
    stock: list[Stock] = Field(default_factory=list)
    travel: Travel = Field(default_factory=lambda: Travel.model_validate({}))
    traffic: list[TrafficPeriod] = Field(default_factory=list)

    @field_validator("traffic")
    @classmethod
    def _sort_traffic(cls, periods: list[TrafficPeriod]) -> list[TrafficPeriod]:
        return sorted(periods, key=lambda period: period.from_)

    @cached_property
    def places(self) -> dict[str, Depot | Client | Locker]:
        """Every place by id: depots, then clients, then lockers."""
        places: list[Depot | Client] = [*self.depots, *self.clients, *self.lockers]
        return {place.id: place for place in places}

    @cached_property
    def fleet(self) -> list[Vehicle]:
        """The single vehicles, with `count` expanded."""
        return [single for vehicle in self.vehicles for single in vehicle.singles()]

    @cached_property
    def orders_by_id(self) -> dict[str, Order]:
        return {order.id: order for order in self.orders}

    def is_depot_loaded(self, order: Order) -> bool:
        """Whether the order is aboard from the start of a trip, and so has no pickup stop."""
        return order.from_ is None or isinstance(self.places.get(order.from_), Depot)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """A copy that works out its own `places`, `fleet` and `orders_by_id`."""
        copy = super().model_copy(update=update, deep=deep)
        for cached in copy.__dict__.keys() - type(self).model_fields.keys():
            del copy.__dict__[cached]
        return copy

    def to_json(self) -> dict[str, Any]:
        """The day file, ready for `json.dump`."""
        data = self.model_dump(mode="json", include={"name", "date"}, exclude_none=True)
        for section in SECTIONS:
            if records := getattr(self, section):
                data[section] = [record.to_json() for record in records]
        return data | {"travel": self.travel.to_json()}


SECTIONS: dict[str, type[Record]] = {
    "depots": Depot,
    "clients": Client,
    "lockers": Locker,
    "vehicles": Vehicle,
    "orders": Order,
    "stock": Stock,
    "traffic": TrafficPeriod,
}
