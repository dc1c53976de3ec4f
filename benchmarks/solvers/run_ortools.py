"""OR-Tools' routing solver with guided local search.

For a front it is run again and again, each run starting from the last plan: with a rising cost
on the longest route's work for `balance`, and on soft deadlines for `lateness`.
"""

from time import perf_counter
from typing import Any

import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from benchmarks.harness.cases import Case
from benchmarks.harness.jobs import Attempt, Job, Trace
from benchmarks.solvers.whole_numbers import WholeNumbers
from fleetfront_solver import Route

Tours = list[list[int]]  # each vehicle's nodes

_STRATEGY = routing_enums_pb2.FirstSolutionStrategy
_FIRST_PLANS = (_STRATEGY.LOCAL_CHEAPEST_INSERTION, _STRATEGY.PATH_CHEAPEST_ARC)  # by seed
_FIRST_SHARE = 0.4  # of a sweep's time, for its run from scratch
_TIME_PRICE = 100  # in a sweep, so that the second objective can be priced below it
_SWEEP = {"balance": (0, 30, 100, 300, 1000), "lateness": (0, 1, 5, 25, 200)}
_DROP_PRICE = 10**12  # a first plan may leave stops out, for the search to put in


def attempt(case: Case, job: Job) -> Attempt:
    problem = WholeNumbers(case)
    problem.refuse({"reloads with release times": any(kind.reloads for kind in problem.kinds)})
    prices = _SWEEP[case.objectives[1]] if case.wants_front else (0,)
    result, tours = Attempt([], 0.0), None
    for step, price in enumerate(prices):
        model, left = _Model(problem, price), job.time_limit - result.seconds
        if tours is None:  # a first run that finds nothing leaves all the rest to the second
            left *= _FIRST_SHARE if case.wants_front and step == 0 else 1
        else:
            left /= len(prices) - step
        if left <= 0:
            break
        began = perf_counter()
        found = model.solve(left, job.seed, tours)
        result.seconds += perf_counter() - began
        if found:
            tours = found
            result.plans.append(model.routes(found))
        result.trace = [] if case.wants_front else model.trace
    return result


class _Model:
    """Nodes are the depots, and then the calls: deliveries, shipments' ends, stock."""

    def __init__(self, problem: WholeNumbers, second_price: int) -> None:
        self.problem = problem
        self.trace: Trace = []
        self.depots = len(problem.case.day.depots)
        ends = [call for pair in problem.shipments for call in pair]
        self.calls = [*problem.deliveries, *ends, *problem.stock]
        self.kind_of = [index for index, kind in enumerate(problem.kinds) for _ in kind.names]
        self.fleet = [problem.kinds[index] for index in self.kind_of]
        places = [*range(self.depots), *(call.place for call in self.calls)]
        self.manager = pywrapcp.RoutingIndexManager(
            len(places), len(self.fleet), [k.start for k in self.fleet], [k.end for k in self.fleet]
        )
        self.routing = pywrapcp.RoutingModel(self.manager)
        self.indices = [self.manager.NodeToIndex(self.depots + i) for i in range(len(self.calls))]
        service = np.array([0] * self.depots + [call.service for call in self.calls])
        work = problem.durations[np.ix_(places, places)] + service[:, None]
        self.work = self.routing.RegisterTransitMatrix(work.tolist())
        self.time = self._add_time() if self._is_timed() else None
        self._add_loads()
        self._add_shipments()
        self._add_choices()
        if problem.case.objectives[0] == "total_time":
            self._price_time(work, second_price)
        else:
            lengths = problem.lengths[np.ix_(places, places)].tolist()
            self.routing.SetArcCostEvaluatorOfAllVehicles(
                self.routing.RegisterTransitMatrix(lengths)
            )
            self.routing.SetFixedCostOfAllVehicles(problem.vehicle_cost)

    def _is_timed(self) -> bool:
        day = self.problem.case.day
        limits = [v.shift or v.max_duration for v in day.vehicles]
        windows = [timed.windows for timed in (*day.places.values(), *day.stock)]
        return bool(day.orders) or any(limits) or any(windows)

    def _add_time(self) -> Any:
        routing, horizon = self.routing, self.problem.horizon
        routing.AddDimension(self.work, horizon, horizon, False, "time")
        time = routing.GetDimensionOrDie("time")
        for index, call in zip(self.indices, self.calls, strict=True):
            time.CumulVar(index).SetRange(call.opens, call.closes)
        for vehicle, kind in enumerate(self.fleet):
            time.CumulVar(routing.Start(vehicle)).SetMin(kind.leaves)
            time.CumulVar(routing.End(vehicle)).SetMax(kind.returns)
            if kind.max_duration:
                time.SetSpanUpperBoundForVehicle(kind.max_duration, vehicle)
        if any(order.ready for order in self.problem.case.day.orders):
            self._add_release_times(time)
        return time

    def _add_release_times(self, time: Any) -> None:
        """A value that is constant along a route, no lower than any release, and its departure."""
        routing = self.routing
        routing.AddConstantDimension(0, self.problem.horizon, False, "release")
        release = routing.GetDimensionOrDie("release")
        for index, call in zip(self.indices, self.calls, strict=True):
            if call.order and call.order.ready:
                release.CumulVar(index).SetMin(self.problem.whole(call.order.ready))
                time.CumulVar(index).SetMin(self.problem.whole(call.order.ready))
        for start in map(routing.Start, range(len(self.fleet))):
            routing.solver().Add(time.CumulVar(start) >= release.CumulVar(start))

    def _add_loads(self) -> None:
        """Deliveries count up from empty, so they cannot share a day with pickups."""
        problem = self.problem
        is_mixed = problem.deliveries and (problem.shipments or problem.stock)
        problem.refuse({"deliveries among pickups (not wired to OR-Tools)": is_mixed})
        for unit in range(len(problem.units)):
            changes = [
                -call.load[unit]
                if problem.shipments and call.stop.type == "delivery"
                else call.load[unit]
                for call in self.calls
            ]
            transit = self.routing.RegisterUnaryTransitVector([0] * self.depots + changes)
            capacities = [kind.capacity[unit] for kind in self.fleet]
            self.routing.AddDimensionWithVehicleCapacity(
                transit, 0, capacities, True, f"load{unit}"
            )

    def _add_shipments(self) -> None:
        first, routing = len(self.problem.deliveries), self.routing
        ends = self.indices[first : first + 2 * len(self.problem.shipments)]
        for pickup, delivery in zip(ends[::2], ends[1::2], strict=True):
            assert self.time is not None
            routing.AddPickupAndDelivery(pickup, delivery)
            routing.solver().Add(routing.VehicleVar(pickup) == routing.VehicleVar(delivery))
            routing.solver().Add(self.time.CumulVar(pickup) <= self.time.CumulVar(delivery))

    def _add_choices(self) -> None:
        for index, call in zip(self.indices, self.calls, strict=True):
            if call.order is None:
                price = 0 if call.load[0] >= 0 else _DROP_PRICE
            else:
                price = (
                    self.problem.whole(call.order.reward) if call.order.optional else _DROP_PRICE
                )
            self.routing.AddDisjunction([index], price)

    def _price_time(self, work: np.ndarray, second_price: int) -> None:
        """Work is priced on the arcs, where the search can see it, and waiting as slack."""
        routing, problem = self.routing, self.problem
        assert self.time is not None
        routing.SetArcCostEvaluatorOfAllVehicles(
            routing.RegisterTransitMatrix((work * _TIME_PRICE).tolist())
        )
        self.time.SetSlackCostCoefficientForAllVehicles(_TIME_PRICE)
        if second_price and "balance" in problem.case.objectives:
            routing.AddDimension(self.work, 0, problem.horizon, True, "work")
            routing.GetDimensionOrDie("work").SetGlobalSpanCostCoefficient(second_price)
        elif second_price:
            for index, call in zip(self.indices, self.calls, strict=True):
                if call.order and call.order.due is not None:
                    deadline = problem.whole(call.order.due) - call.service
                    price = round(second_price * call.order.priority)
                    self.time.SetCumulVarSoftUpperBound(index, deadline, price)

    def solve(self, seconds: float, seed: int, start: Tours | None) -> Tours | None:
        routing, began = self.routing, perf_counter()
        search = pywrapcp.DefaultRoutingSearchParameters()
        search.first_solution_strategy = _FIRST_PLANS[seed % len(_FIRST_PLANS)]
        search.local_search_metaheuristic = (
            routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
        )
        search.time_limit.FromMilliseconds(max(1, round(1000 * seconds)))

        def note() -> None:
            if (cost := routing.CostVar().Min()) < _DROP_PRICE:
                self.trace.append((perf_counter() - began, cost / self.problem.scale))

        routing.AddAtSolutionCallback(note)
        routing.CloseModelWithParameters(search)
        initial = routing.ReadAssignmentFromRoutes(start, True) if start else None
        solution = (
            routing.SolveFromAssignmentWithParameters(initial, search)
            if initial
            else routing.SolveWithParameters(search)
        )
        return [self._tour(solution, v) for v in range(len(self.fleet))] if solution else None

    def _tour(self, solution: Any, vehicle: int) -> list[int]:
        tour, index = [], self.routing.Start(vehicle)
        while not self.routing.IsEnd(index := solution.Value(self.routing.NextVar(index))):
            tour.append(index)
        return tour

    def routes(self, tours: Tours) -> list[Route]:
        stop_at = {index: call.stop for index, call in zip(self.indices, self.calls, strict=True)}
        stops = ([stop_at[index] for index in tour] for tour in tours)
        return self.problem.routes(zip(self.kind_of, stops, strict=True))
