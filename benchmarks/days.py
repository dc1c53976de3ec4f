"""Each day file of a folder, planned for the objectives that suit it: what the front holds."""

import argparse
from pathlib import Path

from benchmarks.harness.cases import find_files
from benchmarks.harness.jobs import Job, Result
from benchmarks.harness.runner import run_jobs, suite_parser
from benchmarks.harness.tables import publish, settings_line, table
from fleetfront_solver import MAXIMISED


def main() -> None:
    parser = suite_parser(__doc__, threads=2)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", default=[], metavar="PATTERN")
    parser.add_argument("--reference", nargs="+", type=float, metavar="X")
    parser.add_argument(
        "--balance", type=float, default=12, help="what counts as even (default: 12)"
    )
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    shared = {key: getattr(args, key) for key in ("time_limit", "threads", "seed", "reference")}
    jobs = [Job(path=path, **shared) for path in find_files(args.folder, args.only)]
    results = run_jobs(jobs, args)
    header = [
        "Day",
        "Valid plans",
        "Best of each objective",
        f"Least total time at balance ≤ {args.balance:g}",
    ]
    header += ["Preferred", "First front", "Ended", "Steps a second"]
    rows = [[job.path.stem, *_cells(results[job], args)] for job in jobs]
    publish(args, f"days-{args.time_limit:g}s", settings_line(args), table(header, rows))


def _cells(result: Result, args: argparse.Namespace) -> list[str]:
    plans = result.plans
    rejected = f" ({result.rejected} rejected: {result.fault})" if result.rejected else ""
    bests = [
        f"`{name}` {(max if name in MAXIMISED else min)(plan[name] for plan in plans):,.1f}"
        for name in (plans[0] if plans else ())
    ]
    even = [
        p["total_time"]
        for p in plans
        if "total_time" in p and p.get("balance", float("inf")) <= args.balance
    ]
    return [
        f"{len(plans)}{rejected}",
        ", ".join(bests),
        f"{min(even):,.1f}" if even else "",
        str(result.preferred) if args.reference else "",
        "never" if result.first_front is None else f"{result.first_front:.1f} s",
        f"{result.seconds:.1f} s",
        f"{result.steps_a_second:,.0f}",
    ]


if __name__ == "__main__":
    main()
