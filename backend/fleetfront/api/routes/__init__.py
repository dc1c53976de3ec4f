"""The routers, a module for each kind of thing."""

from fleetfront.api.routes import (
    days,
    jobs,
    plans,
    runs,
    status,
)

ROUTERS = [
    status.router,
    days.router,
    runs.router,
    plans.router,
    jobs.router,
]
