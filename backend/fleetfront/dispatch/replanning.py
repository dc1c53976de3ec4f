"""Planning the rest of the day from the published plan."""

import datetime as dt
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from fleetfront.dispatch.locks import Locks, read_locks
from fleetfront.dispatch.progress import read_outcomes
from fleetfront.dispatch.underway import Published, Replanner, Situation, stops_due
from fleetfront.dispatch.versions import check_expected, published_version
from fleetfront.errors import Invalid
from fleetfront.exports.build import stop_keys
from fleetfront.exports.wording import counted
from fleetfront.planning.runs import RunRequest, start_run
from fleetfront.settings import Settings
from fleetfront.store.days import day_file
from fleetfront.store.dispatch import PublicationRow, RunPremiseRow
from fleetfront.store.plans import read_plan
from fleetfront.store.runs import frozen_day
from fleetfront.store.tables import DayRow, RunRow
from fleetfront.travel import Travel
from fleetfront_solver import Day, parse_day
from fleetfront_solver.model.faults import quote
from fleetfront_solver.model.values import Time

VehicleState = Literal["working", "out", "unloaded"]


class ReplanRequest(RunRequest):
    """The settings of any run, and what has happened. Objectives default to the published ones."""

    now: Time = Field(description="Minutes after the day's midnight.")
    unavailable: list[str] | None = Field(
        None, description="Vehicles that take no more stops. Left out: as in the last re-plan."
    )
    unloaded: list[str] | None = Field(
        None, description="Vehicles that are out, and whose parcels are back at the depot."
    )
    assume_on_schedule: bool = Field(
        True, description="Take a working driver who has reported nothing to be where planned."
    )
    expected_version: int | None = None


class Replan(BaseModel):
    id: int = Field(description="The run.")
    from_plan: int = Field(description="The published plan, to compare the run's plans with.")
    notes: list[str]


class VehicleOutlook(BaseModel):
    vehicle: str
    name: str
    state: VehicleState
    depart: float | None
    stops: int
    reported: int


class ReplanOutlook(BaseModel):
    """What a re-plan would start from."""

    version: int
    date: dt.date | None
    last_end: float
    new_orders: list[str]
    vehicles: list[VehicleOutlook]


def read_published(session: Session, version: PublicationRow) -> Published:
    outcomes = read_outcomes(session, version.day_id)
    return Published(frozen_day(version.plan.run), read_plan(version.plan), outcomes)


def situation_of(session: Session, run: RunRow) -> Situation | None:
    """None unless the run is a re-plan."""
    premise = session.get(RunPremiseRow, run.id)
    return Situation.model_validate(premise.situation) if premise and premise.situation else None


def replan_outlook(session: Session, day_row: DayRow) -> ReplanOutlook:
    current = published_version(session, day_row.id)
    published, day = read_published(session, current), parse_day(day_file(session, day_row))
    earlier = situation_of(session, current.plan.run) or Situation(now=0)
    states: dict[str, VehicleState] = {
        **dict.fromkeys([*earlier.unavailable, *_removed(day, published)], "out"),
        **dict.fromkeys(earlier.unloaded, "unloaded"),
    }
    routes = {route.vehicle: route for route in published.plan.routes}
    vehicles = []
    for vehicle in {v.id: v for v in (*published.day.fleet, *day.fleet)}.values():
        route = routes.get(vehicle.id)
        keys = [k for k in stop_keys(route) if k and not k.startswith("reload:")] if route else []
        outlook = VehicleOutlook(
            vehicle=vehicle.id,
            name=vehicle.name or vehicle.id,
            state=states.get(vehicle.id, "working"),
            depart=route.depart if route else None,
            stops=len(keys),
            reported=sum(key in published.outcomes for key in keys),
        )
        vehicles.append(outlook)
    return ReplanOutlook(
        version=current.version,
        date=day.date,
        last_end=max((route.end for route in routes.values()), default=0),
        new_orders=[order.id for order in day.orders if order.id not in published.day.orders_by_id],
        vehicles=vehicles,
    )


def replan(session: Session, settings: Settings, day_row: DayRow, request: ReplanRequest) -> Replan:
    """Queue a run on the day as it is now, around what has been done and loaded."""
    current = published_version(session, day_row.id)
    if request.expected_version is not None:
        check_expected(current, request.expected_version)
    published, day = read_published(session, current), parse_day(day_file(session, day_row))
    situation = _situation(day, published, situation_of(session, current.plan.run), request)
    day, locks = read_locks(session, day_row.id).without(situation.unavailable).apply(day)
    replanner = Replanner(day, published, situation)
    rest = replanner.day(Travel(settings, session).matrix)
    parse_day(rest.to_json(), allow_broken_fixed=True)  # a fault is better told now than by the job

    request.objectives = request.objectives or current.plan.run.objectives
    run = start_run(session, settings, day_row, request, day=rest, start_plans=[current.plan_id])
    liftable = Locks(
        orders={order: on for order, on in locks.orders.items() if order not in situation.aboard},
        routes=[vehicle for vehicle in locks.routes if vehicle not in replanner.under_way],
    )
    session.add(
        RunPremiseRow(run_id=run.id, locks=liftable.model_dump(), situation=situation.model_dump())
    )
    return Replan(id=run.id, from_plan=current.plan_id, notes=situation.notes)


def _situation(
    day: Day, published: Published, earlier: Situation | None, request: ReplanRequest
) -> Situation:
    earlier = earlier or Situation(now=request.now)
    known = {vehicle.id for vehicle in (*day.fleet, *published.day.fleet)}
    for vehicle in (*(request.unavailable or ()), *(request.unloaded or ())):
        if vehicle not in known:
            raise Invalid(f"The day has no vehicle {quote(vehicle)}.")
    inherits = request.unavailable is None
    out = earlier.unavailable if inherits else request.unavailable or []
    unloaded = [*(earlier.unloaded if inherits else []), *(request.unloaded or [])]
    unavailable = list(dict.fromkeys([*out, *unloaded, *_removed(day, published)]))
    working = known.difference(unavailable) if request.assume_on_schedule else ()
    due = [key for key in stops_due(published, request.now, working) if key not in earlier.assumed]
    note = (
        f"{counted(len(due), 'stop')} that no driver has reported will count as done on schedule."
    )
    return Situation(
        now=request.now,
        unavailable=unavailable,
        unloaded=unloaded,
        aboard=earlier.aboard,
        assumed=[*earlier.assumed, *due],
        notes=[note] if due else [],
    )


def _removed(day: Day, published: Published) -> list[str]:
    """The vehicles that have been taken out of the day since it was published."""
    working = {vehicle.id for vehicle in day.fleet}
    return [vehicle.id for vehicle in published.day.fleet if vehicle.id not in working]
