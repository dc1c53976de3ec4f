"""What can be seen to be wrong with a day before it is planned, and the fixes on offer."""

import threading
from typing import Any

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from fleetfront.entry import day_records
from fleetfront.entry.records import Section, checked, missing
from fleetfront.store.days import day_file
from fleetfront.store.records import PLACE_KINDS
from fleetfront.store.tables import DayRow
from fleetfront_solver.model.faults import DayError, Fault
from fleetfront_solver.model.parse import parse_day
from fleetfront_solver.model.values import Id
from fleetfront_solver.model.warnings import day_warnings

# Warnings need the travel matrix, which for 5,000 places takes 400 MB. Quick edits must not each
# build one at the same time.
_ONE_AT_A_TIME = threading.Lock()


class Unplaced(BaseModel):
    """A place that has no position yet."""

    section: Section
    id: str
    name: str | None = None
    address: str | None = None


class DayChecks(BaseModel):
    errors: list[Fault] = Field(description="What must be put right before the day is planned.")
    warnings: list[Fault] = Field(description="Looked for only once there are no errors.")
    unplaced: list[Unplaced] = Field(description="They too keep the day from being planned.")


class Fix(BaseModel):
    """Values to set on one record, as a fault's `fix` offers them."""

    section: Section
    id: Id
    set: dict[str, Any]


def check_day(session: Session, day: DayRow) -> DayChecks:
    data = day_file(session, day)
    try:
        with _ONE_AT_A_TIME:
            return DayChecks(errors=[], warnings=day_warnings(parse_day(data)), unplaced=[])
    except DayError as error:
        faults = error.faults
    lost = {fault.record for fault in faults if (fault.code, fault.field) == ("no_position", "lat")}
    unplaced = {
        name: Unplaced.model_validate(place | {"section": kind})
        for kind in PLACE_KINDS
        for place in data.get(kind, [])
        if (name := f"{kind[:-1]} {place['id']}") in lost and "x" not in place
    }
    errors = [f for f in faults if f.code != "no_position" or f.record not in unplaced]
    return DayChecks(errors=errors, warnings=[], unplaced=list(unplaced.values()))


def apply_fixes(session: Session, day: DayRow, fixes: list[Fix]) -> None:
    for section in dict.fromkeys(fix.section for fix in fixes):
        wanted = [fix for fix in fixes if fix.section == section]
        records = day_records.find_records(session, day, section, [fix.id for fix in wanted])
        for fix in wanted:
            if fix.id not in records:
                raise missing(section, fix.id)
            records[fix.id] = checked(section, records[fix.id] | fix.set, fix.id)
        day_records.put_records(session, day, section, list(records.values()))
