"""The routers, a module for each kind of thing."""

from fleetfront.api.routes import (
    admin,
    days,
    jobs,
    networks,
    plans,
    runs,
    sessions,
    status,
    travel,
)

ROUTERS = [
    status.router,
    days.router,
    runs.router,
    plans.router,
    jobs.router,
    networks.router,
    travel.router,
    sessions.router,
    admin.router,
]
