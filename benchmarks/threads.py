"""Search steps a second on several threads against one."""

from pathlib import Path

from benchmarks.harness.jobs import Job
from benchmarks.harness.runner import run_jobs, suite_parser
from benchmarks.harness.tables import publish, ratio, table


def main() -> None:
    parser = suite_parser(__doc__, threads=2)
    parser.add_argument("files", nargs="+", type=Path)
    args = parser.parse_args()
    pairs = [
        [Job(path=path, time_limit=args.time_limit, threads=count) for count in (1, args.threads)]
        for path in args.files
    ]
    results = run_jobs([job for pair in pairs for job in pair], args)
    rows = []
    for pair in pairs:
        one, many = (results[job].steps_a_second for job in pair)
        rows.append([pair[0].path.stem, f"{one:,.0f}", f"{many:,.0f}", ratio(many, one)])
    header = ["Day", "1 thread", f"{args.threads} threads", "Ratio"]
    publish(args, "threads", f"Steps a second over {args.time_limit:g} s.", table(header, rows))


if __name__ == "__main__":
    main()
