"""What a reference point buys: the hypervolume inside its region, steered against unsteered.

Unless one is given, the point comes from a pilot run with a seed of its own. Its region then
holds the middle third of the pilot's front.
"""

from pathlib import Path
from statistics import mean

from benchmarks.harness.cases import load_case
from benchmarks.harness.jobs import Job
from benchmarks.harness.runner import run_jobs, suite_parser
from benchmarks.harness.tables import (
    front_points,
    hypervolume,
    publish,
    ratio,
    settings_line,
    signed,
    table,
)


def main() -> None:
    parser = suite_parser(__doc__)
    parser.add_argument("days", nargs="+", type=Path)
    parser.add_argument("--reference", nargs=2, type=float, metavar=("X", "Y"))
    parser.add_argument("--seeds", type=int, default=5)
    args = parser.parse_args()
    rows = []
    for path in args.days:
        objectives = load_case(path).objectives
        base = Job(path=path, time_limit=args.time_limit, threads=args.threads, seed=args.seeds)
        if (reference := args.reference) is None:
            pilot = front_points(run_jobs([base], args)[base], objectives)
            middle = [pilot[2 * len(pilot) // 3, 0], pilot[len(pilot) // 3, 1]]
            reference = [round(float(value), 1) for value in signed(middle, objectives)]
        unsteered = [base.model_copy(update={"seed": seed}) for seed in range(args.seeds)]
        steered = [job.model_copy(update={"reference": tuple(reference)}) for job in unsteered]
        results, corner = run_jobs(steered + unsteered, args), signed(reference, objectives)
        aimed, plain = (
            [hypervolume(front_points(results[job], objectives), corner) for job in jobs]
            for jobs in (steered, unsteered)
        )
        wins = sum(a > b for a, b in zip(aimed, plain, strict=True))
        volumes = [f"{mean(aimed):,.0f}", f"{mean(plain):,.0f}", ratio(mean(aimed), mean(plain))]
        rows.append([path.stem, tuple(reference), *volumes, f"{wins} of {args.seeds}"])
    header = ["Day", "Reference point", "Steered", "Unsteered", "Ratio", "Seeds won"]
    publish(
        args,
        "steering",
        f"Mean hypervolume in the region. {settings_line(args)}",
        table(header, rows),
    )


if __name__ == "__main__":
    main()
