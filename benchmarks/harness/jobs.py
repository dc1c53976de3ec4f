"""One solver on one file: what is asked, what it answers, and what is kept of that."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict

from fleetfront_solver import Route

Trace = list[tuple[float, float]]  # seconds, and the best valid cost by then


class Job(BaseModel):
    model_config = ConfigDict(frozen=True)

    path: Path
    solver: str = "fleetfront"
    time_limit: float = 10
    threads: int = 1
    seed: int = 0
    objectives: tuple[str, ...] | None = None  # by default, the file's own
    reference: tuple[float, ...] | None = None
    options: dict[str, Any] = {}
    gain: float | None = None
    capacity: float | None = None

    @property
    def key(self) -> str:
        """What makes two jobs the same, wherever their data folder is."""
        short = Path(self.path.parent.name, self.path.name)
        return self.model_copy(update={"path": short}).model_dump_json()


class CannotExpressError(Exception):
    """A solver has no way to state one of the day's rules."""


@dataclass
class Attempt:
    """A solver's unchecked answer. `seconds` leaves out the building of a peer's model."""

    plans: list[list[Route]]
    seconds: float
    trace: Trace = field(default_factory=list)
    steps: int = 0
    first_front: float | None = None
    preferred: int = 0


class Result(BaseModel):
    """An attempt after checking. `plans` has the values of those that are valid and complete."""

    key: str
    plans: list[dict[str, float]] = []
    rejected: int = 0
    fault: str | None = None  # why the last rejected plan was, or why there is none
    can_express: bool = True
    seconds: float = 0
    trace: Trace = []
    steps: int = 0
    first_front: float | None = None  # seconds until a plan served all that can be served
    preferred: int = 0
    peak_megabytes: float = 0

    @property
    def steps_a_second(self) -> float:
        return self.steps / self.seconds if self.seconds else 0.0
