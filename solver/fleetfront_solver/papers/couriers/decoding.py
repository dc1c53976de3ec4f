"""Turns each courier's sequence of cities into the shipments that it can carry.

The couriers drive their sequences together, so that a shipment goes to the first who can take
it. Cities in which one then has nothing to do are left off its route.
"""

import numpy as np

from fleetfront_solver.kernels.cargo import may_carry
from fleetfront_solver.kernels.jit import entry, inline, kernel
from fleetfront_solver.kernels.problem import NONE, PICKUP
from fleetfront_solver.kernels.segments import NEVER, TOLERANCE
from fleetfront_solver.kernels.structs import Struct, Table, Vector, array
from fleetfront_solver.papers.draft import (
    Draft,
    adopt,
    measure_point,
    new_draft,
    unpadded,
    write_routes,
)
from fleetfront_solver.search.job import Job


class Courier(Struct):
    visit: int  # the next of its sequence
    delay: float  # on its timetable, by waiting and serving
    size: int  # of its route so far, in `Draft.stops`
    aboard: int  # how many shipments


class Roads(Struct):
    """A chromosome has `visits` cities for each courier in turn."""

    draft: Draft
    visits: int
    stay: float  # the longest wait for a shipment
    places: Vector[int]  # [city]
    offers: Vector[int]  # requests, city by city and in the order in which they appear
    first_offers: Vector[int]  # [city]: where its offers begin, and one past the last
    destinations: Vector[int]  # [request]: a city

    couriers: Vector[Courier]
    arrivals: Table[float]  # [courier][visit]: by driving alone
    cargo: Table[int]  # [courier]: the requests aboard
    drop_visits: Vector[int]  # [request]: where in its courier's sequence it is delivered, or NONE
    genes: Vector[int]
    tour: Vector[int]
    point: Vector[float]


class Decoder:
    def __init__(self, job: Job) -> None:
        tasks, requests, options = job.instance.tasks, job.instance.requests, job.settings.options
        offers = np.flatnonzero(requests["movable"])
        origins, targets = (tasks["place"][requests[end]] for end in ("pickup", "first"))
        places = np.union1d(origins[offers], targets[offers])
        offers = offers[np.lexsort((tasks["opens"][requests["pickup"][offers]], origins[offers]))]
        couriers = len(job.instance.vehicles)
        self.cities, self.length = len(places), couriers * options["visits"]
        self.minutes = array(job.instance.problem.minutes)[np.ix_(places, places)]
        self.roads = Roads(
            draft=new_draft(job, job.rng),
            visits=options["visits"],
            stay=options["stay"],
            places=places,
            offers=offers,
            first_offers=[*np.searchsorted(origins[offers], places), len(offers)],
            destinations=np.searchsorted(places, targets),
            couriers=Courier.zeros(couriers),
            arrivals=np.zeros((couriers, options["visits"])),
            cargo=np.zeros((couriers, len(requests)), np.int32),
            drop_visits=np.zeros(len(requests)),
            tour=np.zeros(couriers + 2 * len(requests)),
            genes=np.zeros(self.length),
            point=np.zeros(len(job.settings.objectives)),
        )

    def decode(self, genes: np.ndarray) -> np.ndarray:
        """The point of a chromosome. `delivered` then tells of it."""
        array(self.roads.genes)[:] = genes
        drive_sequences(self.roads)
        return array(self.roads.point)

    @property
    def delivered(self) -> np.ndarray:
        """A mask of the requests."""
        return np.asarray(array(self.roads.drop_visits) != NONE)

    def tour_of(self, genes: np.ndarray) -> np.ndarray:
        self.decode(genes)
        return unpadded(array(self.roads.tour))


@inline
def _city(roads: Roads, vehicle: int, visit: int) -> int:
    return roads.genes[vehicle * roads.visits + visit]


@kernel
def _set_out(roads: Roads, vehicle: int) -> None:
    problem, courier = roads.draft.problem, roads.couriers[vehicle]
    now, here = problem.tasks[vehicle].opens, problem.tasks[vehicle].place
    for visit in range(roads.visits):
        there = roads.places[_city(roads, vehicle, visit)]
        now, here = now + problem.minutes[here][there], there
        roads.arrivals[vehicle][visit] = now
    courier.visit, courier.delay, courier.size, courier.aboard = 0, 0.0, 1, 0


@inline
def _note_stop(roads: Roads, vehicle: int, task: int) -> None:
    roads.draft.stops[vehicle][roads.couriers[vehicle].size] = task
    roads.couriers[vehicle].size += 1


@inline
def _slack(roads: Roads, vehicle: int, request: int, visit: int) -> float:
    """The further delay that a delivery at this visit can bear, with the way home after it."""
    problem = roads.draft.problem
    drop = problem.tasks[problem.requests[request].first]
    end = problem.tasks[problem.vehicles[vehicle].end]
    deadline = min(drop.closes, end.closes - problem.minutes[drop.place][end.place])
    return deadline - roads.arrivals[vehicle][visit] - roads.couriers[vehicle].delay


@kernel
def _deliver(roads: Roads, vehicle: int) -> float:
    """Hand over what is for this visit. The least slack of what stays aboard."""
    courier, cargo, kept, slack = roads.couriers[vehicle], roads.cargo[vehicle], 0, NEVER
    for index in range(courier.aboard):
        request = cargo[index]
        if roads.drop_visits[request] == courier.visit:
            _note_stop(roads, vehicle, roads.draft.problem.requests[request].first)
        else:
            cargo[kept], kept = request, kept + 1
            slack = min(slack, _slack(roads, vehicle, request, roads.drop_visits[request]))
    courier.aboard = kept
    return slack


@kernel
def _has_room(roads: Roads, vehicle: int, request: int) -> bool:
    problem = roads.draft.problem
    for unit in range(len(problem.sizes)):
        load = problem.sizes[unit][problem.requests[request].first]
        for index in range(roads.couriers[vehicle].aboard):
            load += problem.sizes[unit][problem.requests[roads.cargo[vehicle][index]].first]
        if load > problem.capacities[vehicle][unit] + TOLERANCE:
            return False
    return may_carry(problem, vehicle, request)


@kernel
def _pick_up(roads: Roads, vehicle: int, slack: float) -> None:
    """Take each free shipment that a later visit delivers in time, if none aboard gets late."""
    problem, courier = roads.draft.problem, roads.couriers[vehicle]
    city, arrival = _city(roads, vehicle, courier.visit), roads.arrivals[vehicle][courier.visit]
    leaves_by = arrival + courier.delay + roads.stay
    for offer in range(roads.first_offers[city], roads.first_offers[city + 1]):
        request, now = roads.offers[offer], arrival + courier.delay
        spec = problem.requests[request]
        pickup, drop = problem.tasks[spec.pickup], problem.tasks[spec.first]
        if pickup.opens > max(leaves_by, now):
            break
        if roads.drop_visits[request] != NONE or now > pickup.closes:
            continue
        visit = courier.visit + 1
        while visit < roads.visits and _city(roads, vehicle, visit) != roads.destinations[request]:
            visit += 1
        if visit == roads.visits:
            continue
        delay = max(pickup.opens - now, 0.0) + pickup.parking + pickup.service
        delay += drop.parking + drop.service
        spare = min(slack, _slack(roads, vehicle, request, visit)) - delay
        if spare >= 0 and _has_room(roads, vehicle, request):
            _note_stop(roads, vehicle, spec.pickup)
            roads.cargo[vehicle][courier.aboard], roads.drop_visits[request] = request, visit
            courier.aboard, courier.delay, slack = courier.aboard + 1, courier.delay + delay, spare


@kernel
def _close_route(roads: Roads, vehicle: int) -> None:
    """Have the exact evaluator time it. Until that agrees, the last shipment is given up."""
    draft, tasks, size = roads.draft, roads.draft.problem.tasks, roads.couriers[vehicle].size
    stops = draft.stops[vehicle]
    draft.trial[0] = vehicle
    while True:
        count, last = 1, NONE
        for position in range(1, size):
            task = tasks[stops[position]]
            if roads.drop_visits[task.request] != NONE:
                draft.trial[count], count = stops[position], count + 1
                last = task.request if task.kind == PICKUP else last
        draft.trial[count] = draft.problem.vehicles[vehicle].end
        if adopt(draft, count + 1):
            return
        roads.drop_visits[last] = NONE


@inline
def _next_to_arrive(roads: Roads) -> int:
    first, earliest = NONE, NEVER
    for vehicle in range(len(roads.couriers)):
        courier = roads.couriers[vehicle]
        if courier.visit < roads.visits:
            arrival = roads.arrivals[vehicle][courier.visit] + courier.delay
            if arrival < earliest:
                first, earliest = vehicle, arrival
    return first


@entry
def drive_sequences(roads: Roads) -> None:
    """Decode `genes` into `tour` and `point`."""
    for request in range(len(roads.drop_visits)):
        roads.drop_visits[request] = NONE
    for vehicle in range(len(roads.couriers)):
        _set_out(roads, vehicle)
    for _ in range(len(roads.genes)):
        vehicle = _next_to_arrive(roads)
        _pick_up(roads, vehicle, _deliver(roads, vehicle))
        roads.couriers[vehicle].visit += 1
    for vehicle in range(len(roads.couriers)):
        _close_route(roads, vehicle)
    write_routes(roads.draft, roads.tour)
    measure_point(roads.draft, roads.point)
