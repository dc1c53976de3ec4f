"""Plans: the front of a run as it improves, and the plans edited by hand beside it."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from datetime import timedelta

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session, joinedload, undefer

from fleetfront.errors import NotFound
from fleetfront.store.base import now, pack, unpack
from fleetfront.store.tables import ACTIVE, PlanRow, RunRow
from fleetfront_solver.model.plan import Front, Plan

# How long a plan stays after it leaves the front, for pages that still show its dot.
_OVERTAKEN_GRACE = timedelta(minutes=5)
_EDITS_LISTED = 20
_WITH_RUN = joinedload(PlanRow.run, innerjoin=True)


def get_plan(session: Session, plan_id: int) -> PlanRow:
    plan = session.get(PlanRow, plan_id, options=[_WITH_RUN])
    if plan is None:
        raise NotFound(f"There is no plan {plan_id}.")
    return plan


def read_plan(row: PlanRow) -> Plan:
    return Plan.model_validate_json(unpack(row.body))


def keep_plan(session: Session, row: PlanRow) -> None:
    """Make sure that a plan outlasts its place in the front, because somebody has a use for it.

    It commits, so that no lock is held while the request goes on. Of many who open a plan at once,
    only the first writes.
    """
    if not row.kept and (row.overtaken_at is not None or row.run.status in ACTIVE):
        session.execute(
            update(PlanRow).where(PlanRow.id == row.id, ~PlanRow.kept).values(kept=True)
        )
        session.commit()


def add_edited_plan(session: Session, parent: PlanRow, plan: Plan) -> PlanRow:
    """Store a plan that was made by hand from another, beside the front of the same run."""
    row = _new_row(parent.run_id, plan, _as_json(plan))
    row.edited_from, row.kept, parent.kept = parent.id, True, True
    session.add(row)
    session.flush()
    return row


def plan_rows(session: Session, ids: Sequence[int], *, bodies: bool = False) -> list[PlanRow]:
    """Those of these plans that exist, in the same order."""
    query = select(PlanRow).where(PlanRow.id.in_(ids))
    rows = session.scalars(query.options(undefer(PlanRow.body)) if bodies else query)
    by_id = {row.id: row for row in rows}
    return [by_id[id_] for id_ in ids if id_ in by_id]


def read_plans(session: Session, ids: Sequence[int]) -> list[Plan]:
    return [read_plan(row) for row in plan_rows(session, ids, bodies=True)]


def read_front(session: Session, run: RunRow) -> Front:
    plans = read_plans(session, run.front)
    return Front(objectives=run.objectives, reference=run.reference, plans=plans)


def latest_edits(session: Session, run: RunRow) -> list[PlanRow]:
    """The newest hand-edited plans, without the steps that led up to them."""
    of_run = (PlanRow.run_id == run.id, PlanRow.edited_from.is_not(None))
    query = select(PlanRow).where(
        *of_run, PlanRow.id.not_in(select(PlanRow.edited_from).where(*of_run))
    )
    return list(session.scalars(query.order_by(PlanRow.id.desc()).limit(_EDITS_LISTED)))[::-1]


def plans_file(session: Session, run: RunRow) -> Iterable[bytes]:
    """The front as a plans file, in pieces. The stored JSON is passed on without being parsed."""
    head = {"objectives": run.objectives} | ({"reference": run.reference} if run.reference else {})
    packed = [(row.id, row.body) for row in plan_rows(session, run.front, bodies=True)]

    def pieces() -> Iterable[bytes]:
        yield json.dumps(head).encode()[:-1] + b', "plans": ['
        for index, (id_, body) in enumerate(packed):
            yield b'%s{"id":%d,%s' % (b"," if index else b"", id_, unpack(body)[1:])
        yield b"]}"

    return pieces()


def lock_front(session: Session, run_id: int) -> RunRow | None:
    """The run, with other writers of its front kept waiting until this transaction ends."""
    session.execute(update(RunRow).where(RunRow.id == run_id).values(front=RunRow.front))
    return session.get(RunRow, run_id, populate_existing=True)


def replace_front(session: Session, run: RunRow, plans: list[Plan], recommended: int) -> None:
    """Make these the run's plans. Those that it has already keep their ids, and are not rewritten.

    `recommended` is an index into `plans`.
    """
    earlier = {row.fingerprint: row for row in plan_rows(session, run.front)}
    rows = []
    for plan in plans:
        body = _as_json(plan)
        key = _fingerprint(body)
        rows.append(earlier.pop(key) if key in earlier else _new_row(run.id, plan, body))
    for overtaken in earlier.values():
        overtaken.overtaken_at = now()
    session.add_all(rows)
    session.flush()
    ids = [row.id for row in rows]
    if ids != run.front:
        run.front, run.front_version = ids, run.front_version + 1
        run.recommended = ids[recommended] if ids else None


def forget_overtaken_plans(session: Session) -> None:
    """Delete the plans that left their front a while ago and that nobody opened."""
    expired = (PlanRow.overtaken_at < now() - _OVERTAKEN_GRACE, ~PlanRow.kept)
    if session.scalar(select(PlanRow.id).where(*expired).limit(1)):
        session.execute(delete(PlanRow).where(*expired))


def _as_json(plan: Plan) -> bytes:
    return plan.model_dump_json(exclude_none=True, include=set(Plan.model_fields)).encode()


def _fingerprint(body: bytes) -> str:
    return hashlib.blake2b(body, digest_size=16).hexdigest()


def _new_row(run_id: int, plan: Plan, body: bytes) -> PlanRow:
    return PlanRow(
        run_id=run_id,
        fingerprint=_fingerprint(body),
        values=plan.values,
        preferred=plan.preferred,
        routes=len(plan.routes),
        unassigned=len(plan.unassigned),
        violations=sum(len(route.violations) for route in plan.routes),
        body=pack(body),
    )
