"""The plot of each solver's mean gap against time."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from benchmarks.harness.jobs import Trace

_COLOURS = ("#0072b2", "#e69f00", "#d55e00", "#009e73", "#cc79a7")  # Okabe and Ito's
_TICKS = (0, 0.5, 1, 2, 5, 10, 20, 50, 100, 200)


def plot_convergence(gaps: Mapping[str, Sequence[Trace]], title: str, out: Path) -> None:
    """`gaps` has, for each solver, a trace of percentages an instance.

    A line begins once its solver has a valid plan for every instance.
    """
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    end = max((t for traces in gaps.values() for trace in traces for t, _ in trace), default=1)
    times = np.linspace(0, end, 400)
    finals = [0.0]
    for (solver, traces), colour in zip(gaps.items(), _COLOURS, strict=False):
        mean = np.mean([_best_by(trace, times) for trace in traces], axis=0)
        if np.isfinite(mean[-1]):
            axes.plot(times, mean, label=solver, color=colour, marker="o", markevery=[-1])
            finals.append(mean[-1])
        else:
            axes.plot([], [], " ", label=f"{solver}: no valid plan for some")
    axes.set(title=title, xlabel="Seconds", ylabel="Mean gap to best known (%)")
    axes.set_yscale("symlog", linthresh=1)
    axes.set_yticks(_TICKS, [f"{tick:g}" for tick in _TICKS])
    axes.set_ylim(min(finals) - 0.05, 3 * max(finals) + 1)
    axes.set_xlim(0, 1.03 * end)
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(out, dpi=130)


def _best_by(trace: Trace, times: np.ndarray) -> np.ndarray:
    ordered = sorted(trace)
    best = np.minimum.accumulate([np.inf, *(gap for _, gap in ordered)])
    return np.asarray(best[np.searchsorted([time for time, _ in ordered], times, side="right")])
