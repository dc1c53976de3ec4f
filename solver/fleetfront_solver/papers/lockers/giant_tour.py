"""The giant tour: the orders of each vehicle and then a zero. Any after the last are left out.

Vehicles are alike and objectives are sums over routes, so a change is priced by the routes that
it touches. An order is its task, which is never 0.
"""

import numpy as np

from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.journal import copy_stops
from fleetfront_solver.kernels.objectives import measure_sums
from fleetfront_solver.kernels.state import Route
from fleetfront_solver.kernels.structs import Struct, Table, Vector
from fleetfront_solver.papers.draft import Draft, fits, new_draft, note_totals
from fleetfront_solver.search.job import Job


class Scale(Struct):
    """Weighs giant tours."""

    draft: Draft
    route: Vector[Route]  # just one
    point: Vector[float]  # being summed
    sums: Table[float]  # [position]: the point of the routes whose zeros come before it
    served: int  # the position of the last zero


def new_scale(job: Job, rng: np.random.Generator) -> Scale:
    objectives = len(job.settings.objectives)
    return Scale(
        draft=new_draft(job, rng),
        route=Route.zeros(1),
        point=np.zeros(objectives),
        sums=np.zeros((len(job.instance.tasks) + 1, objectives)),
    )


def tour_of(genes: np.ndarray) -> np.ndarray:
    zeros = np.flatnonzero(genes == 0)
    tour = np.concatenate([[0], genes[: zeros[-1]]])
    tour[zeros[:-1] + 1] = np.arange(1, len(zeros))
    return tour


@inline
def route_start(genes: Vector[int], position: int) -> int:
    while position > 0 and genes[position - 1] != 0:
        position -= 1
    return position


@inline
def route_end(genes: Vector[int], position: int) -> int:
    """The first zero from a position on."""
    while genes[position] != 0:
        position += 1
    return position


@kernel
def can_drive(draft: Draft, genes: Vector[int], first: int, last: int) -> bool:
    """Whether one vehicle can take the orders from one position up to another."""
    draft.trial[0] = 0
    size = copy_stops(genes, first, last, draft.trial, 1)
    draft.trial[size] = draft.problem.vehicles[0].end
    return fits(draft, size + 1)


@kernel
def add_routes(scale: Scale, genes: Vector[int], first: int, last: int) -> bool:
    """Add to `point` the routes from a position to the zero at `last`. Whether all are valid."""
    draft = scale.draft
    while first < last:
        end = route_end(genes, first)
        if end > first:
            if not can_drive(draft, genes, first, end):
                return False
            note_totals(scale.route[0], draft.table, end - first + 2)
            measure_sums(draft.problem, scale.route, draft.values)
            for index in range(len(scale.point)):
                scale.point[index] += draft.values[draft.objectives[index]]
        first = end + 1
    return True


@kernel
def weigh_tour(scale: Scale, genes: Vector[int], size: int) -> None:
    """Fill in `point`, `sums` and `served` for a valid tour."""
    first = 0
    for index in range(len(scale.point)):
        scale.point[index] = scale.sums[0][index] = 0.0
    for position in range(size):
        if genes[position] == 0:
            add_routes(scale, genes, first, position)
            first, scale.served = position + 1, position
        for index in range(len(scale.point)):
            scale.sums[position + 1][index] = scale.point[index]


@inline
def start_from_whole(scale: Scale) -> None:
    for index in range(len(scale.point)):
        scale.point[index] = scale.sums[scale.served + 1][index]


@inline
def take_off_routes(scale: Scale, first: int, last: int) -> None:
    """Take off `point` what the routes from a position to the zero at `last` were weighed at."""
    for index in range(len(scale.point)):
        scale.point[index] -= scale.sums[last + 1][index] - scale.sums[first][index]


@kernel
def try_swap(scale: Scale, genes: Vector[int], one: int, other: int) -> bool:
    """Whether the tour is valid with two positions swapped, where `one < other < served`.

    If so, and if `sums` are the tour's, `point` is what it would be. The tour is left as it was.
    """
    first, last = route_start(genes, one), route_end(genes, one + 1)
    other_first, other_last = route_start(genes, other), route_end(genes, other + 1)
    start_from_whole(scale)
    genes[one], genes[other] = genes[other], genes[one]
    if other_first <= last:
        take_off_routes(scale, first, other_last)
        is_valid = add_routes(scale, genes, first, other_last)
    else:
        take_off_routes(scale, first, last)
        take_off_routes(scale, other_first, other_last)
        is_valid = add_routes(scale, genes, first, last) and add_routes(
            scale, genes, other_first, other_last
        )
    genes[one], genes[other] = genes[other], genes[one]
    return is_valid


@kernel
def pack(draft: Draft, orders: Vector[int], count: int, genes: Vector[int]) -> None:
    """Write a tour that takes the orders as they come: a vehicle is closed when one does not fit.

    A zero among them closes it too. `genes` has room for the orders and a zero a vehicle.
    """
    size, spare, first, left_out = 0, len(draft.routes), 0, len(genes)
    while first < count:
        most = first
        while most < count and orders[most] != 0:
            most += 1
        last = _longest_route(draft, orders, first, most) if spare else first
        if last > first:
            size = copy_stops(orders, first, last, genes, size)
            genes[size] = 0
            size, spare = size + 1, spare - 1
        elif orders[first] != 0:
            left_out -= 1
            genes[left_out] = orders[first]
        first = max(last, first + 1)
    for position in range(size, left_out):
        genes[position] = 0


@kernel
def _longest_route(draft: Draft, orders: Vector[int], first: int, most: int) -> int:
    """Where the route that starts at `first` must end. Found by doubling, and then by halving."""
    valid, invalid, step = first, most + 1, 16
    while invalid - valid > 1:
        last = min(valid + step, most) if invalid > most else (valid + invalid) // 2
        if can_drive(draft, orders, first, last):
            valid, step = last, 2 * step
        else:
            invalid = last
    return valid
