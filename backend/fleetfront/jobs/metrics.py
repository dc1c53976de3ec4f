"""The state of the queue and the workers, as Prometheus metrics."""

from collections.abc import Iterator
from itertools import product
from typing import get_args

from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from fleetfront.jobs.workers import live_workers
from fleetfront.settings import Settings
from fleetfront.store.base import now
from fleetfront.store.tables import JobRow, Lane, Status


class QueueMetrics(Collector):
    """Read from the database, so they cover the whole installation whichever server is asked."""

    def __init__(self, session: Session, settings: Settings) -> None:
        self._session = session
        self._settings = settings

    def collect(self) -> Iterator[GaugeMetricFamily]:
        yield self._jobs()
        alive = live_workers(self._session, self._settings.stale_seconds)
        yield GaugeMetricFamily("fleetfront_workers", "Workers that are alive.", len(alive))
        oldest = self._session.scalar(
            select(func.min(JobRow.created_at)).where(JobRow.status == "queued")
        )
        wait = (now() - oldest).total_seconds() if oldest else 0
        yield GaugeMetricFamily("fleetfront_queue_wait_seconds", "The oldest queued job.", wait)

    def _jobs(self) -> GaugeMetricFamily:
        query = select(JobRow.lane, JobRow.status, func.count()).group_by(
            JobRow.lane, JobRow.status
        )
        counts = {(lane, status): count for lane, status, count in self._session.execute(query)}
        jobs = GaugeMetricFamily("fleetfront_jobs", "Stored jobs.", labels=["lane", "status"])
        for labels in product(get_args(Lane), get_args(Status)):
            jobs.add_metric(labels, counts.get(labels, 0))
        return jobs
