"""The ten objectives: their exact values for a plan, and their price for a change to a route."""

import math

from fleetfront_solver.kernels.chance import uniform
from fleetfront_solver.kernels.jit import entry, inline, kernel
from fleetfront_solver.kernels.problem import Problem, Vehicle
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.kernels.state import Route, Search
from fleetfront_solver.kernels.structs import Struct, Vector

# In the order of `model.objectives.OBJECTIVES`. PROFIT is held negated.
TOTAL_TIME, BALANCE, LONGEST_ROUTE, DRIVING_TIME, DISTANCE = range(5)
VEHICLES, LATENESS, COST, PROFIT, UNFAIRNESS = range(5, 10)


class Tally(Struct):
    """Routes timed outside a search, and the values that `measure_tally` finds for them."""

    routes: Vector[Route]
    values: Vector[float]


@inline
def route_cost(vehicle: Vehicle, duration: float, distance: float) -> float:
    return vehicle.fixed_cost + vehicle.cost_per_km * distance + vehicle.cost_per_minute * duration


@inline
def route_value(vehicle: Vehicle, route: Route, objective: int) -> float:
    """A route's part of `total_time`, `driving_time`, `distance` or `cost`."""
    if objective == COST:
        return route_cost(vehicle, route.duration, route.distance)
    if objective == TOTAL_TIME:
        return route.duration
    return route.driving if objective == DRIVING_TIME else route.distance


@inline
def _share_error(net: float, profit: float, km: float, distance: float) -> float:
    earned = net / profit if profit != 0 else 0.0
    driven = km / distance if distance != 0 else 0.0
    return abs(earned - driven) / (abs(earned) + driven) if earned != driven else 0.0


@kernel
def measure_sums(problem: Problem, routes: Vector[Route], values: Vector[float]) -> None:
    """Every objective but `balance` and `unfairness`, which need these first."""
    duration = longest = driving = distance = lateness = cost = reward = 0.0
    used = 0
    for vehicle in range(len(routes)):
        route = routes[vehicle]
        if route.size > 2:
            used += 1
            duration += route.duration
            longest = max(longest, route.duration)
            driving += route.driving
            distance += route.distance
            lateness += route.lateness
            reward += route.reward
            cost += route_cost(problem.vehicles[vehicle], route.duration, route.distance)
    values[TOTAL_TIME], values[LONGEST_ROUTE], values[DRIVING_TIME] = duration, longest, driving
    values[DISTANCE], values[VEHICLES], values[LATENESS] = distance, used, lateness
    values[COST], values[PROFIT] = cost, cost - reward


@kernel
def measure_spreads(problem: Problem, routes: Vector[Route], values: Vector[float]) -> None:
    used = max(values[VEHICLES], 1.0)
    mean = values[TOTAL_TIME] / used
    squares = errors = 0.0
    for vehicle in range(len(routes)):
        route = routes[vehicle]
        if route.size > 2:
            squares += (route.duration - mean) ** 2
            cost = route_cost(problem.vehicles[vehicle], route.duration, route.distance)
            net = route.reward - cost
            errors += _share_error(net, -values[PROFIT], route.distance, values[DISTANCE])
    values[BALANCE] = math.sqrt(squares / used)
    values[UNFAIRNESS] = 100 * errors / len(routes)


@entry
def measure_tally(problem: Problem, tally: Tally) -> None:
    measure_sums(problem, tally.routes, tally.values)
    measure_spreads(problem, tally.routes, tally.values)


@inline
def rewards_padding(s: Search) -> bool:
    """Whether the aim is one that a needless detour can serve."""
    return s.aim.weights[BALANCE] > 0 or s.aim.weights[UNFAIRNESS] > 0


@kernel
def measure(s: Search) -> float:
    """Fill in the plan's `values`, and give its score."""
    measure_sums(s.problem, s.routes, s.values)
    objectives, aim = s.archive.objectives, s.aim
    for index in range(len(objectives)):
        if objectives[index] == BALANCE or objectives[index] == UNFAIRNESS:
            measure_spreads(s.problem, s.routes, s.values)
            break
    total, worst = 0.0, -NEVER
    for objective in range(len(s.values)):
        total += aim.weights[objective] * s.values[objective]
    if aim.focus == 0:
        return total
    for index in range(len(objectives) - 1):
        objective = objectives[index]
        worst = max(worst, aim.weights[objective] * (s.values[objective] - aim.goal[objective]))
    return (1 - aim.focus) * total + aim.focus * (len(objectives) - 1) * worst


@kernel
def price_routes(s: Search) -> None:
    """Work out what the aim makes a minute and a kilometre cost on each vehicle."""
    weights = s.aim.weights
    money = weights[COST] + weights[PROFIT]
    s.aim.heeds_km = money != 0 or weights[DISTANCE] != 0 or weights[UNFAIRNESS] != 0
    for index in range(len(s.routes)):
        route, vehicle = s.routes[index], s.problem.vehicles[index]
        route.per_minute = weights[DRIVING_TIME]
        route.per_km = weights[DISTANCE] + money * vehicle.cost_per_km
        route.per_duration = weights[TOTAL_TIME] + money * vehicle.cost_per_minute
        route.opening = weights[VEHICLES] + money * vehicle.fixed_cost


@kernel
def set_pull(s: Search) -> None:
    """Freeze the stand-ins around the plan last measured, at a random strength."""
    pull, weights, values = s.pull, s.aim.weights, s.values
    pull.active = rewards_padding(s) or weights[LONGEST_ROUTE] > 0
    if not pull.active:
        return
    used = max(values[VEHICLES], 1.0)
    strength = uniform(s.dice)
    pull.mean = values[TOTAL_TIME] / used
    spread = values[BALANCE] + 0.1 * pull.mean * uniform(s.dice) ** 2 + 1e-3
    pull.balance = weights[BALANCE] * strength / (used * spread)
    pull.longest = weights[LONGEST_ROUTE]
    pull.ceiling = values[LONGEST_ROUTE] * (1 - 0.2 * strength**3)
    pull.unfairness = weights[UNFAIRNESS] * strength**2 * 100 / len(s.routes)
    pull.profit, pull.distance = -values[PROFIT], values[DISTANCE]


@inline
def _pull_on(s: Search, vehicle: int, duration: float, distance: float, reward: float) -> float:
    pull = s.pull
    price = pull.balance * (duration - pull.mean) ** 2
    price += pull.longest * max(0.0, duration - pull.ceiling)
    if pull.unfairness > 0:
        net = reward - route_cost(s.problem.vehicles[vehicle], duration, distance)
        price += pull.unfairness * _share_error(net, pull.profit, distance, pull.distance)
    return price


@inline
def travel_price(route: Route, minutes: float, km: float) -> float:
    return route.per_minute * minutes + route.per_km * km


@inline
def route_price(route: Route) -> float:
    """The route's part of the score, in the sums that no added stop should lower."""
    price = travel_price(route, route.driving, route.distance) + route.per_duration * route.duration
    return price + route.opening if route.size > 2 else 0.0


@inline
def growth_price(s: Search, vehicle: int, duration: float, km: float) -> float:
    """All but the travel price of the lot making a route longer by so much."""
    route = s.routes[vehicle]
    price = route.per_duration * duration + (route.opening if route.size == 2 else 0.0)
    if s.pull.active:
        reward = route.reward + s.lot.reward
        price += _pull_on(s, vehicle, route.duration + duration, route.distance + km, reward)
        if route.size > 2:
            price -= _pull_on(s, vehicle, route.duration, route.distance, route.reward)
    return price
