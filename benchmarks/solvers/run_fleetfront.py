"""Fleetfront's default search. Its clock includes everything but reading the file."""

from time import perf_counter

from benchmarks.harness.cases import Case
from benchmarks.harness.jobs import Attempt, Job
from fleetfront_solver import Front, Progress, solve


def attempt(case: Case, job: Job) -> Attempt:
    result = Attempt([], 0.0)

    def watch(front: Front, progress: Progress) -> None:
        now, result.steps = perf_counter() - began, progress.steps
        if front.plans and all(e.cause != "no_room" for e in front.plans[0].unassigned):
            result.first_front = result.first_front or now
            result.trace.append((now, case.cost(min(case.score(p.values) for p in front.plans))))

    began = perf_counter()
    front = solve(
        case.day,
        objectives=list(case.objectives),
        reference=list(job.reference) if job.reference else None,
        time_limit=job.time_limit,
        threads=job.threads,
        seed=job.seed,
        options=job.options,
        travel=case.travel,
        on_front=watch,
    )
    result.seconds = perf_counter() - began
    result.plans = [plan.routes for plan in front.plans]
    result.preferred = sum(plan.preferred for plan in front.plans)
    return result
