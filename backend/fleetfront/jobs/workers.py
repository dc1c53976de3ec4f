"""Which workers are alive."""

import os
import socket
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from fleetfront.store.base import now
from fleetfront.store.tables import WorkerRow


def own_name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def check_in(session: Session, name: str, compiled: bool) -> None:
    session.merge(WorkerRow(name=name, compiled=compiled, heartbeat_at=now()))


def check_out(session: Session, name: str) -> None:
    """Forget this worker, and any that died long ago without saying so."""
    long_dead = WorkerRow.heartbeat_at < now() - timedelta(hours=1)
    session.execute(delete(WorkerRow).where((WorkerRow.name == name) | long_dead))


def live_workers(session: Session, stale_seconds: float) -> list[WorkerRow]:
    heard = WorkerRow.heartbeat_at >= now() - timedelta(seconds=stale_seconds)
    return list(session.scalars(select(WorkerRow).where(heard)))


def has_local_worker(session: Session, stale_seconds: float) -> bool:
    """Whether a worker on this machine, or in this container, is alive."""
    hosts = (worker.name.rpartition(":")[0] for worker in live_workers(session, stale_seconds))
    return socket.gethostname() in hosts
