"""Single plans."""

from fastapi import APIRouter

from fleetfront.api.deps import StoredPlan
from fleetfront.planning.views import PlanView, plan_view

router = APIRouter(tags=["plans"])


@router.get("/plans/{plan_id}")
def read_plan(plan: StoredPlan) -> PlanView:
    """A plan with its routes, which never change."""
    return plan_view(plan)
