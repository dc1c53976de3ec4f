"""How far a vehicle has got along its published route."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from fleetfront.exports.build import stop_keys
from fleetfront.exports.roadbook import Outcome
from fleetfront_solver import Day, Route, Stop

_MOMENT = 0.01  # minutes; more than the slack within which the day's rules hold


@dataclass(frozen=True)
class Position:
    """`served` holds indices into the route's stops; `delay` is that of the latest report."""

    route: Route
    now: float
    served: frozenset[int]
    delay: float

    @property
    def has_left(self) -> bool:
        return bool(self.served) or self._left_on_the_clock

    @property
    def _left_on_the_clock(self) -> bool:
        return self.route.depart < self.now - _MOMENT

    @property
    def reached(self) -> int:
        """The index after the furthest stop served."""
        return max(self.served, default=-1) + 1

    @property
    def trip_end(self) -> int:
        """The index of the next reload, or the number of stops."""
        stops = self.route.stops
        reloads = (i for i in range(self.reached, len(stops)) if stops[i].type == "reload")
        return next(reloads, len(stops))

    @property
    def load_is_sealed(self) -> bool:
        """Whether orders that are ready only from `now` are thereby kept off the current trip.

        A fixed departure in the past does that. A reload does not, since the schedule would let
        it wait for them; nor does a departure that was made before its planned time.
        """
        reloaded = any(stop.type == "reload" for stop in self.route.stops[: self.reached])
        return self._left_on_the_clock and not reloaded

    def expected_leave(self, stop: Stop) -> float:
        """When the vehicle will leave a stop ahead. Planned waiting absorbs the delay."""
        return max(self.now, stop.leave + max(0.0, self.delay - stop.wait))

    def aboard(self, day: Day) -> list[str]:
        """The orders that are on the vehicle and still to be delivered."""
        stops = self.route.stops
        picked_up = {stops[i].order for i in self.served if stops[i].type == "pickup"}
        return [
            stop.order
            for i, stop in enumerate(stops)
            if stop.order and stop.type == "delivery" and i not in self.served
            if stop.order in picked_up
            or (i < self.trip_end and day.is_depot_loaded(day.orders_by_id[stop.order]))
        ]


def locate(
    route: Route, now: float, outcomes: Mapping[str, Outcome], assumed: Collection[str]
) -> Position:
    """A stop is served if it was reported or is `assumed` to be. So is a shipment's pickup once
    its delivery is, and any reload or break before the furthest stop served.
    """
    keys = stop_keys(route)
    served = {i for i, key in enumerate(keys) if key in outcomes or key in assumed}
    delivered = {route.stops[i].order for i in served if route.stops[i].type == "delivery"}
    passed = route.stops[: max(served, default=0)]
    served |= {i for i, stop in enumerate(passed) if stop.order and stop.order in delivered}
    served |= {i for i, stop in enumerate(passed) if stop.type in ("reload", "break")}
    reports = [
        (outcomes[key].minute, stop.leave)
        for key, stop in zip(keys, route.stops, strict=True)
        if key and key in outcomes
    ]
    actual, planned = max(reports, default=(0.0, 0.0))
    return Position(route, now, frozenset(served), actual - planned)
