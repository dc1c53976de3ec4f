"""The routers, a module for each kind of thing."""

from fleetfront.api.routes import (
    days,
    jobs,
    networks,
    plans,
    runs,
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
]
