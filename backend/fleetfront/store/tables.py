"""Days, runs, plans, and the jobs and workers that make them."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy import BigInteger, ForeignKey, Index, Text
from sqlalchemy.orm import Mapped, mapped_column, relationship

from fleetfront.store.base import NEVER_REUSE_IDS, Base, PackedJson, now

Status = Literal["queued", "running", "done", "cancelled", "failed"]
Lane = Literal["short", "long"]
ACTIVE: tuple[Status, ...] = ("queued", "running")


class DayRow(Base):
    """A day. `revision` grows with every edit of it or of a record that it uses."""

    __tablename__ = "days"
    __table_args__ = NEVER_REUSE_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str | None]
    date: Mapped[str | None]
    demo: Mapped[str | None]
    revision: Mapped[int] = mapped_column(default=1)
    travel: Mapped[dict[str, Any]] = mapped_column(default=dict)
    matrix: Mapped[dict[str, Any] | None] = mapped_column(PackedJson, deferred=True)
    traffic: Mapped[list[Any]] = mapped_column(default=list)
    stock: Mapped[list[Any]] = mapped_column(default=list, deferred=True)
    extra: Mapped[dict[str, Any] | None]
    created_at: Mapped[datetime] = mapped_column(default=now)
    updated_at: Mapped[datetime] = mapped_column(default=now)


class DayMember(Base):
    """A place or vehicle that a day uses.

    It is the address book's record of that kind and id, unless the day has its `own` version.
    `overrides` holds keys that differ on this day alone, such as a shift.
    """

    __tablename__ = "day_members"
    __table_args__ = (Index(None, "kind", "id"),)

    day_id: Mapped[int] = mapped_column(ForeignKey("days.id", ondelete="CASCADE"), primary_key=True)
    kind: Mapped[str] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(primary_key=True)
    position: Mapped[int]
    own: Mapped[dict[str, Any] | None]
    overrides: Mapped[dict[str, Any] | None]


class JobRow(Base):
    """A piece of work for a worker. This row is the only truth about it.

    `claim` names the attempt that is running. A worker may write only while its claim stands, so
    one that was given up for dead cannot undo its successor's work.
    """

    __tablename__ = "jobs"
    __table_args__ = (Index(None, "status", "lane", "id"), NEVER_REUSE_IDS)

    id: Mapped[int] = mapped_column(primary_key=True)
    kind: Mapped[str]
    lane: Mapped[Lane] = mapped_column(Text)
    run_id: Mapped[int | None] = mapped_column(
        ForeignKey("runs.id", ondelete="CASCADE"), index=True
    )
    payload: Mapped[dict[str, Any]]
    status: Mapped[Status] = mapped_column(Text, default="queued")
    progress: Mapped[dict[str, Any]] = mapped_column(default=dict)
    result: Mapped[dict[str, Any] | None]
    error: Mapped[str | None]
    error_code: Mapped[str | None]
    attempts: Mapped[int] = mapped_column(default=0)
    cancel_requested: Mapped[bool] = mapped_column(default=False)
    claim: Mapped[str | None]
    worker: Mapped[str | None]
    heartbeat_at: Mapped[datetime | None]
    created_at: Mapped[datetime] = mapped_column(default=now)
    finished_at: Mapped[datetime | None]


class WorkerRow(Base):
    """A worker process that has lately said it is alive."""

    __tablename__ = "workers"

    name: Mapped[str] = mapped_column(primary_key=True)
    compiled: Mapped[bool]
    heartbeat_at: Mapped[datetime]


class RunRow(Base):
    """One search of a frozen copy of a day. It has a job for each island."""

    __tablename__ = "runs"
    __table_args__ = NEVER_REUSE_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    day_id: Mapped[int] = mapped_column(ForeignKey("days.id", ondelete="CASCADE"), index=True)
    day_revision: Mapped[int]
    frozen: Mapped[dict[str, Any]] = mapped_column(PackedJson, deferred=True)
    frozen_matrix: Mapped[dict[str, Any] | None] = mapped_column(PackedJson, deferred=True)
    objectives: Mapped[list[str]]
    reference: Mapped[list[float] | None]
    time_limit: Mapped[float | None]
    iterations: Mapped[int | None]
    threads: Mapped[int | None]
    seed: Mapped[int] = mapped_column(BigInteger)
    algorithm: Mapped[str]
    options: Mapped[dict[str, Any]]
    from_run: Mapped[int | None]
    start_plans: Mapped[list[int]] = mapped_column(default=list)
    front: Mapped[list[int]] = mapped_column(default=list)
    front_version: Mapped[int] = mapped_column(default=0)
    recommended: Mapped[int | None]
    protected: Mapped[bool] = mapped_column(default=False)
    created_by: Mapped[str | None]
    created_at: Mapped[datetime] = mapped_column(default=now)

    day: Mapped[DayRow] = relationship(lazy="joined", innerjoin=True)
    jobs: Mapped[list[JobRow]] = relationship(
        lazy="joined", order_by=JobRow.id, cascade="all, delete-orphan"
    )

    @property
    def out_of_date(self) -> bool:
        return self.day_revision != self.day.revision

    @property
    def status(self) -> Status:
        """The islands' states as one. A run is done if any island got to the end."""
        statuses = {job.status for job in self.jobs}
        if statuses == {"queued"}:
            return "queued"
        if statuses.intersection(ACTIVE):
            return "running"
        if any(job.cancel_requested and job.status == "cancelled" for job in self.jobs):
            return "cancelled"
        return "done" if "done" in statuses else "failed"


class PlanRow(Base):
    """A plan, which never changes. `RunRow.front` lists those that make up the front.

    One that drops out of the front stays for a while, and for good if it is `kept`.
    """

    __tablename__ = "plans"
    __table_args__ = NEVER_REUSE_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    run_id: Mapped[int] = mapped_column(ForeignKey("runs.id", ondelete="CASCADE"), index=True)
    edited_from: Mapped[int | None]
    fingerprint: Mapped[str]
    values: Mapped[dict[str, float]]
    preferred: Mapped[bool]
    routes: Mapped[int]
    unassigned: Mapped[int]
    violations: Mapped[int]
    body: Mapped[bytes] = mapped_column(deferred=True)
    kept: Mapped[bool] = mapped_column(default=False)
    overtaken_at: Mapped[datetime | None] = mapped_column(index=True)
    created_at: Mapped[datetime] = mapped_column(default=now)

    run: Mapped[RunRow] = relationship()
