"""Publishing a plan, and planning the rest of the day from it."""

from fastapi import APIRouter

from fleetfront.api.deps import Config, Db, StoredDay, StoredPlan
from fleetfront.dispatch import publishing, replanning
from fleetfront.dispatch.publishing import PublishCheck, PublishRequest
from fleetfront.dispatch.replanning import Replan, ReplanOutlook, ReplanRequest
from fleetfront.dispatch.versions import Publication, publication_view, versions_of

router = APIRouter(tags=["publishing"])


@router.get("/plans/{plan_id}/publish-check")
def check_before_publishing(session: Db, plan: StoredPlan) -> PublishCheck:
    """The version that this plan would replace, and what would need confirming."""
    return publishing.check_plan(session, plan)


@router.post("/days/{day_id}/publications", status_code=201)
def publish(session: Db, day: StoredDay, request: PublishRequest) -> Publication:
    """Make a plan the day's plan. A 409 has the code `version_conflict` or `unconfirmed`."""
    return publishing.publish(session, day, request)


@router.get("/days/{day_id}/publications")
def list_publications(session: Db, day: StoredDay) -> list[Publication]:
    """Every version, newest first."""
    return [publication_view(version) for version in versions_of(session, day.id)]


@router.get("/days/{day_id}/replan")
def replan_outlook(session: Db, day: StoredDay) -> ReplanOutlook:
    """The new orders, and how far each vehicle has got."""
    return replanning.replan_outlook(session, day)


@router.post("/days/{day_id}/replan", status_code=201)
def replan(session: Db, settings: Config, day: StoredDay, request: ReplanRequest) -> Replan:
    """Start a run that keeps what has been done and loaded. Nothing is published by it."""
    return replanning.replan(session, settings, day, request)
