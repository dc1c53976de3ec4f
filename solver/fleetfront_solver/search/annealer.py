"""Drives one thread's kernels in short slices, between which it minds the clock."""

import time
from dataclasses import dataclass

import numpy as np

from fleetfront_solver.kernels.anneal import ANNEAL, BUILD, RESCUE, take_steps
from fleetfront_solver.kernels.state import Tactics
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.model.objectives import OBJECTIVES
from fleetfront_solver.search.aims import Aim
from fleetfront_solver.search.archive import Individual
from fleetfront_solver.search.job import Job
from fleetfront_solver.search.partition import suits
from fleetfront_solver.search.workspace import Workspace

_SLICE_SECONDS = 0.02
_FEWEST_SLICES = 20  # in an anneal, each at one temperature
_CAUTIOUS_RATE = 2000.0  # for a plan just loaded, whose steps may be far slower than the last one's
_PREVIEW_SECONDS = 0.5
_FIRST_FINE = 15  # for a required request that is left out, in units of the aim
_SUMS = {"total_time", "driving_time", "distance", "vehicles", "cost"}


@dataclass(frozen=True)
class Effort:
    """Work ends with its steps or its seconds, whichever run out first."""

    steps: float
    seconds: float

    def __mul__(self, share: float) -> "Effort":
        return Effort(self.steps * share, self.seconds * share)

    def at_most(self, steps: float) -> "Effort":
        return Effort(min(self.steps, steps), self.seconds)


class Annealer:
    def __init__(self, job: Job, thread: int, neighbours: np.ndarray, tactics: Tactics) -> None:
        self._job, self._thread = job, thread
        instance, objectives = job.instance, job.settings.objectives
        pools_routes = suits(instance, objectives)
        self.workspace = Workspace(instance, objectives, neighbours, tactics, pools_routes)
        self.search = self.workspace.search
        self.rate = _CAUTIOUS_RATE  # steps a second, as last measured
        self._sums_only = False
        self._previewed = 0.0

    @property
    def steps(self) -> int:
        return self._job.steps[self._thread]

    @property
    def remaining(self) -> float:
        return self._job.remaining

    def begin(self, seed: int, known: list[Individual]) -> None:
        """Start a piece of work, which will keep only plans that improve on the known ones."""
        self.search.dice.state = seed
        self.workspace.reset_archive(known)
        self._previewed = time.monotonic()

    def start_from(self, tour: np.ndarray, aim: Aim, complete: bool = False) -> None:
        """Load a plan. With `complete`, place at once all that it leaves out."""
        target, problem = self.search.aim, self.search.problem
        array(target.weights)[:] = [aim.weights.get(name, 0.0) for name in OBJECTIVES]
        array(target.goal)[:] = [(aim.goal or {}).get(name, 0.0) for name in OBJECTIVES]
        target.focus, target.unit, target.route_limit = aim.focus, aim.unit, aim.route_limit
        weighted = {name for name, weight in aim.weights.items() if weight}
        is_plain = not (aim.focus or problem.has_stock or problem.has_reloads)
        self._sums_only = is_plain and weighted <= _SUMS
        self.workspace.load(tour, tidy=bool(weighted & {"balance", "unfairness"}))
        self.rate = min(self.rate, _CAUTIOUS_RATE)
        if aim.holds_fleet and not self.search.missing:
            target.route_limit = self.search.used
        if complete:
            take_steps(self.search, BUILD, 1, 0.0, False)

    def anneal(self, effort: Effort, hot: float, cold: float) -> None:
        """Cool geometrically between two temperatures, given in units of the aim."""
        array(self.search.absences)[:] = 0
        self.search.fine = _FIRST_FINE
        self._run(ANNEAL, effort, hot, cold)

    def rescue(self, effort: Effort) -> bool:
        """Work required requests that are left out back in. Whether all are."""
        array(self.search.absences)[:] = 0
        self._run(RESCUE, effort, 1.0, 1.0)
        return self.search.missing == 0

    def harvest(self) -> list[Individual]:
        """The best plan under the aim, and then the others that improve the front."""
        tours = [self.workspace.best_tour(), *self.workspace.archived_tours()]
        return [self.workspace.individual(tour) for tour in tours]

    def _run(self, mode: int, effort: Effort, hot: float, cold: float) -> None:
        job, began, done = self._job, time.monotonic(), 0
        seconds, now = min(effort.seconds, job.remaining), began
        while job.remaining > 0 and seconds > 0:
            progress = max(done / max(effort.steps, 1), (now - began) / seconds)
            if progress >= 1:
                break
            steps = self._slice(effort.steps, seconds)
            temperature = hot * (cold / hot) ** progress
            taken = take_steps(self.search, mode, steps, temperature, self._sums_only)
            done += taken
            job.steps[self._thread] += taken
            before, now = now, time.monotonic()
            if taken < steps:
                break
            self.rate = 0.5 * self.rate + 0.5 * min(taken / max(now - before, 1e-6), 4 * self.rate)
            if now - self._previewed > _PREVIEW_SECONDS:
                job.previews[self._thread], self._previewed = self.workspace.archived_tours(), now

    def _slice(self, steps: float, seconds: float) -> int:
        """By iterations the size must not depend on the clock, or the run would not repeat."""
        if not self._job.settings.time_limit:
            return int(min(steps / _FEWEST_SLICES + 1, 500))
        by_time = self.rate * min(_SLICE_SECONDS, seconds / _FEWEST_SLICES)
        return int(min(by_time, steps / _FEWEST_SLICES) + 1)
