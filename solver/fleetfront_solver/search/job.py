"""What an algorithm is given to work on, and where it leaves its plans."""

import math
import threading
import time
from dataclasses import dataclass

import numpy as np

from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.search.archive import FrontArchive
from fleetfront_solver.search.settings import Settings


@dataclass(frozen=True)
class Progress:
    """How far a run is. A step is one changed plan that was evaluated."""

    elapsed: float
    fraction: float
    generations: int
    steps: int


class Job:
    """An algorithm adds to `archive` until `is_over`, and counts its generations and steps."""

    def __init__(
        self, instance: Instance, settings: Settings, start_from: list[np.ndarray], began: float
    ) -> None:
        self.instance, self.settings, self.start_from = instance, settings, start_from
        self.rng = np.random.default_rng(settings.seed % 2**64)
        self.archive = FrontArchive(settings.objectives, settings.reference_point)
        self.previews: dict[int, list[np.ndarray]] = {}  # by thread: tours of work in progress
        self.generations = 0
        self.steps = [0] * settings.threads
        self.stopped = threading.Event()
        self._began = began
        self.deadline = began + (settings.time_limit or math.inf)

    @property
    def remaining(self) -> float:
        """Seconds; infinite in a run by iterations, and by evaluations until they are spent."""
        if self.settings.evaluations and sum(self.steps) >= self.settings.evaluations:
            return 0.0
        return 0.0 if self.stopped.is_set() else max(self.deadline - time.monotonic(), 0.0)

    @property
    def is_over(self) -> bool:
        return self.remaining == 0 or self.generations >= (self.settings.iterations or math.inf)

    def progress(self) -> Progress:
        elapsed, settings = time.monotonic() - self._began, self.settings
        by_time = elapsed / (settings.time_limit or math.inf)
        by_steps = sum(self.steps) / (settings.evaluations or math.inf)
        by_generations = self.generations / (settings.iterations or math.inf)
        fraction = min(max(by_time, by_steps, by_generations), 1.0)
        return Progress(elapsed, fraction, self.generations, sum(self.steps))
