"""Checks each paper's headline claim with its own methods. docs/methods.md has the findings.

The folder holds pdtsp/, sartori/ and wroclaw/. Runs are limited by evaluations or by CPU time, so
other work on the machine does not distort them.
"""

import argparse
import time
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from statistics import mean
from typing import Any

import numpy as np

from benchmarks import paper_days
from benchmarks.harness.tables import table
from fleetfront_solver.comparison.scores import Outcome, hypervolume, rank_sum
from fleetfront_solver.comparison.trials import Case, Contender, Trial, run_trial
from fleetfront_solver.papers.shipments.names import INTER_ROUTE, INTRA_ROUTE

# Published means: Table III of Idzikowski et al., and Table 4 of Ting and Liao.
LOCKER_GAINS = {500: (1.632, 1.159), 1000: (1.223, 1.141), 2000: (1.106, 1.242)}
ROUTE_LENGTHS = {
    ("n100mosA", 200, 600): (5215.64, 5257.72, 5433.85),
    ("n200mosA", 200, 600): (7515.59, 8162.07, 8468.49),
}


def _trials(case: Case, contender: Contender, seeds: int, **effort: Any) -> list[Trial]:
    return [run_trial(case, contender, seed, threads=1, **effort) for seed in range(seeds)]


def _plain(algorithm: str) -> Contender:
    return Contender(algorithm, algorithm)


def _spread(values: Sequence[float], decimals: int = 3) -> str:
    return f"{mean(values):,.{decimals}f} ± {np.std(values, ddof=1):,.{decimals}f}"


def _rows(samples: dict[str, list[float]], champion: str, decimals: int = 3) -> list[list[str]]:
    """Each label with its mean and deviation, and the p-value of its difference from one."""
    return [
        [
            label,
            _spread(values, decimals),
            f"{rank_sum(values, samples[champion]):.2g}" * (label != champion),
        ]
        for label, values in samples.items()
    ]


def groceries(args: argparse.Namespace) -> Iterator[str]:
    """The reference points lie along the diagonal of the box around three pilot fronts."""
    names, evaluations = ("hy-nsga2-paper", "nsga2", "spea2"), int(15_000 * args.effort)
    pilot_case = paper_days.groceries(args.shops)
    pilots = [run_trial(pilot_case, _plain(name), -1, evaluations=evaluations) for name in names]
    pooled, rows = np.vstack([pilot.points for pilot in pilots]), []
    for share in (0.25, 0.5, 0.75):
        point = np.round(pooled.min(axis=0) + np.ptp(pooled, axis=0) * [share, 1 - share]).tolist()
        case = paper_days.groceries(args.shops, point)
        trials = [_trials(case, _plain(n), args.seeds, evaluations=evaluations) for n in names]
        standings = Outcome(case, [trial for own in trials for trial in own]).standings
        volumes = {standing.label: standing.volumes for standing in standings}
        rows += [[f"{point[0]:,.0f}, {point[1]:.0f}", *row] for row in _rows(volumes, names[0])]
    yield f"{pilot_case.name}, {evaluations:,} evaluations a run."
    yield table(["Reference point", "Algorithm", "Hypervolume", "p against the first"], rows)


def lockers(args: argparse.Namespace) -> Iterator[str]:
    """Each seed is a day of its own, going round the paper's fleets and numbers of lockers."""
    shapes, seconds_an_order = list(product((75, 150, 300), (0.05, 0.1, 0.2))), 0.004 * args.effort
    rows = []
    for parcels in args.parcels:
        gains = []
        for seed in range(args.seeds):
            places, fleet = shapes[seed % len(shapes)]
            case = paper_days.lockers(args.folder, parcels, places, int(fleet * parcels), seed)
            gains.append(_gains_over_greedy(case, seed, seconds_an_order * parcels))
        tabu, genetic, both = np.transpose(gains).tolist()
        published = " and ".join(f"{gain:.2f}" for gain in LOCKER_GAINS[parcels])
        ours = [_spread(values, 2) for values in (tabu, genetic, both)]
        rows.append([parcels, *ours, f"{rank_sum(tabu, genetic):.2g}", published])
    yield f"Hypervolume over the greedy's, with {seconds_an_order:g} CPU seconds an order."
    yield table(["Orders", "Tabu", "GA", "Merged", "p, tabu against GA", "Published"], rows)


def _gains_over_greedy(case: Case, seed: int, seconds: float) -> list[float]:
    """With the paper's corner: 1.2 times the worst values of the three fronts."""
    fronts = []
    for algorithm in ("locker-greedy", "locker-tabu", "locker-ga"):
        end = time.process_time() + (3600 if algorithm == "locker-greedy" else seconds)
        effort = {"time_limit": 3600, "should_stop": lambda end=end: time.process_time() > end}
        fronts.append(run_trial(case, _plain(algorithm), seed, threads=1, **effort).points)
    merged = np.vstack(fronts)
    greedy, *others = (hypervolume(front, 1.2 * merged.max(axis=0)) for front in (*fronts, merged))
    return [volume / greedy for volume in others]


def shipments(args: argparse.Namespace) -> Iterator[str]:
    """Seeds go round five instances. A score is the z-score of a hypervolume on its instance."""
    within = [Contender(name, "pdp-nsga2", {"intra": name}) for name in INTRA_ROUTE]
    between = [
        Contender(
            f"2-opt, without {name}",
            "pdp-nsga2",
            {"intra": "2-opt", "inter": "+".join(kept for kept in INTER_ROUTE if kept != name)},
        )
        for name in INTER_ROUTE
    ]
    generations, contenders = int(100 * args.effort), within + between
    scores: dict[str, list[float]] = {contender.label: [] for contender in contenders}
    for number in range(5):
        case = paper_days.shipments(args.folder, f"bar-n100-{number + 1}")
        trials = [
            run_trial(case, contender, seed, threads=1, iterations=generations)
            for contender, seed in product(contenders, range(number, args.seeds, 5))
        ]
        standings = Outcome(case, trials).standings if trials else []
        volumes = np.array([standing.volumes for standing in standings])
        for standing, own in zip(standings, volumes, strict=True):
            scores[standing.label] += ((own - volumes.mean()) / volumes.std()).tolist()
    yield f"bar-n100-1 to 5, {generations} generations a run."
    for group in (within, between):
        labels = {"2-opt", *(contender.label for contender in group)}
        ranked = {label: scores[label] for label in sorted(labels, key=lambda k: -mean(scores[k]))}
        yield table(["Operators", "z-score", "p against 2-opt"], _rows(ranked, "2-opt", 2))


def rebalancing(args: argparse.Namespace) -> Iterator[str]:
    """The paper gives the memetic algorithm 3,000 generations, and the other two 10,000."""
    share, rows = 0.2 * args.effort, []
    generations = {"spdp-memetic": 3000, "spdp-tabu": 10_000, "spdp-ga": 10_000}
    for instance, published in list(ROUTE_LENGTHS.items())[: args.instances]:
        case, lengths = paper_days.rebalancing(args.folder, *instance), {}
        for name, whole in generations.items():
            trials = _trials(case, _plain(name), args.seeds, iterations=int(share * whole))
            lengths[name] = [np.inf if t.left_out else t.points.min() for t in trials]
        for row, theirs in zip(_rows(lengths, "spdp-memetic", 0), published, strict=True):
            gap = mean(lengths[row[0]]) / theirs - 1
            rows.append([case.name, *row, f"{theirs:,.0f}", f"{gap:+.1%}"])
    yield f"{share:.0%} of the paper's generations."
    yield table(["Instance", "Algorithm", "Length", "p against the first", "Table 4", "Gap"], rows)


def couriers(args: argparse.Namespace) -> Iterator[str]:
    """With the paper's box: profit from 0 to the highest found, and unfairness up to 100."""
    names = ("courier-maco", "courier-nsga", "courier-nshs", "courier-nsfa")
    evaluations, rows = int(12_000 * args.effort), []
    for agents, cities in ((5, 20), (10, 40))[: args.instances]:
        case = paper_days.couriers(agents, cities)
        runs = {n: _trials(case, _plain(n), args.seeds, evaluations=evaluations) for n in names}
        box = 100 * -min(trial.points[:, 0].min() for own in runs.values() for trial in own)
        volumes = {
            name: [hypervolume(trial.points, np.array([0, 100])) / box for trial in own]
            for name, own in runs.items()
        }
        rows += [[case.name, *row] for row in _rows(volumes, names[0])]
    yield f"{evaluations:,} evaluations a run."
    yield table(["Day", "Algorithm", "Hypervolume", "p against the first"], rows)


CLAIMS = {claim.__name__: claim for claim in (groceries, lockers, shipments, rebalancing, couriers)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", default=list(CLAIMS), choices=CLAIMS)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--effort", type=float, default=1, help="multiplies every run's budget")
    parser.add_argument("--shops", type=int, default=100)
    parser.add_argument("--parcels", nargs="+", type=int, default=[500, 1000], choices=LOCKER_GAINS)
    parser.add_argument("--instances", type=int, default=2, choices=(1, 2), help="of the last two")
    args = parser.parse_args()
    for name in args.only:
        began = time.process_time()
        print(f"## {name}", *CLAIMS[name](args), sep="\n\n")
        print(f"\n{args.seeds} seeds, {time.process_time() - began:.0f} CPU seconds.\n", flush=True)


if __name__ == "__main__":
    main()
