"""The default search, with a tenth of the time, against each paper's best method on its day.

The folder holds pdtsp/, sartori/ and wroclaw/. The default has one thread; `locker-both` has one
for each of its two searches.
"""

import argparse
from pathlib import Path

from benchmarks import paper_days
from benchmarks.harness.tables import table
from fleetfront_solver.comparison.scores import Outcome, Standing
from fleetfront_solver.comparison.trials import Case, Contender, run_trial
from fleetfront_solver.search.ranking import signs

RIVALS = {
    "hy-nsga2-paper": lambda _: paper_days.groceries(200),
    "locker-both": lambda folder: paper_days.lockers(folder, 500, 75, 50, seed=0),
    "pdp-nsga2": lambda folder: paper_days.shipments(folder, "bar-n100-1"),
    "spdp-memetic": lambda folder: paper_days.rebalancing(folder, "n200mosA", 200, 600),
    "courier-maco": lambda _: paper_days.couriers(10, 40),
}


def _cells(case: Case, standing: Standing) -> list[str]:
    best = ", ".join(f"{value:,.1f}" for value in signs(case.objectives) * standing.mean_ideal)
    return [f"{standing.mean:.3f}", best]


def _duel(case: Case, rival: str, seconds: float, seeds: int) -> list[str]:
    terms = [("hy-nsga2", seconds / 10, 1), (rival, seconds, 2 if rival == "locker-both" else 1)]
    trials = [
        run_trial(case, Contender(name, name), seed, time_limit=limit, threads=threads)
        for seed in range(seeds)
        for name, limit, threads in terms
    ]
    [duel] = Outcome(case, trials).duels
    verdict = "matches" if duel.winner is None else "wins" if duel.winner is duel.one else "loses"
    cells = [*_cells(case, duel.one), rival, *_cells(case, duel.other)]
    return [case.name, *cells, f"{verdict} (p = {duel.p_value:.2g})"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", default=list(RIVALS), choices=RIVALS)
    parser.add_argument("--time-limit", type=float, default=8, help="of the paper's method")
    parser.add_argument("--seeds", type=int, default=5)
    args = parser.parse_args()
    rows = [_duel(RIVALS[n](args.folder), n, args.time_limit, args.seeds) for n in args.only]
    header = ["Day", "Default's hypervolume", "Its best values"]
    header += ["Rival", "Rival's hypervolume", "Its best values", "The default"]
    print(f"{args.time_limit / 10:g} s against {args.time_limit:g} s; means of {args.seeds} seeds.")
    print("\n" + table(header, rows))


if __name__ == "__main__":
    main()
