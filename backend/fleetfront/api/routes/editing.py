"""Adjusting plans by hand, locking parts of them, and comparing them."""

from typing import Annotated

from fastapi import APIRouter, Query

from fleetfront.api.deps import Config, Db, Id, StoredDay, StoredPlan
from fleetfront.dispatch import editing, locks
from fleetfront.dispatch.compare import Comparison
from fleetfront.dispatch.editing import BestPlace
from fleetfront.dispatch.locks import LockRequest, Locks
from fleetfront.dispatch.moves import Edit
from fleetfront.planning.views import PlanView, plan_view
from fleetfront.store.plans import get_plan
from fleetfront_solver import Plan

router = APIRouter(tags=["editing"])


@router.post("/plans/{plan_id}/edits", status_code=201)
def edit_plan(session: Db, settings: Config, plan: StoredPlan, edit: Edit) -> PlanView:
    """Store the edited plan as a new one. A broken rule is marked on it, not refused."""
    return plan_view(editing.save_edit(session, settings, plan, edit))


@router.post("/plans/{plan_id}/evaluate")
def evaluate_edit(session: Db, settings: Config, plan: StoredPlan, edit: Edit) -> Plan:
    """What an edit would give. Nothing is stored."""
    return editing.evaluate_edit(session, settings, plan, edit)


@router.get("/plans/{plan_id}/best-places")
def best_places(
    session: Db,
    settings: Config,
    plan: StoredPlan,
    order: str,
    count: Annotated[int, Query(ge=1, le=50)] = 5,
) -> list[BestPlace]:
    """Where an order fits best. To take one, send its route as an edit's `routes`."""
    return editing.best_places(session, settings, plan, order, count)


@router.get("/plans/{plan_id}/compare/{other_id}")
def compare_plans(session: Db, settings: Config, plan: StoredPlan, other_id: Id) -> Comparison:
    """What changes in going from the first plan (`before`) to the second (`after`)."""
    return editing.compare_plans(session, settings, plan, get_plan(session, other_id))


@router.get("/days/{day_id}/locks")
def read_locks(session: Db, day: StoredDay) -> Locks:
    return locks.read_locks(session, day.id).summary


@router.post("/days/{day_id}/locks")
def change_lock(session: Db, day: StoredDay, request: LockRequest) -> Locks:
    """Set or lift one lock. The day's next runs and edits keep to its locks."""
    return locks.change_lock(session, day, request)


@router.delete("/days/{day_id}/locks", status_code=204)
def clear_locks(session: Db, day: StoredDay) -> None:
    locks.clear_locks(session, day)
