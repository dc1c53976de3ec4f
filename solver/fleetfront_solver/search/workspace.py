"""Allocates a thread's `Search`, and moves plans in and out of it."""

from collections.abc import Sequence

import numpy as np

from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.kernels import state
from fleetfront_solver.kernels.archive import Archive
from fleetfront_solver.kernels.chance import Dice
from fleetfront_solver.kernels.journal import UNCHANGED
from fleetfront_solver.kernels.objectives import DRIVING_TIME, VEHICLES
from fleetfront_solver.kernels.pool import Pool, PooledRoute
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.structs import array
from fleetfront_solver.kernels.timetable import new_timetable
from fleetfront_solver.kernels.tours import Tour, load_tour
from fleetfront_solver.model.objectives import OBJECTIVES
from fleetfront_solver.search.archive import Individual
from fleetfront_solver.search.partition import Routes, marks

_STORED_PLANS = 48
_KNOWN_PLANS = 256  # from the run's archive, at most
_LONG_SHORTLIST = 40
_POOLED_ROUTES = 30_000


class Workspace:
    """Holds one plan at a time. Whatever is loaded into it comes out valid and free of padding."""

    def __init__(
        self,
        instance: Instance,
        objectives: Sequence[str],
        neighbours: np.ndarray | None = None,
        tactics: state.Tactics | None = None,
        pools_routes: bool = False,
    ) -> None:
        self._objectives = [OBJECTIVES.index(name) for name in objectives]
        self._tidies = bool({"balance", "unfairness"} & set(objectives))
        self.search = state.Search(
            problem=instance.problem,
            table=new_timetable(instance.problem),
            dice=Dice(),
            aim=state.Aim(weights=np.zeros(len(OBJECTIVES)), goal=np.zeros(len(OBJECTIVES))),
            pull=state.Pull(),
            tactics=tactics or state.Tactics(),
            archive=_new_archive(instance, [*self._objectives, DRIVING_TIME]),
            pool=_new_pool(instance, self._objectives, _POOLED_ROUTES * pools_routes),
            neighbours=np.zeros((0, 0)) if neighbours is None else neighbours,
            **_empty_plan(instance),
            **_caches(instance),
            **_scratch(instance),
        )

    def load(self, tour: np.ndarray, tidy: bool = False) -> None:
        load_tour(self.search, Tour(tasks=tour), tidy and self._tidies)

    def best_tour(self) -> np.ndarray:
        """The best plan under the aim since the last `load`."""
        return array(self.search.best)[: self.search.best_size].copy()

    def individual(self, tour: np.ndarray) -> Individual:
        """The tour, tidied and measured. It replaces the workspace's plan."""
        self.load(tour, tidy=True)
        values, routes = array(self.search.values), array(self.search.routes)
        return Individual(
            self.best_tour(),
            values[self._objectives],
            self.search.missing,
            float(values[DRIVING_TIME]),
            np.sort(routes["duration"][routes["size"] > 2]),
        )

    def reset_archive(self, known: Sequence[Individual]) -> None:
        """Forget the stored plans, and store only those that improve on the known ones."""
        archive, known = self.search.archive, known[:_KNOWN_PLANS]
        archive.count, archive.missing = len(known), known[0].missing if known else 2**31 - 1
        array(archive.tour_sizes)[:] = 0
        array(archive.slots)[:] = NONE
        if known:
            array(archive.points)[: len(known)] = [[*plan.point, plan.driving] for plan in known]

    def archived_tours(self) -> list[np.ndarray]:
        archive = self.search.archive
        stored = zip(array(archive.tours), array(archive.tour_sizes).tolist(), strict=True)
        return [tour[: size - 1].copy() for tour, size in stored if size]

    def drain_pool(self) -> Routes:
        """The routes that were pooled since the last call."""
        pool = self.search.pool
        routes, tasks = array(pool.routes)[: pool.count], array(pool.tasks)[: pool.task_count]
        array(pool.slots)[:] = NONE
        pool.count = pool.task_count = 0
        return Routes(routes.copy(), tasks.copy())


def _new_pool(instance: Instance, objectives: list[int], routes: int) -> Pool:
    return Pool(
        marks=marks(instance),
        slots=np.full(2 * routes, NONE),
        routes=PooledRoute.zeros(routes),
        tasks=np.zeros(30 * routes, np.int32),
        objective=min(objectives, key=lambda objective: objective == VEHICLES),
    )


def _new_archive(instance: Instance, objectives: list[int]) -> Archive:
    entries = _KNOWN_PLANS + _STORED_PLANS
    return Archive(
        objectives=objectives,
        points=np.zeros((entries, len(objectives))),
        slots=np.zeros(entries),
        tours=np.zeros((_STORED_PLANS, len(instance.tasks)), np.int32),
        tour_sizes=np.zeros(_STORED_PLANS),
    )


def _empty_plan(instance: Instance) -> dict[str, object]:
    """Every vehicle unused and every request absent."""
    problem, requests, vehicles = instance.problem, instance.requests, instance.vehicles
    routes = state.Route.zeros(len(vehicles))
    routes["size"], routes["saved_at"] = 2, NONE
    longest = len(instance.tasks) - problem.first_job + int(vehicles["reloads"].max()) + 2
    absent, slots, counts = np.zeros((2, len(requests))), np.zeros(len(requests)), []
    for row in (state.OPTIONAL, state.REQUIRED):
        members = np.flatnonzero(requests["movable"] & ((requests["need"] > 0) == row))
        absent[row, : len(members)], slots[members] = members, np.arange(len(members))
        counts.append(len(members))
    return {
        "routes": routes,
        "stops": np.zeros((len(vehicles), longest), np.int32),
        "served": np.full(len(requests), NONE),
        "absent": absent,
        "absent_counts": counts,
        "absent_slots": slots,
        "missing": requests["need"][requests["movable"]].sum(),
        "compartments": array(problem.compartments).copy(),
        "idle": np.diff(array(problem.kind_starts)),
        "spares": array(problem.kind_members)[array(problem.kind_starts)[:-1]],
        "values": np.zeros(len(OBJECTIVES)),
    }


def _caches(instance: Instance) -> dict[str, object]:
    tasks, units = len(instance.tasks), len(instance.units)
    nodes = state.Node.zeros(tasks)
    nodes["route"], nodes["place"], nodes["next_place"] = NONE, instance.tasks["place"], NONE
    nodes["route"][: len(instance.vehicles)] = np.arange(len(instance.vehicles))
    return {
        "nodes": nodes,
        "releases": state.Release.zeros(tasks),
        "urgencies": state.Urgency.zeros(tasks),
        "levels": state.Level.zeros(tasks),
        **{name: np.zeros((units, tasks)) for name in ("loads", "peaks_before", "peaks_after")},
    }


def _scratch(instance: Instance) -> dict[str, object]:
    tasks, requests = len(instance.tasks), len(instance.requests)
    return {
        "lot": state.Lot(tasks=np.zeros(requests), sizes=np.zeros(len(instance.units))),
        "touched": np.zeros(len(instance.vehicles)),
        "was_served": np.full(requests, UNCHANGED),
        "batches": state.Batch.zeros(requests),
        "shortlist": state.Placement.zeros(_LONG_SHORTLIST),
        **{name: np.zeros(requests) for name in ("changed", "loose", "is_loose", "absences")},
        **{name: np.zeros(tasks) for name in ("saved", "trial", "other_trial", "bounds", "best")},
    }
