"""Every table. A module that defines one is imported here, so migrations and backups see it."""

import fleetfront.store.accounts
import fleetfront.store.audit
import fleetfront.store.dispatch
import fleetfront.store.matchings
import fleetfront.store.records
import fleetfront.store.streets
import fleetfront.store.tables  # noqa: F401
from fleetfront.store.base import Base

metadata = Base.metadata
