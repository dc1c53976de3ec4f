"""The report's pictures, as SVG in data addresses."""

import base64
import io
from collections.abc import Sequence

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fleetfront_solver.comparison.scores import Outcome
from fleetfront_solver.search.ranking import signs

_MARKERS = "osD^vP<>X"


def _colour(label: str, labels: Sequence[str]) -> tuple[float, ...]:
    """A contender has one colour in the whole report."""
    return tuple(colormaps["tab10"](labels.index(label) % 10))


def _plain(text: str) -> str:
    return text.replace("$", r"\$")  # which would begin a formula


def box_plot(outcome: Outcome, labels: Sequence[str]) -> str:
    standings = outcome.standings[::-1]
    figure, axes = _canvas()
    drawn = axes.boxplot(
        [standing.volumes for standing in standings],
        tick_labels=[_plain(standing.label) for standing in standings],
        orientation="horizontal",
        patch_artist=True,
        medianprops={"color": "black"},
    )
    for box, standing in zip(drawn["boxes"], standings, strict=True):
        box.set_facecolor(_colour(standing.label, labels))
    axes.set_xlabel("hypervolume (higher is better)")
    return _address(figure)


def overlaid_fronts(outcome: Outcome, labels: Sequence[str], x: int, y: int) -> str:
    """Two objectives of every run's plans, with each contender's median run in full colour."""
    case, sign = outcome.case, signs(outcome.case.objectives)
    figure, axes = _canvas()
    for standing in outcome.standings:
        colour = _colour(standing.label, labels)
        marker = _MARKERS[labels.index(standing.label) % len(_MARKERS)]
        for trial in standing.trials:
            values = sign * trial.points
            axes.plot(values[:, x], values[:, y], marker, color=colour, markersize=3, alpha=0.2)
        values, label = sign * standing.median_trial.points, _plain(standing.label)
        line = "-" if len(sign) == 2 else ""
        axes.plot(
            values[:, x],
            values[:, y],
            marker + line,
            color=colour,
            label=label,
            zorder=3,
            markersize=4,
        )
    if case.reference:
        axes.plot(case.reference[x], case.reference[y], "k*", markersize=12, label="reference")
    axes.set(xlabel=case.objectives[x], ylabel=case.objectives[y])
    axes.legend(fontsize="small")
    return _address(figure)


def _canvas() -> tuple[Figure, Axes]:
    figure = Figure(figsize=(6, 4), layout="constrained")
    axes = figure.subplots()
    axes.grid(alpha=0.3)
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def _address(figure: Figure) -> str:
    picture = io.BytesIO()
    figure.savefig(picture, format="svg", metadata={"Date": None})
    return f"data:image/svg+xml;base64,{base64.b64encode(picture.getvalue()).decode()}"
