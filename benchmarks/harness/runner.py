"""Run jobs in child processes, check every answer the same way, and save the results."""

import argparse
import importlib
import multiprocessing
import resource
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path

from benchmarks.harness.cases import Case, load_case
from benchmarks.harness.jobs import Attempt, CannotExpressError, Job, Result
from fleetfront_solver import Evaluator, Plan, compile_kernels
from fleetfront_solver.model.reasons import proven_reasons

SOLVERS = {
    "fleetfront": "Fleetfront",
    "pyvrp": "PyVRP",
    "pyvrp-30": "PyVRP, history 30",
    "vroom": "VROOM",
    "ortools": "OR-Tools",
}
_SINGLE_THREADED = ("pyvrp", "pyvrp-30", "ortools")


def suite_parser(description: str | None, threads: int = 1) -> argparse.ArgumentParser:
    """The flags that every suite takes."""
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("--time-limit", type=float, default=10, metavar="S", help="for each run (default: 10)")
    add("--threads", type=int, default=threads, metavar="N", help=f"default: {threads}")
    add("--jobs", type=int, default=1, metavar="N", help="runs at once; keep a core a thread")
    add("--out", type=Path, default=Path("benchmark-results"), help="raw results, tables, plots")
    add("--resume", action="store_true", help="run only what has no saved result")
    add("--report", action="store_true", help="run nothing; rebuild from the saved results")
    return parser


class Results:
    """The saved results of a folder. A later one replaces an earlier one of the same job."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._file = folder / "results.jsonl"
        lines = self._file.read_text().splitlines() if self._file.exists() else []
        self._by_key = {r.key: r for r in map(Result.model_validate_json, lines)}

    def get(self, job: Job) -> Result | None:
        return self._by_key.get(job.key)

    def __getitem__(self, job: Job) -> Result:
        if (result := self.get(job)) is None:
            raise SystemExit(f"No result is saved for {job.key}. Run without --report.")
        return result

    def add(self, result: Result) -> None:
        self._by_key[result.key] = result
        with self._file.open("a") as file:
            file.write(result.model_dump_json() + "\n")


def run_jobs(jobs: Sequence[Job], args: argparse.Namespace, isolate: bool = False) -> Results:
    """`isolate` gives each job a new process, so that its peak memory is its own."""
    results = Results(args.out)
    due = [job for job in jobs if not args.report and not (args.resume and results.get(job))]
    spawn = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(args.jobs, spawn, max_tasks_per_child=1 if isolate else None)
    try:
        futures = {pool.submit(run_job, job): job for job in due}
        for number, future in enumerate(as_completed(futures), 1):
            job, result = futures[future], future.result()
            results.add(result)
            best = {name: round(v, 2) for plan in result.plans[:1] for name, v in plan.items()}
            outcome = f"{best or result.fault} in {result.seconds:.1f} s"
            print(
                f"[{number}/{len(due)}] {job.path.stem}, {job.solver}: {outcome}", file=sys.stderr
            )
    finally:
        pool.shutdown(cancel_futures=True)
    return results


def run_job(job: Job) -> Result:
    case = load_case(job.path, job.objectives, job.gain, job.capacity)
    compile_kernels()
    try:
        attempt = _attempt(case, job)
    except CannotExpressError as error:
        return Result(key=job.key, can_express=False, fault=str(error))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    evaluator = Evaluator(case.day, case.travel)
    hopeless = set(proven_reasons(case.day, case.travel))
    plans = [evaluator.evaluate(routes, list(case.objectives)) for routes in attempt.plans]
    faults = [_fault(case, plan, hopeless) for plan in plans]
    return Result(
        key=job.key,
        plans=[plan.values for plan, fault in zip(plans, faults, strict=True) if not fault],
        rejected=sum(map(bool, faults)),
        fault=next(filter(None, faults), None) if plans else "found no valid plan",
        seconds=attempt.seconds,
        trace=attempt.trace,
        steps=attempt.steps,
        first_front=attempt.first_front,
        preferred=attempt.preferred,
        peak_megabytes=peak / (2**20 if sys.platform == "darwin" else 2**10),
    )


def _attempt(case: Case, job: Job) -> Attempt:
    """A solver that has no threads gets a whole run, with another seed, for each."""
    module = importlib.import_module(f"benchmarks.solvers.run_{job.solver.partition('-')[0]}")
    runs = job.threads if job.solver in _SINGLE_THREADED else 1
    seeds = range(job.seed * runs, (job.seed + 1) * runs)
    first, *others = [module.attempt(case, job.model_copy(update={"seed": s})) for s in seeds]
    merged: Attempt = first
    for other in others:
        merged.plans += other.plans
        merged.trace = sorted(merged.trace + other.trace)
        merged.seconds = max(merged.seconds, other.seconds)
    return merged


def _fault(case: Case, plan: Plan, hopeless: set[str]) -> str | None:
    for route in plan.routes:
        for violation in route.violations:
            return f"breaks a rule ({violation.rule})"
    orders = case.day.orders_by_id
    missing = sum(
        entry.order is None or not (orders[entry.order].optional or entry.order in hopeless)
        for entry in plan.unassigned
    )
    return f"leaves out {missing}" if missing else None
