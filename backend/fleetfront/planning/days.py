"""Taking days in, and saying how one can be planned."""

import threading
from functools import cache
from typing import Any

from cachetools import LRUCache, cached
from pydantic import BaseModel
from sqlalchemy.orm import Session

from fleetfront.errors import NotFound
from fleetfront.store import audit
from fleetfront.store.book import BookConflict, OnConflict
from fleetfront.store.days import day_file, find_demo, save_day
from fleetfront.store.tables import DayRow
from fleetfront.travel.demo import helsinki, store_demo_streets
from fleetfront_solver import ALGORITHMS, Fault, choose_objectives, day_warnings, parse_day
from fleetfront_solver.demos import DEMOS as GENERATED_DEMOS
from fleetfront_solver.model.objectives import usable_objectives
from fleetfront_solver.model.travel import has_distances

DEMOS = GENERATED_DEMOS | {"helsinki": helsinki}


class SavedDay(BaseModel):
    """`conflicts` lists the records that differed from the address book's."""

    id: int
    conflicts: list[BookConflict]


class Demo(BaseModel):
    key: str
    name: str
    description: str
    day_id: int | None


class PlanningOptions(BaseModel):
    """`objectives` are those that suit the day, out of the `available` ones."""

    objectives: list[str]
    available: list[str]
    algorithms: dict[str, str]
    warnings: list[Fault]


def receive_day(
    session: Session, data: Any, on_conflict: OnConflict, replacing: DayRow | None = None
) -> SavedDay:
    """Check a day file and store it."""
    day, conflicts = save_day(session, parse_day(data).to_json(), on_conflict, replacing)
    updated = len(conflicts) if on_conflict == "update" else 0
    detail = f"changed {updated} records of the address book" if updated else ""
    audit.record(session, "replace" if replacing else "upload", f"day {day.id}", detail)
    return SavedDay(id=day.id, conflicts=conflicts)


def list_demos(session: Session) -> list[Demo]:
    return [
        Demo(
            key=key,
            name=_demo_file(key)["name"],
            description=(generate.__doc__ or "").partition("\n")[0],
            day_id=find_demo(session, key),
        )
        for key, generate in DEMOS.items()
    ]


def open_demo(session: Session, key: str) -> int:
    """The id of the demo's day, which is made the first time. It stays out of the address book."""
    if key not in DEMOS:
        raise NotFound(f"There is no such demo. There are: {', '.join(DEMOS)}.")
    if DEMOS[key] is helsinki:
        store_demo_streets(session)
    day_id = find_demo(session, key)
    if day_id is None:
        day, _ = save_day(session, _demo_file(key), on_conflict=None)
        day.demo, day_id = key, day.id
    return day_id


@cache
def _demo_file(key: str) -> dict[str, Any]:
    return parse_day(DEMOS[key]()).to_json()


@cached(
    LRUCache(maxsize=32),
    key=lambda _, row: (row.id, row.created_at, row.revision),
    condition=threading.Condition(),
)
def planning_options(session: Session, row: DayRow) -> PlanningOptions:
    """Kept until the day is edited, because the warnings of a large day take seconds."""
    day = parse_day(day_file(session, row))
    return PlanningOptions(
        objectives=choose_objectives(day, None, has_distances(day)),
        available=usable_objectives(day, has_distances(day)),
        algorithms=dict(ALGORITHMS),
        warnings=day_warnings(day),
    )
