"""A day's travel and traffic, the lines of its routes, and finding addresses."""

from typing import Annotated

from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict, Field

from fleetfront.api.deps import Config, Db, StoredDay, StoredPlan
from fleetfront.planning.views import shown_plan
from fleetfront.travel import OSM_CREDIT, Travel, days, views
from fleetfront.travel.days import Coverage, DayTravel
from fleetfront.travel.views import Geometry, Matches

router = APIRouter(tags=["streets"])


class GeocodeRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    addresses: list[Annotated[str, Field(max_length=500)]] = Field(max_length=500)
    network: str | None = Field(None, description="By default, every stored network.")


@router.get("/days/{day_id}/travel")
def read_day_travel(day: StoredDay) -> DayTravel:
    return days.day_travel(day)


@router.put("/days/{day_id}/travel")
def change_day_travel(
    session: Db, settings: Config, day: StoredDay, change: DayTravel
) -> DayTravel:
    """Set where a day's travel times come from, or its traffic, or both."""
    days.change_travel(session, settings, day, change)
    return days.day_travel(day)


@router.get("/days/{day_id}/coverage")
def read_coverage(session: Db, settings: Config, day: StoredDay, network: str) -> Coverage:
    """Which of a day's places a stored network does not reach."""
    return days.coverage(session, settings, day, network)


@router.get("/plans/{plan_id}/geometry")
def read_plan_geometry(session: Db, settings: Config, plan: StoredPlan) -> Geometry:
    """The lines of a plan's routes: along the streets if its day has them, or else straight."""
    return views.geometry(Travel(settings, session), plan, shown_plan(plan).routes)


@router.post("/geocode")
def geocode(session: Db, settings: Config, request: GeocodeRequest) -> Matches:
    """A match for each address, in order."""
    matches = Travel(settings, session).geocode(request.addresses, request.network)
    return Matches(matches=matches, credit=OSM_CREDIT)
