"""The state that the operators share. Requests are those of the `Problem`; vehicles are alike."""

import numpy as np

from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.problem import NONE, PICKUP
from fleetfront_solver.kernels.structs import Struct, Table, Vector
from fleetfront_solver.papers.draft import Draft, adopt, clear, new_draft
from fleetfront_solver.papers.shipments.names import INTER_ROUTE, INTRA_ROUTE, read_operators
from fleetfront_solver.search.job import Job


class Workshop(Struct):
    draft: Draft
    requests: Vector[int]  # those that can be served
    carrier: Vector[int]  # [request]: its vehicle, or NONE
    is_changed: Vector[bool]  # [vehicle]: since the plan was read

    # Settings.
    inter_route: Vector[int]
    intra_route: Vector[int]
    crossover: float
    keeps_parts: bool  # crossover keeps what is left of a route
    first_routes: int  # of parallel construction; 0 for sequential

    # Insertion.
    loose: Vector[int]  # requests that wait for a route
    prices: Table[float]  # [index into `loose`][vehicle]: of the cheapest insertion
    earliest: Vector[float]  # [position]: bounds on leaving a stop,
    latest: Vector[float]  # and on starting it
    pickup_at: int  # the positions before which the cheapest insertion puts its two stops
    drop_at: int

    # Moves within a route. A unit is a stop, or a block from a pickup to its delivery.
    vehicle: int
    unit_starts: Vector[int]  # [unit]: positions, both included
    unit_ends: Vector[int]
    units: int
    is_written: Vector[bool]  # [position]
    best: Vector[int]  # the best neighbour so far
    best_length: float

    # Crossover.
    heads: Table[int]  # [parent]: the positions of the routes that it has not given yet
    head_counts: Vector[int]


def new_workshop(job: Job) -> Workshop:
    instance, options = job.instance, job.settings.options
    requests, vehicles = len(instance.requests), len(instance.vehicles)
    by_position = ("earliest", "latest", "unit_starts", "unit_ends", "is_written", "best")
    return Workshop(
        draft=new_draft(job, job.rng),
        requests=np.flatnonzero(instance.requests["movable"]),
        carrier=np.full(requests, NONE),
        is_changed=np.zeros(vehicles),
        inter_route=read_operators(options["inter"], INTER_ROUTE),
        intra_route=read_operators(options["intra"], INTRA_ROUTE),
        crossover=options["crossover"],
        keeps_parts=options["recombination"] == "ejection",
        loose=np.zeros(requests),
        prices=np.zeros((requests, vehicles)),
        heads=np.zeros((2, vehicles)),
        head_counts=np.zeros(2),
        **{name: np.zeros(2 * requests + 2) for name in by_position},
    )


@kernel
def begin(shop: Workshop) -> None:
    clear(shop.draft)
    for request in range(len(shop.carrier)):
        shop.carrier[request] = NONE


@kernel
def set_route(shop: Workshop, size: int) -> bool:
    """Adopt the trial route if it is valid. Requests that it no longer has lose their carrier."""
    draft, tasks, vehicle = shop.draft, shop.draft.problem.tasks, shop.draft.trial[0]
    stops, before = draft.stops[vehicle], draft.routes[vehicle].size
    for position in range(1, before - 1):
        shop.carrier[tasks[stops[position]].request] = NONE
    is_adopted = adopt(draft, size)
    for position in range(1, draft.routes[vehicle].size - 1):
        shop.carrier[tasks[stops[position]].request] = vehicle
    shop.is_changed[vehicle] |= is_adopted
    return is_adopted


@kernel
def unload(shop: Workshop, vehicle: int) -> None:
    shop.draft.trial[0], shop.draft.trial[1] = vehicle, shop.draft.problem.vehicles[vehicle].end
    set_route(shop, 2)


@kernel
def remove(shop: Workshop, request: int) -> bool:
    draft, vehicle, size = shop.draft, shop.carrier[request], 0
    for position in range(draft.routes[vehicle].size):
        task = draft.stops[vehicle][position]
        if draft.problem.tasks[task].request != request:
            draft.trial[size] = task
            size += 1
    return set_route(shop, size)


@kernel
def spare_vehicle(draft: Draft) -> int:
    for vehicle in range(len(draft.routes)):
        if draft.routes[vehicle].size == 2:
            return vehicle
    return NONE


@inline
def is_pickup(draft: Draft, task: int) -> bool:
    return draft.problem.tasks[task].kind == PICKUP
