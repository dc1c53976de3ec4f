"""The front that is shown: thinned, timed exactly, and marked against the reference point."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from fleetfront_solver.encoding.timer import RouteTimer, split_tour
from fleetfront_solver.model.faults import DayError, Fault
from fleetfront_solver.model.plan import Front, Plan, Route
from fleetfront_solver.search.archive import Individual, points_of, survivors
from fleetfront_solver.search.job import Job
from fleetfront_solver.search.ranking import closest_to_ideal, preferred, signs, thin
from fleetfront_solver.search.workspace import Workspace

_SHOWN_PLANS = 40
_SHOWN_STOPS = 80_000  # a large day shows fewer plans, down to half, to stay near this many
_SECONDS_A_STOP = 8e-6  # to time one and hand it over


@dataclass(frozen=True)
class _RankedPlan:
    plan: Plan
    point: np.ndarray
    missing: int
    driving: float
    workloads: np.ndarray


def assemble_front(
    plans: Sequence[Plan], objectives: Sequence[str], reference: Sequence[float] | None
) -> Front:
    """The front that some plans of one day make."""
    sign = signs(objectives)
    ranked = [
        _RankedPlan(
            plan,
            sign * [plan.values[name] for name in objectives],
            sum(not entry.optional for entry in plan.unassigned),
            sum(route.driving for route in plan.routes),
            np.sort([route.duration for route in plan.routes]),
        )
        for plan in plans
    ]
    kept, target = survivors(ranked, objectives), None if reference is None else sign * reference
    points = points_of(kept).reshape(-1, len(objectives))
    inside = preferred(points, target).tolist()
    return Front(
        objectives=list(objectives),
        reference=None if reference is None else list(reference),
        plans=[
            kept[index].plan.model_copy(update={"preferred": inside[index]})
            for index in thin(points, _SHOWN_PLANS, target)
        ],
    )


def merge_fronts(fronts: Sequence[Front]) -> Front:
    """One front from several of the same day and objectives, under the first's reference point."""
    if not fronts or any(front.objectives != fronts[0].objectives for front in fronts):
        raise ValueError("Give at least one front, and only fronts with the same objectives.")
    plans = [plan for front in fronts for plan in front.plans]
    return assemble_front(plans, fronts[0].objectives, fronts[0].reference)


def topsis(front: Front) -> int:
    """The index of the recommended compromise, among the preferred plans if there are any."""
    plans = front.plans
    choices = [index for index, plan in enumerate(plans) if plan.preferred] or range(len(plans))
    values = [[plans[index].values[name] for name in front.objectives] for index in choices]
    return choices[closest_to_ideal(signs(front.objectives) * values)]


@contextmanager
def _without_collection() -> Iterator[None]:
    """Stops hold no cycles, and making very many would set the collector off again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Presenter:
    """Makes a job's fronts. Successive ones share most routes, which are timed only once."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._workspace = Workspace(job.instance, job.settings.objectives)
        self._timer = RouteTimer(job.instance)
        self._routes: dict[tuple[int, bytes], Route] = {}
        orders = len(job.instance.requests) + 1
        self._count = min(max(_SHOWN_STOPS // orders, _SHOWN_PLANS // 2), _SHOWN_PLANS)
        plans = self._count if len(job.settings.objectives) > 1 else 1
        self.seconds_needed = _SECONDS_A_STOP * plans * orders

    def so_far(self) -> Front:
        """The archive with the work in progress. It may have no plans."""
        tours = [tour for tours in list(self._job.previews.values()) for tour in tours]
        plans = self._plans([*self._job.archive.members, *map(self._workspace.individual, tours)])
        return self._front([plan for plan in plans if not any(r.violations for r in plan.routes)])

    def final(self) -> Front:
        """Raises DayError if no valid plan was found, which only a fixed route can cause."""
        members = self._job.archive.members or [self._workspace.individual(np.zeros(0))]
        plans = self._plans(members)
        if valid := [plan for plan in plans if not any(r.violations for r in plan.routes)]:
            return self._front(valid)
        raise DayError(
            Fault(f"vehicle {route.vehicle}", "fixed", _unfinished(route, i), "bad_fixed_route")
            for route in plans[0].routes
            for i in range(len(route.violations))
        )

    def _front(self, plans: list[Plan]) -> Front:
        return assemble_front(plans, self._job.settings.objectives, self._job.settings.reference)

    @_without_collection()
    def _plans(self, individuals: Sequence[Individual]) -> list[Plan]:
        settings, vehicles = self._job.settings, len(self._job.instance.vehicles)
        if not (kept := survivors(individuals, settings.objectives)):
            return []
        known, self._routes, plans = self._routes, {}, []
        for index in thin(points_of(kept), self._count, settings.reference_point):
            routes = []
            for vehicle, tasks in split_tour(kept[index].tour, vehicles):
                key = vehicle, tasks.tobytes()
                route = self._routes.get(key) or known.get(key)
                self._routes[key] = route or self._timer.route(vehicle, tasks, add_break=True)
                routes.append(self._routes[key])
            plans.append(self._timer.plan(routes, settings.objectives))
        return plans


def _unfinished(route: Route, index: int) -> str:
    violation = route.violations[index]
    order = route.stops[violation.stop].order if violation.stop is not None else None
    culprit = f"Order {order}: " if order else ""
    return (
        f"No valid way was found to go on from its fixed stops. {culprit}"
        f"{violation.message} Relax its windows or hours, or change the fixed stops."
    )
