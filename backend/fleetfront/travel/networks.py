"""The networks in the database, by name."""

import re
import threading
from collections.abc import Callable, Sequence

from cachetools import LRUCache, cached
from sqlalchemy import select
from sqlalchemy.orm import Session

from fleetfront.errors import Conflict, Invalid, NotFound
from fleetfront.store.base import now
from fleetfront.store.days import touch_day
from fleetfront.store.streets import NetworkRow
from fleetfront.store.tables import DayRow
from fleetfront.travel.errors import TravelError
from fleetfront.travel.geo import Box
from fleetfront.travel.streets.network import FORMAT, Network
from fleetfront_solver.model.faults import quote

NETWORKS_IN_MEMORY = 8
_NAME = re.compile(r"\w[\w .,()'&+-]{0,59}")


def check_name(name: str) -> str:
    if not _NAME.fullmatch(name.strip()):
        raise Invalid(
            f"{quote(name)} cannot name a network. Use up to 60 letters, digits, spaces, "
            "hyphens and full stops, beginning with a letter or digit."
        )
    return name.strip()


def list_networks(session: Session) -> Sequence[NetworkRow]:
    return session.scalars(select(NetworkRow).order_by(NetworkRow.name)).all()


def find_network(session: Session, name: str) -> NetworkRow | None:
    return session.get(NetworkRow, name) if _NAME.fullmatch(name) else None


def open_network(session: Session, name: str) -> Network:
    if row := find_network(session, name):
        return _unpack(row)
    names = ", ".join(f'"{row.name}"' for row in list_networks(session))
    remedy = f"Choose one of {names}, or load it" if names else "Load one"
    raise TravelError(
        f"No street network is stored under the name {quote(name)}. {remedy} on the Streets page."
    )


def open_networks(session: Session, within: Box | None = None) -> list[Network]:
    """Every network that this version can read, or those that reach into an area."""
    query = select(NetworkRow).where(NetworkRow.format == FORMAT).order_by(NetworkRow.name)
    if within:
        query = query.where(NetworkRow.south <= within.north, NetworkRow.north >= within.south)
        query = query.where(NetworkRow.west <= within.east, NetworkRow.east >= within.west)
    return [_unpack(row) for row in session.scalars(query).all()]


@cached(LRUCache(NETWORKS_IN_MEMORY), key=lambda key, read: key, condition=threading.Condition())
def kept_open(key: str, read: Callable[[], bytes]) -> Network:
    """Unpack a network, unless this process did so lately."""
    return Network.from_bytes(read())


def save_network(session: Session, name: str, data: bytes) -> NetworkRow:
    """Store or replace a network. Plans made on an earlier one of that name go out of date."""
    network = Network.from_bytes(data)
    earlier = find_network(session, name)
    if earlier and earlier.fingerprint != network.fingerprint:
        for day in days_on(session, name):
            touch_day(session, day.id)
    row = NetworkRow(
        name=name,
        format=FORMAT,
        fingerprint=network.fingerprint,
        km=network.km,
        houses=network.houses,
        restrictions=network.restrictions,
        loaded_at=now(),
        data=data,
        **network.bounds._asdict(),
    )
    return session.merge(row)


def delete_network(session: Session, name: str) -> None:
    row = find_network(session, name)
    if row is None:
        raise NotFound(f"There is no street network named {quote(name)}.")
    if days := days_on(session, name):
        listed = ", ".join(day.name or f"day {day.id}" for day in days[:5])
        more = f" and {len(days) - 5} more" if len(days) > 5 else ""
        raise Conflict(
            f'"{name}" is used by {listed}{more}. Change their travel times or delete them first.'
        )
    session.delete(row)


def days_on(session: Session, name: str) -> Sequence[DayRow]:
    query = select(DayRow).where(DayRow.travel["network"].as_string() == name)
    return session.scalars(query.order_by(DayRow.id)).all()


def _unpack(row: NetworkRow) -> Network:
    return kept_open(f"{row.format} {row.fingerprint}", lambda: row.data)
