"""Fleetfront against the mean route lengths of Ting and Liao's memetic algorithm (their Table 3).

The folder holds the one-commodity files that their instances come from.
"""

from pathlib import Path

from benchmarks.harness.cases import find_files
from benchmarks.harness.jobs import Job
from benchmarks.harness.runner import SOLVERS, run_jobs, suite_parser
from benchmarks.harness.tables import publish, settings_line, table

GAINS = (100, 200, 300, 400)

# By file and capacity, a mean of 30 runs for each gain that the paper tried. It calls the last two
# files n300mosA and n500mosA.
PUBLISHED: dict[str, dict[int, tuple[float, ...]]] = {
    "n100mosA": {
        200: (5354.16,),
        400: (5274.23, 5268.42, 5177.06),
        600: (5232.19, 5215.64, 5167.87, 5170.98),
        1000: (5243.14, 5189.47, 5167.87, 5167.87),
    },
    "n200mosA": {
        200: (8837.58,),
        400: (7646.87, 7715.88, 7638.32),
        600: (7560.72, 7515.59, 7467.33, 7581.82),
        1000: (7549.46, 7457.90, 7418.36, 7418.96),
    },
    "n300q1000A": {
        200: (12033.74,),
        400: (9613.65, 9612.50, 9741.63),
        600: (9321.98, 9289.82, 9281.69, 9228.90),
        1000: (9239.73, 9148.37, 9123.31, 9104.33),
    },
    "n500q1000A": {
        200: (33833.22,),
        400: (19272.46, 18218.14, 17521.97),
        600: (14664.66, 14321.33, 13820.93, 13691.69),
        1000: (13965.66, 12151.28, 12023.86, 12347.79),
    },
}


def main() -> None:
    parser = suite_parser(__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", default=[], metavar="PATTERN")
    parser.add_argument("--solver", default="fleetfront", choices=SOLVERS)
    args = parser.parse_args()
    shared = {"solver": args.solver, "time_limit": args.time_limit, "threads": args.threads}
    lines = {
        (path.stem, capacity): [
            (Job(path=path, gain=gain, capacity=capacity, **shared), theirs)
            for gain, theirs in zip(GAINS, means, strict=False)
        ]
        for path in find_files(args.folder, args.only)
        for capacity, means in PUBLISHED.get(path.stem, {}).items()
    }
    results = run_jobs([job for cells in lines.values() for job, _ in cells], args)
    rows, gaps = [], []
    for (name, capacity), cells in lines.items():
        texts = [""] * len(GAINS)
        for column, (job, theirs) in enumerate(cells):
            ours = min((plan["distance"] for plan in results[job].plans), default=float("inf"))
            gaps.append(100 * (round(ours, 2) / theirs - 1))
            texts[column] = f"{ours:,.2f} ({gaps[-1]:+.2f}%)"
        rows.append([name, capacity, *texts])
    publish(
        args,
        f"rebalancing-{args.solver}",
        f"{SOLVERS[args.solver]}: length, and gap to the published mean. {settings_line(args)}",
        table(["Instance", "Capacity", *(f"Gain {gain}" for gain in GAINS)], rows),
        f"At or below the published mean in {sum(gap <= 0 for gap in gaps)} of {len(gaps)} cells; "
        f"the worst gap is {max(gaps, default=0):+.2f}%.",
    )


if __name__ == "__main__":
    main()
