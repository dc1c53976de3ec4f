"""The routers, a module for each kind of thing."""

from fleetfront.api.routes import (
    address_book,
    admin,
    day_entry,
    days,
    drivers,
    editing,
    exports,
    imports,
    jobs,
    networks,
    plans,
    publishing,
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
    editing.router,
    publishing.router,
    drivers.router,
    exports.router,
    jobs.router,
    networks.router,
    travel.router,
    sessions.router,
    admin.router,
]
