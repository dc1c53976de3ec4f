"""The ten objectives: their names, and which of them suit a day."""

import math
from collections.abc import Iterator, Sequence

from fleetfront_solver.model.day import Day
from fleetfront_solver.model.faults import DayError, Fault, quote, suggest

OBJECTIVES = (
    "total_time",
    "balance",
    "longest_route",
    "driving_time",
    "distance",
    "vehicles",
    "lateness",
    "cost",
    "profit",
    "unfairness",
)
MAXIMISED = frozenset({"profit"})
MAX_OBJECTIVES = 4


def choose_objectives(day: Day, names: Sequence[str] | None, has_km: bool) -> list[str]:
    """Check the objectives that are named or, with none named, pick the pair that suits the day."""
    if not names:
        return _suited_pair(day, has_km)
    chosen = [names] if isinstance(names, str) else list(names)
    messages = list(_objections(day, chosen, has_km))
    if messages:
        raise DayError(Fault("settings", "objectives", m, "bad_objective") for m in messages)
    return chosen


def usable_objectives(day: Day, has_km: bool) -> list[str]:
    """The objectives that can be worked out for this day."""
    needs_km = {"distance", "unfairness"}
    if any(vehicle.cost_per_km for vehicle in day.vehicles):
        needs_km |= {"cost", "profit"}
    return [name for name in OBJECTIVES if has_km or name not in needs_km]


def check_reference(objectives: Sequence[str], reference: Sequence[float] | None) -> None:
    """Raise DayError unless the reference point is absent or has one number an objective."""
    if reference is None:
        return
    if len(reference) != len(objectives):
        message = (
            f"It has {len(reference)} values for {len(objectives)} objectives. "
            f"Give one for each of {', '.join(objectives)}."
        )
    elif not all(isinstance(value, int | float) and math.isfinite(value) for value in reference):
        message = f"{quote(list(reference))} is not a point. Give finite numbers."
    else:
        return
    raise DayError([Fault("settings", "reference", message, "bad_reference")])


def _objections(day: Day, names: list[str], has_km: bool) -> Iterator[str]:
    if len(names) > MAX_OBJECTIVES:
        yield f"{len(names)} are named. Choose at most {MAX_OBJECTIVES}."
    usable = usable_objectives(day, has_km)
    for name in dict.fromkeys(names):
        if name not in OBJECTIVES:
            yield f"{quote(name)} is not an objective. {suggest(str(name), OBJECTIVES)}"
        elif name not in usable:
            yield f"'{name}' needs distances, and the matrix has none. Add `km` to `travel`."
        elif names.count(name) > 1:
            yield f"'{name}' is named more than once. Name it once."


def _suited_pair(day: Day, has_km: bool) -> list[str]:
    """What the day's own data says that its dispatcher cares about, most telling sign first."""
    orders = day.orders
    can_price = "cost" in usable_objectives(day, has_km)
    has_costs = can_price and any(
        v.fixed_cost or v.cost_per_km or v.cost_per_hour for v in day.fleet
    )
    has_due_times = any(order.due is not None for order in orders)
    is_alone = len(day.fleet) == 1
    driving = "distance" if has_km else "driving_time"
    evenness = "longest_route" if is_alone else "balance"

    if can_price and any(order.optional and order.reward for order in orders):
        if has_due_times:
            return ["profit", "lateness"]
        is_marketplace = has_km and not is_alone and all(order.optional for order in orders)
        return ["profit", "unfairness" if is_marketplace else "total_time"]
    if has_due_times:
        return ["cost" if has_costs else "total_time", "lateness"]
    if day.stock and not orders:
        return [driving, "longest_route"]
    if has_costs:
        return ["cost", evenness]
    shipments = sum(bool(order.to) and not day.is_depot_loaded(order) for order in orders)
    if 2 * shipments > len(orders):
        return ["vehicles", "driving_time"]
    return ["total_time", driving if is_alone else evenness]
