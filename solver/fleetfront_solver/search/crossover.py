"""Makes one tour from two. Loading the child drops what is invalid, and insertion completes it."""

from typing import Any

import numpy as np

from fleetfront_solver.encoding.instance import Instance
from fleetfront_solver.encoding.timer import split_tour
from fleetfront_solver.kernels.chance import Dice
from fleetfront_solver.kernels.erx import EdgeMap, recombine
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.structs import array


def erx_md(
    instance: Instance, mother: np.ndarray, father: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    tasks = len(instance.tasks)
    parents = np.full((2, tasks), NONE)
    parents[0, : len(mother)], parents[1, : len(father)] = mother, father
    edges = EdgeMap(
        parents=parents,
        **{name: np.zeros((2, tasks)) for name in ("before", "after", "clusters")},
        cluster=np.zeros(tasks),
        load=np.zeros(len(instance.units)),
        child=np.zeros(tasks),
    )
    size = recombine(instance.problem, edges, Dice(state=rng.integers(2**63)))
    return array(edges.child)[:size]


def exchange_routes(
    instance: Instance, mother: np.ndarray, father: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """The mother's plan, with some routes of the father in place of those most like them."""
    vehicles, requests = instance.vehicles, instance.tasks["request"]
    hers, his = (dict(split_tour(tour, len(vehicles))) for tour in (mother, father))
    if not hers or not his:
        return mother
    shared = _shared_requests(instance, hers, his)
    given, taken = _matching_sets(shared, rng)
    kept = {vehicle: hers[vehicle] for row, vehicle in enumerate(hers) if row not in given}
    child: list[Any] = []
    for vehicle in np.array(list(his))[taken].tolist():
        equals = np.flatnonzero(vehicles["kind"] == vehicles["kind"][vehicle]).tolist()
        if (free := next((v for v in equals if v not in kept), None)) is not None:
            kept[free] = his[vehicle][:0]
            child += [[free], his[vehicle]]
    brought = requests[np.concatenate([[0], *child])]
    for vehicle, tasks in kept.items():
        if len(tasks):
            child += [
                [vehicle],
                tasks[(requests[tasks] == NONE) | ~np.isin(requests[tasks], brought)],
            ]
    return np.concatenate(child) if child else mother


def _shared_requests(
    instance: Instance, hers: dict[int, np.ndarray], his: dict[int, np.ndarray]
) -> np.ndarray:
    """[her route][his route]: how many requests both serve."""
    owners = np.full((2, len(instance.requests) + 1), NONE)  # the last column takes reloads
    for parent, routes in enumerate((hers, his)):
        for row, tasks in enumerate(routes.values()):
            owners[parent, instance.tasks["request"][tasks]] = row
    both = owners[:, :-1][:, (owners[:, :-1] != NONE).all(axis=0)]
    shared = np.zeros((len(hers), len(his)))
    np.add.at(shared, tuple(both), 1)
    return shared


def _matching_sets(shared: np.ndarray, rng: np.random.Generator) -> tuple[list[int], list[int]]:
    """Grow a set of routes on each side in turns, so that both serve much the same requests."""
    differing = np.flatnonzero((shared > 0).sum(axis=0) > 1)
    taken = [int(rng.choice(differing if len(differing) else shared.shape[1]))]
    given: list[int] = []
    count = 1 + int(rng.integers(max(min(*shared.shape, 30) // 2, 1)))
    while True:
        overlap = shared[:, taken].sum(axis=1)
        overlap[given] = -1
        given.append(int(overlap.argmax()))
        overlap = shared[given].sum(axis=0)
        overlap[taken] = 0
        if len(taken) >= count or overlap.max() == 0:
            return given, taken
        taken.append(int(overlap.argmax()))
