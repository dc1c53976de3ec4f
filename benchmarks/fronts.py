"""The hypervolume of Fleetfront's front against a sweep by each peer, in the same total time.

The corner is 1.05 times the lowest total time, and 1.1 times the highest second objective, of all
the solvers' fronts together.
"""

from pathlib import Path

from benchmarks.harness.cases import load_case
from benchmarks.harness.jobs import Job
from benchmarks.harness.runner import SOLVERS, run_jobs, suite_parser
from benchmarks.harness.tables import (
    common_corner,
    front_points,
    hypervolume,
    publish,
    ratio,
    settings_line,
    table,
)

_COLUMNS = ["Day", "Solver", "Plans", "Best total time", "Best second objective", "Hypervolume"]


def main() -> None:
    parser = suite_parser(__doc__)
    parser.add_argument(
        "days", nargs="+", type=Path, help="for total_time, and balance or lateness"
    )
    sweepers = [solver for solver in SOLVERS if solver != "vroom"]
    parser.add_argument("--solvers", nargs="+", default=sweepers, choices=sweepers)
    args = parser.parse_args()

    def job(path: Path, solver: str) -> Job:
        return Job(path=path, solver=solver, time_limit=args.time_limit, threads=args.threads)

    pairs = {path: load_case(path).objectives for path in args.days}
    for path, pair in pairs.items():
        if pair not in (("total_time", "balance"), ("total_time", "lateness")):
            parser.error(f"{path.name} is planned for {' and '.join(pair)}, which has no sweep.")
    results = run_jobs([job(path, s) for path in args.days for s in args.solvers], args)
    rows = []
    for path, objectives in pairs.items():
        found = {s: result for s in sweepers if (result := results.get(job(path, s)))}
        fronts = {solver: front_points(result, objectives) for solver, result in found.items()}
        corner = common_corner(fronts.values())
        volumes = {solver: hypervolume(points, corner) for solver, points in fronts.items()}
        best_peer = max((v for solver, v in volumes.items() if solver != "fleetfront"), default=0)
        for solver, points in fronts.items():
            best = (
                [f"{v:,.1f}" for v in points.min(axis=0)]
                if len(points)
                else [found[solver].fault, ""]
            )
            volume = [f"{volumes[solver]:,.0f}", ratio(volumes[solver], best_peer)]
            rows.append(
                [
                    path.stem,
                    SOLVERS[solver],
                    len(points),
                    *best,
                    *volume,
                    f"{found[solver].seconds:.1f}",
                ]
            )
    note = "VROOM has no second objective to sweep."
    publish(
        args,
        "fronts",
        settings_line(args),
        table([*_COLUMNS, "To best peer", "Seconds"], rows),
        note,
    )


if __name__ == "__main__":
    main()
