"""Hypervolumes of the trials on one day, and whether their differences are significant."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import moocore
import numpy as np
from scipy.stats import mannwhitneyu

from fleetfront_solver.comparison.trials import Case, Trial

SIGNIFICANCE = 0.05

_MARGIN = 0.1  # of each objective's range, beyond its worst value
_DECIMALS = 6  # beyond these, values are rounding errors that must not decide a rank


def hypervolume(points: np.ndarray, corner: np.ndarray) -> float:
    if points.shape[1] == 1:
        return max(float(corner[0] - points.min()), 0.0)
    return float(moocore.hypervolume(points, ref=corner))


def rank_sum(ours: Sequence[float], theirs: Sequence[float]) -> float:
    """The two-sided p-value of Wilcoxon's rank-sum test, with the correction for ties."""
    return 1.0 if len({*ours, *theirs}) == 1 else float(mannwhitneyu(ours, theirs).pvalue)


@dataclass(frozen=True)
class Standing:
    """A contender's trials on one day, and the hypervolume of each."""

    label: str
    trials: list[Trial]
    volumes: list[float]

    @property
    def mean(self) -> float:
        return float(np.mean(self.volumes))

    @property
    def deviation(self) -> float:
        return float(np.std(self.volumes, ddof=1)) if len(self.volumes) > 1 else 0.0

    @property
    def mean_ideal(self) -> np.ndarray:
        """The mean of the runs' best values in each objective."""
        return np.asarray(np.mean([trial.points.min(axis=0) for trial in self.trials], axis=0))

    @property
    def median_trial(self) -> Trial:
        return self.trials[np.argsort(self.volumes)[len(self.trials) // 2]]


@dataclass(frozen=True)
class Duel:
    one: Standing
    other: Standing

    @property
    def p_value(self) -> float:
        return rank_sum(self.one.volumes, self.other.volumes)

    @property
    def winner(self) -> Standing | None:
        """The one whose runs rank higher, if significantly so."""
        lead = np.sign(np.subtract.outer(self.one.volumes, self.other.volumes)).sum()
        return None if self.p_value >= SIGNIFICANCE else self.one if lead > 0 else self.other


class Outcome:
    """All trials on one day. A hypervolume is a share of the box from their ideal to `corner`.

    Serving orders comes before every objective, so a run that leaves out more than another has 0.
    """

    def __init__(self, case: Case, trials: Sequence[Trial]) -> None:
        self.case, self.fewest_left_out = case, min(trial.left_out for trial in trials)
        pooled = np.vstack([t.points for t in trials if t.left_out == self.fewest_left_out])
        pooled = pooled.round(_DECIMALS)
        spans = np.ptp(pooled, axis=0)
        self._ideal = pooled.min(axis=0)
        self.corner = pooled.max(axis=0) + np.where(spans > 0, _MARGIN * spans, 1)
        self.standings = []
        for label in dict.fromkeys(trial.label for trial in trials):
            own = [trial for trial in trials if trial.label == label]
            self.standings.append(Standing(label, own, [self._volume(trial) for trial in own]))
        self.duels = [Duel(*pair) for pair in combinations(self.standings, 2)]

    def _volume(self, trial: Trial) -> float:
        if trial.left_out > self.fewest_left_out:
            return 0.0
        scaled = (trial.points.round(_DECIMALS) - self._ideal) / (self.corner - self._ideal)
        return hypervolume(scaled, np.ones(len(self.corner)))
