"""VROOM at its deepest exploration level, 5. It gives one plan, at the end."""

import datetime
from time import perf_counter
from typing import Any

import numpy as np
import vroom

from benchmarks.harness.cases import Case
from benchmarks.harness.jobs import Attempt, Job
from benchmarks.solvers.whole_numbers import Call, WholeNumbers

_EXPLORATION_LEVEL = 5


def attempt(case: Case, job: Job) -> Attempt:
    problem = WholeNumbers(case)
    orders = case.day.orders
    problem.refuse(
        {
            "a cap on a route's duration": any(kind.max_duration for kind in problem.kinds),
            "reloads": any(kind.reloads for kind in problem.kinds),
            "release times": any(order.ready for order in orders),
            "prizes against distance": any(order.optional for order in orders),
            "an interchangeable good": problem.stock,
            "a second objective": case.wants_front,
        }
    )
    calls = [*problem.deliveries, *(call for pair in problem.shipments for call in pair)]
    kind_of = [index for index, kind in enumerate(problem.kinds) for _ in kind.names]
    model = _model(problem, kind_of)
    began = perf_counter()
    timeout = datetime.timedelta(seconds=job.time_limit)
    solution = model.solve(_EXPLORATION_LEVEL, nb_threads=job.threads, timeout=timeout)
    seconds = perf_counter() - began
    steps = solution.routes
    tasks = steps[~steps["type"].isin(["start", "end"])]
    routes = problem.routes(
        (kind_of[vehicle], [calls[number].stop for number in rows["id"]])
        for vehicle, rows in tasks.groupby("vehicle_id")
    )
    trace = (
        [] if solution.summary.unassigned else [(seconds, solution.summary.cost / problem.scale)]
    )
    return Attempt([routes], seconds, trace)


def _model(problem: WholeNumbers, kind_of: list[int]) -> Any:
    """Tasks are numbered as in `calls` above."""
    model = vroom.Input()
    model.set_durations_matrix("car", problem.durations.astype(np.uint32))
    model.set_costs_matrix("car", problem.lengths.astype(np.uint32))
    for number, kind in enumerate(problem.kinds[index] for index in kind_of):
        vehicle = vroom.Vehicle(
            number,
            start=kind.start,
            end=kind.end,
            capacity=kind.capacity,
            time_window=vroom.TimeWindow(kind.leaves, kind.returns),
            costs=vroom.VehicleCosts(fixed=problem.vehicle_cost),
        )
        model.add_vehicle(vehicle)
    for number, call in enumerate(problem.deliveries):
        model.add_job(vroom.Job(number, delivery=call.load, **_terms(call)))
    for index, (pickup, delivery) in enumerate(problem.shipments):
        number = len(problem.deliveries) + 2 * index
        model.add_shipment(
            vroom.ShipmentStep(number, **_terms(pickup)),
            vroom.ShipmentStep(number + 1, **_terms(delivery)),
            amount=vroom.Amount(pickup.load),
        )
    return model


def _terms(call: Call) -> dict[str, Any]:
    window = vroom.TimeWindow(call.opens, call.closes)
    return {"location": call.place, "default_service": call.service, "time_windows": [window]}
