"""The routers, a module for each kind of thing."""

from fleetfront.api.routes import (
    address_book,
    admin,
    day_entry,
    days,
    imports,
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
    day_entry.router,
    address_book.router,
    imports.router,
    runs.router,
    plans.router,
    jobs.router,
    networks.router,
    travel.router,
    sessions.router,
    admin.router,
]
