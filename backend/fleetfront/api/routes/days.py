"""Days as whole files, and the demos."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request
from fastapi.responses import JSONResponse

from fleetfront.api.deps import Db, Paged, StoredDay
from fleetfront.api.limits import check_json
from fleetfront.planning import days, views
from fleetfront.planning.days import Demo, PlanningOptions, SavedDay
from fleetfront.planning.views import DaySummary
from fleetfront.store import days as stored
from fleetfront.store.book import OnConflict
from fleetfront.store.paging import Page
from fleetfront_solver.formats.text import decode, load_json

router = APIRouter(tags=["days"])


async def _content(request: Request) -> bytes:
    return await request.body()


def _day_file(content: Annotated[bytes, Depends(_content)]) -> Any:
    """Read as a file is, so that a repeated key is refused, and bad syntax is found by line."""
    text = decode(content)
    check_json(text.encode(errors="surrogatepass"))
    return load_json(text)


DayFile = Annotated[Any, Depends(_day_file)]
_TAKES_DAY_FILE = {
    "requestBody": {
        "required": True,
        "content": {
            "application/json": {"schema": {"type": "object", "additionalProperties": True}}
        },
    }
}
ConflictRule = Annotated[
    OnConflict,
    Query(
        description="For a record that differs from the address book's: `keep` this version for "
        "this day alone, `update` the book (earlier days keep what they had), `use_book`, or "
        "`refuse` the day."
    ),
]
WithMatrix = Annotated[bool, Query(description="False leaves out the travel matrix.")]


@router.get("/days")
def list_days(session: Db, paging: Paged) -> Page[DaySummary]:
    return views.list_days(session, paging)


@router.post("/days", status_code=201, openapi_extra=_TAKES_DAY_FILE)
def upload_day(session: Db, data: DayFile, on_conflict: ConflictRule = "keep") -> SavedDay:
    """Store a day file. Places and vehicles with new ids join the address book."""
    return days.receive_day(session, data, on_conflict)


@router.get("/days/{day_id}", response_model=dict[str, Any])
def read_day(session: Db, day: StoredDay, matrix: WithMatrix = True) -> JSONResponse:
    """The day file."""
    return JSONResponse(stored.day_file(session, day, matrix=matrix))


@router.put("/days/{day_id}", openapi_extra=_TAKES_DAY_FILE)
def replace_day(
    session: Db, day: StoredDay, data: DayFile, on_conflict: ConflictRule = "keep"
) -> SavedDay:
    """Replace a day by a day file. Its runs stay, marked out of date."""
    return days.receive_day(session, data, on_conflict, replacing=day)


@router.delete("/days/{day_id}", status_code=204)
def delete_day(session: Db, day: StoredDay) -> None:
    """Delete a day with its orders and runs, unless it has a published plan."""
    stored.delete_day(session, day)


@router.get("/days/{day_id}/summary")
def read_day_summary(session: Db, day: StoredDay) -> DaySummary:
    return views.day_summary(session, day)


@router.get("/days/{day_id}/options")
def read_planning_options(session: Db, day: StoredDay) -> PlanningOptions:
    """What can be chosen for a run, and what looks wrong before one. 422 if none can start."""
    return days.planning_options(session, day)


@router.get("/demos")
def list_demos(session: Db) -> list[Demo]:
    return days.list_demos(session)


@router.post("/demos/{key}")
def open_demo(session: Db, key: str) -> SavedDay:
    """The day of a demo, which is stored the first time that it is opened."""
    return SavedDay(id=days.open_demo(session, key), conflicts=[])
