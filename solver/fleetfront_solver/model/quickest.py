"""Lower bounds on travel time that hold even where a detour beats the direct leg."""

import numpy as np

from fleetfront_solver.model.matrix import Array
from fleetfront_solver.model.travel import TravelMatrix

_WORK = 5e8  # matrix cells that all shortest-path searches together may read, about two seconds
_ROW_OVERHEAD = 1_500  # what numpy's calls on one row cost, in cells


class Legs:
    """The direct free-flow minutes between places. None is the open end of a route."""

    def __init__(self, travel: TravelMatrix) -> None:
        self._minutes, self._index = travel.minutes, travel.index

    def between(self, origin: str | None, target: str | None) -> float:
        if origin is None or target is None:
            return 0.0
        return float(self._minutes[self._index[origin], self._index[target]])

    def back(self, origin: str, depot: str | None) -> float:
        """The same as `between`, for a target that many origins share."""
        return self.between(origin, depot)


class QuickestLegs(Legs):
    """Minutes that no way between two places can beat, by whichever other places it goes.

    They are the shortest paths until a budget of work is spent, and weaker bounds after that.
    """

    def __init__(self, travel: TravelMatrix) -> None:
        super().__init__(travel)
        size = len(travel.places)
        self._searches_left = max(2, int(_WORK / (size * (size + _ROW_OVERHEAD) + 1)))
        self._trees: dict[tuple[str, bool], Array] = {}

    def between(self, origin: str | None, target: str | None) -> float:
        if origin is None or target is None:
            return 0.0
        return float(self._tree(origin, inbound=False)[self._index[target]])

    def back(self, origin: str, depot: str | None) -> float:
        if depot is None:
            return 0.0
        return float(self._tree(depot, inbound=True)[self._index[origin]])

    def _tree(self, root: str, inbound: bool) -> Array:
        if (tree := self._trees.get((root, inbound))) is not None:
            return tree
        minutes = self._minutes.T if inbound else self._minutes
        row = self._index[root]
        if self._searches_left == 0:
            return _first_leg_bound(minutes[row], row)
        self._searches_left -= 1
        self._trees[root, inbound] = tree = _dijkstra(minutes, row)
        return tree


def _dijkstra(minutes: Array, root: int) -> Array:
    """On the dense matrix in place: scipy's would copy it, and take a zero for no way."""
    best: Array = minutes[root].copy()
    settled = np.zeros(len(best))  # inf once a place's time is final
    for _ in range(len(best)):
        open_times = best + settled
        nearest = int(open_times.argmin())
        if open_times[nearest] == np.inf:
            break
        settled[nearest] = np.inf
        np.minimum(best, minutes[nearest] + best[nearest], out=best)
    return best


def _first_leg_bound(legs: Array, root: int) -> Array:
    """Every way to another place begins with a leg, which is no shorter than the shortest."""
    bound = np.full(len(legs), np.delete(legs, root).min(initial=np.inf))
    bound[root] = 0.0
    return bound
