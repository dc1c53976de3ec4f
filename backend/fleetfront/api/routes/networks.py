"""Street networks, and the map tiles drawn from them."""

from typing import Annotated

from fastapi import APIRouter, Body, Path, Query, Response
from pydantic import BaseModel, ConfigDict, Field

from fleetfront.api.deps import Config, Db
from fleetfront.api.limits import body_limit
from fleetfront.jobs.views import Job, job_view
from fleetfront.store.base import MAX_ID
from fleetfront.store.days import get_day
from fleetfront.travel import loads, networks
from fleetfront.travel.days import positions_of
from fleetfront.travel.streets.backdrop import MAX_ZOOM, draw_tile, tile_box
from fleetfront.travel.views import Networks, networks_view

router = APIRouter(tags=["streets"])

Replace = Annotated[bool, Query(description="Allows it to replace a network of the same name.")]
TileIndex = Annotated[int, Path(ge=0, lt=2**MAX_ZOOM)]


class DownloadRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    day_id: int | None = Field(None, ge=1, le=MAX_ID, description="By default, the address book.")
    margin_km: float = Field(2, ge=0.1, le=25, description="How far beyond the outermost places.")


@router.get("/networks")
def list_networks(session: Db, settings: Config) -> Networks:
    return networks_view(session, settings)


@router.post(
    "/networks/{name}/upload", status_code=202, openapi_extra=body_limit(loads.MAX_UPLOAD_MB)
)
def upload_network(
    session: Db,
    name: str,
    data: Annotated[bytes, Body(media_type="application/octet-stream")] = b"",
    replace: Replace = False,
) -> Job:
    """Load the .osm.pbf or .osm file that is the body. Follow or cancel it under `/jobs`."""
    return job_view(session, loads.start_upload(session, name, data, replace=replace))


@router.post("/networks/{name}/download", status_code=202)
def download_network(
    session: Db, settings: Config, name: str, request: DownloadRequest, replace: Replace = False
) -> Job:
    """Download the streets around a day's places. Follow or cancel it under `/jobs`."""
    places = positions_of(session, get_day(session, request.day_id) if request.day_id else None)
    download = loads.download_around(settings, places, request.margin_km)
    return job_view(session, loads.start_download(session, name, download, replace=replace))


@router.delete("/networks/{name}", status_code=204)
def delete_network(session: Db, name: str) -> None:
    """Delete a network that no day uses."""
    networks.delete_network(session, name)


@router.get(
    "/streets/{zoom}/{x}/{y}",
    response_class=Response,
    responses={200: {"content": {"image/png": {}}}},
)
def read_street_tile(
    session: Db, zoom: Annotated[int, Path(ge=0, le=MAX_ZOOM)], x: TileIndex, y: TileIndex
) -> Response:
    """A Web Mercator tile of every stored network. © OpenStreetMap contributors."""
    x, y = x % 2**zoom, y % 2**zoom
    image = draw_tile(networks.open_networks(session, tile_box(zoom, x, y)), zoom, x, y)
    return Response(
        image, media_type="image/png", headers={"Cache-Control": "private, max-age=3600"}
    )
