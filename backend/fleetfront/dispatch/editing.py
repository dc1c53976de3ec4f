"""Editing and comparing stored plans."""

import threading

from cachetools import LRUCache, cached
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from fleetfront.dispatch.compare import Comparison, Side, compare
from fleetfront.dispatch.locks import read_locks, unlocked_day
from fleetfront.dispatch.moves import Edit, Editor
from fleetfront.errors import Invalid
from fleetfront.settings import Settings
from fleetfront.store import audit
from fleetfront.store.plans import add_edited_plan, read_plan
from fleetfront.store.runs import frozen_day
from fleetfront.store.tables import PlanRow, RunRow
from fleetfront.travel import Travel
from fleetfront_solver import MAXIMISED, Plan, Route
from fleetfront_solver.model.faults import quote
from fleetfront_solver.model.objectives import usable_objectives
from fleetfront_solver.model.travel import has_distances


class BestPlace(BaseModel):
    vehicle: str
    route: Route = Field(description="That vehicle's route with the order in it.")
    change: dict[str, float] = Field(description="What it does to each objective.")


@cached(
    LRUCache(maxsize=3),
    key=lambda session, settings, run: (run.id, run.created_at),
    condition=threading.Condition(),
)
def _editor(session: Session, settings: Settings, run: RunRow) -> Editor:
    """Kept between requests, so that a drag pays for no travel matrix."""
    day = unlocked_day(session, run)
    return Editor(day, Travel(settings, session).matrix(day))


def evaluate_edit(session: Session, settings: Settings, row: PlanRow, edit: Edit) -> Plan:
    """The plan that an edit would give, timed, with the rules that it breaks."""
    run, before = row.run, read_plan(row).routes
    editor = _editor(session, settings, run)
    routes = editor.apply(before, edit, run.objectives)
    read_locks(session, run.day_id).check_edit(before, routes)
    plan = editor.evaluator.evaluate(routes, run.objectives)
    plan.preferred = _is_preferred(plan, run)
    return plan


def save_edit(session: Session, settings: Settings, row: PlanRow, edit: Edit) -> PlanRow:
    edited = add_edited_plan(session, row, evaluate_edit(session, settings, row, edit))
    audit.record(session, "edit", f"plan {row.id}", f"plan {edited.id}")
    return edited


def best_places(
    session: Session, settings: Settings, row: PlanRow, order: str, count: int
) -> list[BestPlace]:
    """Where an order fits without breaking a rule or a lock, best first."""
    editor = _editor(session, settings, row.run)
    if order not in editor.day.orders_by_id:
        raise Invalid(f"Order {quote(order)} is not in the day that this plan was made for.")
    locks = read_locks(session, row.run.day_id)
    if locks.frozen_holder(order):
        return []
    routes, enough = read_plan(row).routes, count + len(locks.routes)
    if order in locks.orders:
        enough = len(editor.day.fleet)
    return [
        BestPlace(vehicle=place.vehicle, route=place.route, change=place.change)
        for place in editor.evaluator.best_places(routes, order, row.run.objectives, count=enough)
        if place.vehicle not in locks.routes
        and locks.orders.get(order, place.vehicle) == place.vehicle
    ][:count]


def compare_plans(session: Session, settings: Settings, one: PlanRow, other: PlanRow) -> Comparison:
    """Each plan is valued in the other's objectives as well as in its own."""
    objectives = list(dict.fromkeys([*other.run.objectives, *one.run.objectives]))

    def side(row: PlanRow) -> Side:
        day, plan = frozen_day(row.run), read_plan(row)
        values, usable = dict(plan.values), usable_objectives(day, has_distances(day))
        if lacking := [name for name in objectives if name not in values and name in usable]:
            evaluator = _editor(session, settings, row.run).evaluator
            values |= evaluator.evaluate(plan.routes, lacking).values
        return Side(day, plan, values)

    return compare(side(one), side(other), objectives)


def _is_preferred(plan: Plan, run: RunRow) -> bool:
    gaps = [
        (plan.values[name] - target) * (-1 if name in MAXIMISED else 1)
        for name, target in zip(run.objectives, run.reference or [], strict=False)
    ]
    return all(gap <= 0 for gap in gaps) or all(gap >= 0 for gap in gaps)
