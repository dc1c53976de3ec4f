"""The timing of a run of stops in three numbers, joined in constant time (Vidal et al. 2013)."""

from typing import NamedTuple

from fleetfront_solver.kernels.jit import inline

TOLERANCE = 1e-6  # minutes or load units that rounding may add
NEVER = 1e15  # a duration or price that rules a choice out


class Segment(NamedTuple):
    """The least `duration`, had by starting from `earliest` to `latest`. Later is too late."""

    duration: float
    earliest: float
    latest: float


@inline
def join(first: Segment, travel: float, second: Segment) -> Segment:
    """One segment after the other. The duration is at least NEVER if a window is missed."""
    reach = first.duration + travel
    wait = max(second.earliest - reach - first.latest, 0.0)
    missed = NEVER if first.earliest + reach > second.latest + TOLERANCE else 0.0
    return Segment(
        reach + wait + second.duration + missed,
        max(second.earliest - reach, first.earliest) - wait,
        min(second.latest - reach, first.latest),
    )


@inline
def held_until(segment: Segment, time: float) -> Segment:
    """The segment, made to end no earlier than the given time."""
    return join(segment, 0.0, Segment(0.0, time, NEVER))


@inline
def finish(segment: Segment) -> float:
    """The earliest time at which it can end."""
    return segment.earliest + segment.duration
