"""PyVRP, at its defaults or with `history_length=30`, which settles sooner.

For a front it is run again and again, each run starting from the last plan: with shrinking
shifts for `balance`, and with ever harder deadlines for `lateness`.
"""

from collections.abc import Iterator
from itertools import accumulate
from time import perf_counter

import numpy as np
import pyvrp

from benchmarks.harness.cases import Case
from benchmarks.harness.jobs import Attempt, Job, Trace
from benchmarks.solvers.whole_numbers import Call, WholeNumbers
from fleetfront_solver import Route, Stop

_FIRST_SHARE = 0.4  # of a sweep's time, for its run from scratch
_SHIFT_STEPS = (0.6, 0.3, 0.15, 0.05)  # of the way from the mean route to the longest
_MINUTES_LATE = (120, 60, 30, 0)


def attempt(case: Case, job: Job) -> Attempt:
    problem = WholeNumbers(case)
    problem.refuse({"an interchangeable good": problem.stock})
    data = _data(problem)
    began = perf_counter()
    share = _FIRST_SHARE if case.wants_front else 1
    result = _solve(data, job, began + share * job.time_limit, None)
    solutions = [result.best]
    for step, tighter in enumerate(_sweep(problem, result.best) if case.wants_front else [], 1):
        until = began + job.time_limit * (share + (1 - share) * step / len(_SHIFT_STEPS))
        solutions.append(_solve(tighter, job, until, solutions[-1]).best)
    seconds = perf_counter() - began
    plans = [_routes(problem, solution) for solution in solutions if solution.is_feasible()]
    return Attempt(plans, seconds, [] if case.wants_front else _trace(problem, result, seconds))


def _solve(
    data: pyvrp.ProblemData, job: Job, until: float, start: pyvrp.Solution | None
) -> pyvrp.Result:
    _, _, history = job.solver.partition("-")
    search = pyvrp.IteratedLocalSearchParams()
    if history:
        search = pyvrp.IteratedLocalSearchParams(history_length=int(history))
    if start is not None:
        routes = [pyvrp.Route(data, _between_depots(r), r.vehicle_type()) for r in start.routes()]
        start = pyvrp.Solution(data, routes)
    return pyvrp.solve(
        data,
        stop=lambda _: perf_counter() >= until,
        seed=job.seed,
        params=pyvrp.SolveParams(ils=search),
        initial_solution=start,
    )


def _sweep(problem: WholeNumbers, first: pyvrp.Solution) -> Iterator[pyvrp.ProblemData]:
    if "lateness" in problem.case.objectives:
        return (_data(problem, minutes_late=minutes) for minutes in _MINUTES_LATE)
    durations = [route.duration() for route in first.routes()]
    mean, longest = np.mean(durations), max(durations)
    return (_data(problem, shift=round(mean + step * (longest - mean))) for step in _SHIFT_STEPS)


def _data(
    problem: WholeNumbers, shift: int | None = None, minutes_late: int | None = None
) -> pyvrp.ProblemData:
    day, by_time = problem.case.day, problem.case.objectives[0] == "total_time"
    vehicle_types = [
        pyvrp.VehicleType(
            num_available=len(kind.names),
            capacity=kind.capacity,
            start_depot=kind.start,
            end_depot=kind.end,
            fixed_cost=problem.vehicle_cost,
            tw_early=kind.leaves,
            tw_late=kind.returns,
            shift_duration=min(kind.max_duration or kind.returns, shift or kind.returns),
            unit_distance_cost=0 if by_time else 1,
            unit_duration_cost=1 if by_time else 0,
            reload_depots=[kind.start] if kind.reloads else [],
            max_reloads=kind.reloads,
        )
        for kind in problem.kinds
    ]
    return pyvrp.ProblemData(
        locations=[
            pyvrp.Location(p.x or p.lon or 0, p.y or p.lat or 0) for p in day.places.values()
        ],
        clients=[_client(problem, call, minutes_late) for call in problem.deliveries],
        depots=[pyvrp.Depot(location=row) for row in range(len(day.depots))],
        vehicle_types=vehicle_types,
        distance_matrices=[problem.lengths],
        duration_matrices=[problem.durations],
        shipments=[_shipment(problem, *pair) for pair in problem.shipments],
    )


def _client(problem: WholeNumbers, call: Call, minutes_late: int | None) -> pyvrp.Client:
    assert call.order is not None
    closes, ready = call.closes, problem.whole(call.order.ready or 0)
    if minutes_late is not None and call.order.due is not None:
        deadline = problem.whole(call.order.due + minutes_late) - call.service
        closes = max(min(closes, deadline), call.opens, ready)
    return pyvrp.Client(
        call.place,
        delivery=call.load,
        service_duration=call.service,
        tw_early=call.opens,
        tw_late=closes,
        release_time=ready,
        prize=problem.whole(call.order.reward),
        required=not call.order.optional,
    )


def _shipment(problem: WholeNumbers, pickup: Call, delivery: Call) -> pyvrp.Shipment:
    assert pickup.order is not None
    return pyvrp.Shipment(
        pickup.place,
        delivery.place,
        *(pickup.opens, pickup.closes, pickup.service),
        *(delivery.opens, delivery.closes, delivery.service),
        amount=pickup.load,
        prize=problem.whole(pickup.order.reward),
        required=not pickup.order.optional,
    )


def _between_depots(route: pyvrp.Route) -> list[pyvrp.Activity]:
    return [*route.schedule()[1:-1]]


def _routes(problem: WholeNumbers, solution: pyvrp.Solution) -> list[Route]:
    def stop(activity: pyvrp.Activity) -> Stop:
        if activity.is_depot():
            return Stop(type="reload", place=problem.case.day.depots[activity.idx].id)
        if activity.is_client():
            return problem.deliveries[activity.idx].stop
        return problem.shipments[activity.idx][activity.is_delivery()].stop

    return problem.routes(
        (route.vehicle_type(), [stop(a) for a in _between_depots(route)])
        for route in solution.routes()
    )


def _trace(problem: WholeNumbers, result: pyvrp.Result, seconds: float) -> Trace:
    """PyVRP's own clock starts after its first plan is built."""
    times = accumulate(result.stats.runtimes, initial=seconds - sum(result.stats.runtimes))
    first_seen: dict[int, float] = {}
    for time, datum in zip(list(times)[1:], result.stats.data, strict=True):
        if datum.best_feas:
            first_seen.setdefault(datum.best_cost, time)
    return [(time, cost / problem.scale) for cost, time in first_seen.items()]
