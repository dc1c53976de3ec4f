"""Networks, loads, lines and matches as the API shows them."""

from collections.abc import Sequence
from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from fleetfront.jobs.views import Job, job_view
from fleetfront.settings import Settings
from fleetfront.store.runs import frozen_day
from fleetfront.store.streets import NetworkRow
from fleetfront.store.tables import PlanRow
from fleetfront.travel.addresses.match import Match
from fleetfront.travel.geo import OSM_CREDIT
from fleetfront.travel.lines import RouteLine
from fleetfront.travel.loads import MAX_UPLOAD_MB, recent_loads
from fleetfront.travel.networks import list_networks
from fleetfront.travel.service import Travel
from fleetfront.travel.streets.network import FORMAT
from fleetfront_solver.model.plan import Route


class NetworkView(BaseModel):
    name: str
    south: float
    west: float
    north: float
    east: float
    km: float
    houses: int
    restrictions: int
    loaded_at: datetime
    readable: bool = Field(description="False if another version stored it: load it again.")


class NetworkLoad(BaseModel):
    name: str
    job: Job


class Networks(BaseModel):
    """The stored networks, those on their way, and what else this server offers."""

    networks: list[NetworkView]
    loads: list[NetworkLoad]
    max_upload_mb: int
    can_download: bool
    has_osrm: bool
    has_geocoder: bool
    credit: str


class Geometry(BaseModel):
    routes: list[RouteLine]
    credit: str | None = Field(description="To be shown with lines that follow streets.")


class Matches(BaseModel):
    matches: list[Match]
    credit: str


def networks_view(session: Session, settings: Settings) -> Networks:
    # Loads first: one that is seen to be done then has its network in the list.
    loads = [NetworkLoad(name=n, job=job_view(session, job)) for n, job in recent_loads(session)]
    return Networks(
        networks=[_network_view(row) for row in list_networks(session)],
        loads=loads,
        max_upload_mb=MAX_UPLOAD_MB,
        can_download=bool(settings.overpass_url),
        has_osrm=bool(settings.osrm_url),
        has_geocoder=bool(settings.geocoder_url),
        credit=OSM_CREDIT,
    )


def geometry(travel: Travel, plan: PlanRow, routes: Sequence[Route]) -> Geometry:
    lines = travel.lines(frozen_day(plan.run), routes)
    return Geometry(routes=lines, credit=OSM_CREDIT if any(x.on_streets for x in lines) else None)


def _network_view(row: NetworkRow) -> NetworkView:
    return NetworkView(
        name=row.name,
        south=row.south,
        west=row.west,
        north=row.north,
        east=row.east,
        km=round(row.km, 1),
        houses=row.houses,
        restrictions=row.restrictions,
        loaded_at=row.loaded_at,
        readable=row.format == FORMAT,
    )
