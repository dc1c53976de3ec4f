"""The one error of this package."""

from fleetfront_solver.model.faults import DayError, Fault

TRAVEL_SOURCE = "travel_source"


class TravelError(DayError):
    """A street file, network or server cannot give what was asked. The message says why."""

    def __init__(self, message: str) -> None:
        super().__init__([Fault("travel", "source", message, TRAVEL_SOURCE)])
        self.message = message

    def __str__(self) -> str:
        return self.message
