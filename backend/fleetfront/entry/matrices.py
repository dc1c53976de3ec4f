"""Gives a day its own table of travel times, from sheets."""

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from fleetfront.entry.members import day_kinds
from fleetfront.errors import Invalid
from fleetfront.sheets.matrix import read_matrix
from fleetfront.sheets.problems import some
from fleetfront.store.days import split_travel, touch_day
from fleetfront.store.tables import DayRow


class ImportedMatrix(BaseModel):
    places: int
    closed_legs: int = Field(description="Empty cells, which mean that there is no way.")


def import_matrix(
    session: Session, day: DayRow, minutes: bytes, km: bytes | None
) -> ImportedMatrix:
    times = read_matrix(minutes)
    if lacking := sorted(day_kinds(session, day.id).keys() - set(times.places)):
        raise Invalid(f"The table lacks these places of the day: {some(lacking)}.")
    rows = times.rows(times.places)
    travel = {"source": "matrix", "places": times.places, "minutes": rows}
    if km is not None:
        travel["km"] = read_matrix(km).rows(times.places)
    day.travel, day.matrix = split_travel(travel)
    touch_day(session, day.id)
    return ImportedMatrix(places=len(rows), closed_legs=sum(row.count(None) for row in rows))
