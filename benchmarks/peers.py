"""Fleetfront, PyVRP, VROOM and OR-Tools on a folder of instances, at equal threads and time.

Writes a table of gaps to the best-known results, and a convergence plot. The table also shows the
saved results of solvers that this run leaves out, so the peers need running only once.
"""

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from benchmarks.harness.cases import Case, Score, best_known, find_files, load_case
from benchmarks.harness.convergence import plot_convergence
from benchmarks.harness.jobs import Job, Result, Trace
from benchmarks.harness.runner import SOLVERS, run_jobs, suite_parser
from benchmarks.harness.tables import publish, settings_line, table

_QUICK_FILES, _QUICK_SECONDS = 3, 3.0
_SAME_LENGTH = 0.011  # best-known lengths are published to two decimals


@dataclass
class Row:
    """One instance, and each solver's result on it."""

    name: str
    case: Case
    known: Score | None
    results: dict[str, Result]

    def score(self, solver: str) -> Score | None:
        return min(map(self.case.score, self.results[solver].plans), default=None)

    def gap(self, solver: str) -> float | None:
        """Per cent above the best-known length, for a valid plan with no more vehicles."""
        score = self.score(solver)
        if score is None or self.known is None or score.vehicles > self.known.vehicles:
            return None
        return 100 * (score.length / self.known.length - 1)

    def matches_known(self, solver: str) -> bool:
        score, known = self.score(solver), self.known
        return bool(score and known and score <= (known.vehicles, known.length + _SAME_LENGTH))

    def gap_trace(self, solver: str) -> Trace:
        """The solver's own account of its progress, and then its checked result."""
        assert self.known is not None
        result, score = self.results[solver], self.score(solver)
        trace = [*result.trace, (result.seconds, self.case.cost(score))] if score else []
        return [(time, 100 * (cost / self.case.cost(self.known) - 1)) for time, cost in trace]


def main() -> None:
    parser = suite_parser(__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", default=[], metavar="PATTERN", help="such as '*n100*'")
    parser.add_argument("--solvers", nargs="+", default=list(SOLVERS), choices=SOLVERS)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--quick", action="store_true", help="three files at 3 s each")
    args = parser.parse_args()
    files = find_files(args.folder, args.only)
    if args.quick:
        files = [path for path in files if best_known(path)] or files
        files = files[:: max(1, len(files) // _QUICK_FILES)][:_QUICK_FILES]
        args.time_limit = min(args.time_limit, _QUICK_SECONDS)

    def job(path: Path, solver: str) -> Job:
        return Job(
            path=path,
            solver=solver,
            time_limit=args.time_limit,
            threads=args.threads,
            seed=args.seed,
        )

    results = run_jobs([job(path, solver) for path in files for solver in args.solvers], args)
    solvers = [s for s in SOLVERS if all(results.get(job(path, s)) for path in files)]
    rows = [
        Row(
            path.stem,
            load_case(path),
            best_known(path),
            {s: results[job(path, s)] for s in solvers},
        )
        for path in files
    ]
    report(args, rows, solvers)


def report(args: argparse.Namespace, rows: Sequence[Row], solvers: Sequence[str]) -> None:
    name = f"{args.folder.name}-{len(rows)}-files-{args.time_limit:g}s"
    unable = {s: r.fault for row in rows for s, r in row.results.items() if not r.can_express}
    able = [solver for solver in solvers if solver not in unable]
    header = ["Instance", "Best known", *(SOLVERS[solver] for solver in able)]
    lines = [[row.name, _text(row.known), *(_cell(row, s) for s in able)] for row in rows]
    notes = [f"{SOLVERS[solver]} cannot express: {rules}." for solver, rules in unable.items()]
    publish(
        args,
        name,
        settings_line(args),
        table(header, [*lines, *_summary(rows, able)]),
        " ".join(notes),
    )
    if known := [row for row in rows if row.known]:
        traces = {SOLVERS[solver]: [row.gap_trace(solver) for row in known] for solver in able}
        counted = ", vehicles priced in" if rows[0].case.fleet_first else ""
        plot_convergence(
            traces, f"{args.folder.name}, {len(known)} files{counted}", args.out / f"{name}.png"
        )


def _text(score: Score | None) -> str:
    if score is None:
        return "none"
    return f"{score.vehicles} / {score.length:,.2f}" if score.vehicles else f"{score.length:,.1f}"


def _cell(row: Row, solver: str) -> str:
    """A result, in bold if no other solver's is better."""
    score, gap = row.score(solver), row.gap(solver)
    if score is None:
        return str(row.results[solver].fault)
    text = _text(score) + ("" if gap is None else f" ({gap:+z.2f}%)")
    best = min(filter(None, map(row.score, row.results)))
    return f"**{text}**" if score <= (best.vehicles, best.length + _SAME_LENGTH) else text


def _summary(rows: Sequence[Row], solvers: Sequence[str]) -> Iterator[list[object]]:
    known = [row for row in rows if row.known]
    scores = [[score for row in rows if (score := row.score(s))] for s in solvers]
    gaps = [[gap for row in known if (gap := row.gap(s)) is not None] for s in solvers]

    def over(count: int, total: int) -> str:
        return "" if count == total else f" (on {count})"

    yield ["Valid plans", len(rows), *map(len, scores)]
    if rows[0].case.fleet_first:
        fleets = (f"{sum(s.vehicles for s in own)}{over(len(own), len(rows))}" for own in scores)
        yield ["Vehicles in all", sum(row.known.vehicles for row in rows if row.known), *fleets]
        yield ["Best-known fleet", len(known), *map(len, gaps)]
        yield [
            "Best-known fleet and length",
            len(known),
            *(sum(r.matches_known(s) for r in known) for s in solvers),
        ]
    means = (f"{mean(own):z.2f}%{over(len(own), len(known))}" if own else "" for own in gaps)
    yield ["Mean gap", "", *means]
    yield [
        "Mean seconds",
        "",
        *(f"{mean(r.results[s].seconds for r in rows):.1f}" for s in solvers),
    ]


if __name__ == "__main__":
    main()
