"""Making a day and editing it, a record at a time. Every edit marks its plans out of date."""

from typing import Annotated, get_args

from fastapi import APIRouter, Body

from fleetfront.api.deps import Db, Paged, StoredDay
from fleetfront.api.routes.address_book import Key, RecordBody
from fleetfront.entry import checks, day_records, days
from fleetfront.entry.checks import DayChecks, Fix
from fleetfront.entry.days import DayCopy, DayHeading
from fleetfront.entry.records import Section
from fleetfront.planning.views import DaySummary, day_summary
from fleetfront.store.paging import Page
from fleetfront.store.records import Record
from fleetfront_solver.model.limits import MAX_ORDERS

router = APIRouter(tags=["editing a day"])


@router.post("/days/new", status_code=201)
def new_day(session: Db, heading: DayHeading) -> DaySummary:
    """A day without orders, on which all vehicles of the address book work."""
    return day_summary(session, days.new_day(session, heading))


@router.post("/days/{day_id}/copy", status_code=201)
def copy_day(session: Db, day: StoredDay, copy: DayCopy) -> DaySummary:
    """A copy without the plans, and without the fixed beginnings of routes."""
    return day_summary(session, days.copy_day(session, day, copy))


@router.patch("/days/{day_id}")
def rename_day(session: Db, day: StoredDay, heading: DayHeading) -> DaySummary:
    days.rename_day(session, day, heading)
    return day_summary(session, day)


@router.get("/days/{day_id}/checks")
def check_day(session: Db, day: StoredDay) -> DayChecks:
    """What keeps the day from being planned, and what looks wrong with it."""
    return checks.check_day(session, day)


@router.post("/days/{day_id}/fixes", status_code=204)
def apply_fixes(
    session: Db, day: StoredDay, fixes: Annotated[list[Fix], Body(max_length=MAX_ORDERS)]
) -> None:
    """Set values on the day's records, all or none."""
    checks.apply_fixes(session, day, fixes)


@router.delete("/days/{day_id}/orders", status_code=204)
def delete_all_orders(session: Db, day: StoredDay) -> None:
    day_records.delete_orders(session, day)


def _add_routes(section: str) -> None:
    noun = section.removesuffix("s")
    every = f"/days/{{day_id}}/{section}"
    one = f"{every}/{{key:path}}"

    @router.get(every, name=f"list_day_{section}")
    def list_records(session: Db, day: StoredDay, paging: Paged) -> Page[Record]:
        return day_records.list_records(session, day, section, paging)

    @router.post(every, name=f"add_day_{noun}", status_code=201)
    def add_record(session: Db, day: StoredDay, record: RecordBody) -> Record:
        """A new place or vehicle joins the address book too."""
        return day_records.add_record(session, day, section, record)

    @router.get(one, name=f"read_day_{noun}")
    def read_record(session: Db, day: StoredDay, key: Key) -> Record:
        return day_records.get_record(session, day, section, key)

    @router.put(one, name=f"put_day_{noun}")
    def put_record(session: Db, day: StoredDay, key: Key, record: RecordBody) -> Record:
        """Add or replace it. A vehicle changes for this day; a place, in the address book."""
        return day_records.put_record(session, day, section, key, record)

    @router.delete(one, name=f"delete_day_{noun}", status_code=204)
    def delete_record(session: Db, day: StoredDay, key: Key) -> None:
        """Take it out of the day. A place or vehicle stays in the address book."""
        day_records.delete_record(session, day, section, key)


for _section in get_args(Section):
    _add_routes(_section)
