"""Writes a comparison: a CSV row for each run, and a page that needs no other file."""

import csv
from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined

from fleetfront_solver.comparison.charts import box_plot, overlaid_fronts
from fleetfront_solver.comparison.scores import SIGNIFICANCE, Outcome
from fleetfront_solver.search.ranking import signs

RUNS_FILE, REPORT_FILE = "runs.csv", "report.html"

_COLUMNS = (
    "file",
    "algorithm",
    "seed",
    "hypervolume",
    "plans",
    "left_out",
    "seconds",
    "evaluations",
)


def write_report(
    outcomes: Sequence[Outcome], terms: str, notes: Sequence[str], folder: Path
) -> None:
    """`terms` says what each run was allowed, and `notes` what was not run."""
    objectives = dict.fromkeys(name for outcome in outcomes for name in outcome.case.objectives)
    with (folder / RUNS_FILE).open("w", newline="", encoding="utf-8", errors="replace") as file:
        writer = csv.DictWriter(file, [*_COLUMNS, *(f"best_{name}" for name in objectives)])
        writer.writeheader()
        writer.writerows(row for outcome in outcomes for row in _rows(outcome))
    page = _page(outcomes, terms, notes)
    (folder / REPORT_FILE).write_text(page, encoding="utf-8", errors="replace")


def _rows(outcome: Outcome) -> Iterator[dict[str, Any]]:
    name, objectives = outcome.case.name, outcome.case.objectives
    text = f"'{name}" if name.startswith(tuple("=+-@\t\r")) else name  # or a spreadsheet runs it
    for standing in outcome.standings:
        for trial, volume in zip(standing.trials, standing.volumes, strict=True):
            counts = len(trial.points), trial.left_out, round(trial.seconds, 3), trial.evaluations
            best = (signs(objectives) * trial.points.min(axis=0)).round(4) + 0.0
            row = dict(
                zip(
                    _COLUMNS,
                    (text, trial.label, trial.seed, round(volume, 6), *counts),
                    strict=True,
                )
            )
            yield row | {f"best_{o}": value for o, value in zip(objectives, best, strict=True)}


def _page(outcomes: Sequence[Outcome], terms: str, notes: Sequence[str]) -> str:
    labels = list(dict.fromkeys(s.label for outcome in outcomes for s in outcome.standings))
    templates = Environment(
        loader=PackageLoader(__package__, "."), autoescape=True, undefined=StrictUndefined
    )
    templates.filters["mean"] = lambda values: np.mean(list(values))
    templates.filters["number"] = lambda value, decimals: f"{value:,.{decimals}f}"
    sections = [
        {
            "outcome": outcome,
            "sign": signs(outcome.case.objectives),
            "box_plot": box_plot(outcome, labels),
            "fronts": [
                overlaid_fronts(outcome, labels, *pair)
                for pair in combinations(range(len(outcome.case.objectives)), 2)
            ],
        }
        for outcome in outcomes
    ]
    return templates.get_template("report.html.jinja").render(
        sections=sections, terms=terms, notes=notes, significance=SIGNIFICANCE
    )
