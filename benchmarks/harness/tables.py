"""Markdown tables, and the measures of a front that go in them."""

import argparse
from collections.abc import Iterable, Sequence

import moocore
import numpy as np

from benchmarks.harness.jobs import Result
from fleetfront_solver import MAXIMISED


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def settings_line(args: argparse.Namespace) -> str:
    return f"{args.time_limit:g} s a run on {args.threads} thread{'s' * (args.threads > 1)}."


def publish(args: argparse.Namespace, name: str, *parts: str) -> None:
    """Print a report, and keep it beside the raw results."""
    text = "\n\n".join(part for part in parts if part)
    args.out.mkdir(parents=True, exist_ok=True)
    (args.out / f"{name}.md").write_text(text + "\n", encoding="utf-8")
    print(text)


def front_points(result: Result, objectives: Sequence[str]) -> np.ndarray:
    """The non-dominated plans as rows, with lower as better, best first in the first objective."""
    rows = [signed([plan[name] for name in objectives], objectives) for plan in result.plans]
    if not rows:
        return np.empty((0, len(objectives)))
    points = np.array(sorted(rows))
    return np.asarray(points[moocore.is_nondominated(points)])


def signed(values: Sequence[float], objectives: Sequence[str]) -> list[float]:
    return [-v if name in MAXIMISED else v for v, name in zip(values, objectives, strict=True)]


def common_corner(fronts: Iterable[np.ndarray]) -> list[float]:
    """5% worse than the best first objective, and 10% worse than the worst second one."""
    pooled = np.vstack(list(fronts))
    if not len(pooled):
        return [0.0, 0.0]
    lowest, highest = pooled[:, 0].min(), pooled[:, 1].max()
    return [lowest + 0.05 * abs(lowest), highest + 0.1 * abs(highest)]


def hypervolume(points: np.ndarray, corner: Sequence[float]) -> float:
    return float(moocore.hypervolume(points, ref=list(corner))) if len(points) else 0.0


def ratio(value: float, base: float) -> str:
    return f"{value / base:.2f}" if base else "n/a"
