"""The default search with one part switched off at a time, as a share of its own hypervolume."""

from pathlib import Path
from statistics import mean

from benchmarks.harness.cases import load_case
from benchmarks.harness.jobs import Job
from benchmarks.harness.runner import run_jobs, suite_parser
from benchmarks.harness.tables import (
    common_corner,
    front_points,
    hypervolume,
    publish,
    ratio,
    settings_line,
    signed,
    table,
)

VARIANTS: dict[str, dict[str, bool]] = {
    "Default": {},
    "Without ERX-MD": {"crossover": False},
    "Without ruin-and-recreate": {"ruin": False},
    "Without steering": {"steering": False},
}


def main() -> None:
    parser = suite_parser(__doc__)
    parser.add_argument("days", nargs="+", type=Path, help="day files with two objectives")
    parser.add_argument(
        "--reference",
        nargs=2,
        type=float,
        metavar=("X", "Y"),
        help="aim at this point, and measure inside its region",
    )
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    shared = {"time_limit": args.time_limit, "threads": args.threads, "reference": args.reference}
    rows = []
    for path in args.days:
        objectives = load_case(path).objectives
        jobs = {
            name: [
                Job(path=path, seed=seed, options=options, **shared) for seed in range(args.seeds)
            ]
            for name, options in VARIANTS.items()
        }
        results = run_jobs([job for runs in jobs.values() for job in runs], args)
        fronts = {
            name: [front_points(results[job], objectives) for job in runs]
            for name, runs in jobs.items()
        }
        corner = common_corner(front for runs in fronts.values() for front in runs)
        corner = signed(args.reference, objectives) if args.reference else corner
        volumes = {
            name: mean(hypervolume(f, corner) for f in runs) for name, runs in fronts.items()
        }
        for name, runs in fronts.items():
            bests = [signed(front.min(axis=0), objectives) for front in runs if len(front)]
            ends = [f"{mean(column):,.1f}" for column in zip(*bests, strict=True)] or [
                "no valid plan",
                "",
            ]
            rows.append([path.stem, name, ratio(volumes[name], volumes["Default"]), *ends])
    header = ["Day", "Search", "Hypervolume", "Best first objective", "Best second objective"]
    publish(
        args, "ablation", f"Means of {args.seeds} seeds. {settings_line(args)}", table(header, rows)
    )


if __name__ == "__main__":
    main()
