"""Reading one plan's routes from a plans file, which may come from another tool."""

from pathlib import Path

from pydantic import BaseModel, ConfigDict, ValidationError

from fleetfront.errors import Invalid
from fleetfront.exports.wording import counted
from fleetfront_solver import DayError, Fault, Route, Stop
from fleetfront_solver.formats import load_json
from fleetfront_solver.model.plan import StopType


class StopOutline(BaseModel):
    """A stop without its times. Other keys are ignored, so a timed stop serves too."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    type: StopType
    order: str | None = None
    place: str | None = None


class RouteOutline(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    vehicle: str
    stops: list[StopOutline]

    def to_route(self) -> Route:
        return Route(vehicle=self.vehicle, stops=[Stop(**dict(stop)) for stop in self.stops])


class _PlanOutline(BaseModel):
    routes: list[RouteOutline]


def read_routes(path: Path, number: int) -> list[Route]:
    """The untimed routes of the plan with this number, counted from 1."""
    try:
        data = load_json(path.read_bytes())
    except DayError as error:
        raise Invalid(f"{path}: {error}") from None
    plans = data.get("plans") if isinstance(data, dict) else None
    if not isinstance(plans, list):
        raise Invalid(f"{path} is not a plans file: it has no list of `plans`.")
    if number > len(plans):
        raise Invalid(f"There is no plan {number}: {path} has {counted(len(plans), 'plan')}.")
    try:
        plan = _PlanOutline.model_validate(plans[number - 1])
    except ValidationError as error:
        raise DayError(
            Fault(
                f"plan {number}",
                ".".join(map(str, e["loc"])),
                _message(e["type"], e["msg"]),
                "bad_plan",
            )
            for e in error.errors()
        ) from None
    return [route.to_route() for route in plan.routes]


def _message(kind: str, text: str) -> str:
    return "This must be a JSON object." if kind == "model_type" else f"{text}."
