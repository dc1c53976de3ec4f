"""How working out travel can end early."""

from fleetfront_solver.model.faults import DayError, Fault

TRAVEL_SOURCE = "travel_source"


class Stopped(Exception):
    """The caller's `should_stop` said so."""


class TravelError(DayError):
    """A street file, network or server cannot give what was asked. The message says why."""

    def __init__(self, message: str) -> None:
        super().__init__([Fault("travel", "source", message, TRAVEL_SOURCE)])
        self.message = message

    def __str__(self) -> str:
        return self.message
