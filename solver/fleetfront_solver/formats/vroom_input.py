"""The shape of VROOM's JSON input. Its units are seconds, metres and [lon, lat]."""

from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, ValidationError

from fleetfront_solver.model.day import Record
from fleetfront_solver.model.faults import DayError
from fleetfront_solver.model.field_faults import field_faults
from fleetfront_solver.model.values import Amount, Degrees, Factor, Text, whole_between


def _in_order(window: tuple[float, float]) -> tuple[float, float]:
    if window[1] < window[0]:
        raise ValueError("It ends before it starts. Correct it.")
    return window


def _square(rows: Any) -> Any:
    if not isinstance(rows, list) or any(
        not isinstance(r, list) or len(r) != len(rows) for r in rows
    ):
        raise ValueError("It is not a square table. Give each location a row and a column.")
    return rows


Whole = Annotated[int, BeforeValidator(whole_between(0, 2**64))]
Span = Annotated[tuple[Amount, Amount], AfterValidator(_in_order)]
Position = tuple[Degrees, Degrees]
Table = Annotated[Any, BeforeValidator(_square)]


class Task(Record):
    """A job, or one end of a shipment."""

    id: Whole | None = None
    description: Text | None = None
    location: Position | None = None
    location_index: Whole | None = None
    setup: Amount = 0
    service: Amount = 0
    setup_per_type: Any = None
    service_per_type: Any = None
    time_windows: list[Span] = Field(default_factory=list)


class Job(Task):
    id: Whole
    delivery: list[Amount] = Field(default_factory=list)
    pickup: list[Amount] = Field(default_factory=list)
    amount: list[Amount] = Field(default_factory=list)  # the old name of `delivery`
    skills: list[Whole] = Field(default_factory=list)
    priority: Amount = 0


class Shipment(Record):
    pickup: Task
    delivery: Task
    amount: list[Amount] = Field(default_factory=list)
    skills: list[Whole] = Field(default_factory=list)
    priority: Amount = 0


class Rest(Record):
    id: Whole | None = None
    description: Text | None = None
    time_windows: list[Span] = Field(default_factory=list)
    service: Amount = 0
    max_load: Any = None


class Costs(Record):
    fixed: Amount = 0
    per_hour: Amount = 3600
    per_task_hour: Amount = 0
    per_km: Amount = 0


class Vehicle(Record):
    id: Whole
    profile: Text = "car"
    description: Text | None = None
    type: Text | None = None
    start: Position | None = None
    start_index: Whole | None = None
    end: Position | None = None
    end_index: Whole | None = None
    capacity: list[Amount] = Field(default_factory=list)
    skills: list[Whole] = Field(default_factory=list)
    time_window: Span | None = None
    breaks: list[Rest] = Field(default_factory=list)
    speed_factor: Factor = 1
    max_tasks: Any = None
    max_travel_time: Any = None
    max_distance: Any = None
    steps: Any = None
    costs: Costs | None = None


class Tables(Record):
    durations: Table = None
    distances: Table = None
    costs: Any = None


class Problem(Record):
    vehicles: list[Vehicle] = Field(default_factory=list)
    jobs: list[Job] = Field(default_factory=list)
    shipments: list[Shipment] = Field(default_factory=list)
    matrices: dict[str, Tables] = Field(default_factory=dict)
    matrix: Table = None  # the old form of `matrices.car.durations`
    options: Any = None  # for VROOM's web server; they say nothing about the problem

    def tasks(self) -> list[tuple[str, Task]]:
        """Every job and end of a shipment, with its label in messages."""
        tasks: list[tuple[str, Task]] = [(f"job {job.id}", job) for job in self.jobs]
        for number, shipment in enumerate(self.shipments, 1):
            tasks.append((f"pickup of shipment no. {number}", shipment.pickup))
            tasks.append((f"delivery of shipment no. {number}", shipment.delivery))
        return tasks

    def tables(self) -> Tables:
        """The matrices of the fleet's one profile."""
        profile = self.vehicles[0].profile if self.vehicles else "car"
        return self.matrices.get(profile) or Tables.model_construct(durations=self.matrix)


def parse_problem(data: dict[str, Any]) -> Problem:
    try:
        return Problem.model_validate(data)
    except ValidationError as error:
        raise DayError(field_faults("VROOM file", Problem, error)) from None
