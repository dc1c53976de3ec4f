"""The plans file: a front of plans, each a set of timed routes.

Times are minutes after the day's midnight. Every field that the day format does not require has
a default, so that a plans file from elsewhere can be read and handed to the evaluator.
"""

from typing import Any, Literal

from pydantic import BaseModel, Field

StopType = Literal["pickup", "delivery", "stock", "reload", "break"]


class Stop(BaseModel):
    """One task of a route. A break has no place: it is taken where the vehicle stands."""

    type: StopType
    order: str | None = None
    place: str | None = None
    arrival: float = Field(0.0, description="When the vehicle gets there, before parking.")
    start: float = Field(0.0, description="When service begins, after parking and waiting.")
    leave: float = 0.0
    wait: float = Field(0.0, description="Minutes spent waiting before `start`.")
    late: float = Field(0.0, description="Minutes past `due`, not weighted by priority.")
    load: dict[str, float] = Field(default_factory=dict, description="Aboard on leaving.")


class Violation(BaseModel):
    """A rule that a hand-edited route breaks. The search returns none."""

    rule: str
    stop: int | None = Field(None, description="Index into `stops`; absent for the whole route.")
    message: str


class Route(BaseModel):
    """One vehicle's day."""

    vehicle: str
    depart: float = 0.0
    stops: list[Stop]
    end: float = 0.0
    duration: float = 0.0
    driving: float = 0.0
    waiting: float = 0.0
    distance: float = 0.0
    lateness: float = Field(0.0, description="Minutes past `due`, weighted by priority.")
    cost: float = 0.0
    reward: float = 0.0
    load: dict[str, float] = Field(default_factory=dict, description="Aboard on departure.")
    violations: list[Violation] = Field(default_factory=list)


class Unassigned(BaseModel):
    """An order, or the stock demand of a place, that a plan leaves out."""

    order: str | None = None
    place: str | None = None
    optional: bool = False
    cause: str = Field("no_room", description="A stable code for `reason`.")
    reason: str = ""
    remedy: str | None = Field(None, description="What would help.")


class Plan(BaseModel):
    """Routes for the whole fleet, with their value in each of the front's objectives."""

    values: dict[str, float] = Field(default_factory=dict)
    preferred: bool = True
    routes: list[Route]
    unassigned: list[Unassigned] = Field(default_factory=list)


class Front(BaseModel):
    """Plans of which none dominates another, best first in the first objective."""

    objectives: list[str]
    reference: list[float] | None = None
    plans: list[Plan]

    def to_json(self) -> dict[str, Any]:
        """The plans file, ready for `json.dump`."""
        return self.model_dump(mode="json", exclude_none=True)
