"""Speed, time to a first valid front and peak memory, on generated grocery days of growing size.

Each order is at a place of its own, and each run has a process to itself.
"""

import json

from benchmarks.harness.jobs import Job
from benchmarks.harness.runner import run_jobs, suite_parser
from benchmarks.harness.tables import publish, ratio, settings_line, table
from fleetfront_solver.demos import groceries


def main() -> None:
    parser = suite_parser(__doc__)
    parser.add_argument("--orders", nargs="+", type=int, default=[500, 2000, 5000])
    args = parser.parse_args()
    folder = args.out / "generated"
    folder.mkdir(parents=True, exist_ok=True)
    jobs = []
    for size in args.orders:
        path = folder / f"groceries-{size}.json"
        path.write_text(json.dumps(groceries(size)))
        jobs.append(Job(path=path, time_limit=args.time_limit, threads=args.threads))
    results = run_jobs(jobs, args, isolate=True)
    rows = [
        [
            f"{size:,}",
            f"{result.steps_a_second:,.0f}",
            ratio(results[jobs[0]].steps_a_second, result.steps_a_second),
            "never" if result.first_front is None else f"{result.first_front:.1f} s",
            f"{result.seconds:.1f} s",
            f"{result.peak_megabytes:,.0f} MB",
        ]
        for size, result in zip(args.orders, (results[job] for job in jobs), strict=True)
    ]
    header = ["Orders", "Steps a second", "Slower by", "First valid front", "Ended", "Peak memory"]
    publish(args, "scaling", settings_line(args), table(header, rows))


if __name__ == "__main__":
    main()
