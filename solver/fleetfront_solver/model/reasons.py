"""Why a plan leaves an order out. A cause is stated only when it is certain."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from fleetfront_solver.model.day import COMPARTMENTS, Compartment, Day, Locker, Order, Stock
from fleetfront_solver.model.plan import Route, Unassigned
from fleetfront_solver.model.proofs import Why, locker_full, prove
from fleetfront_solver.model.travel import TravelMatrix
from fleetfront_solver.model.values import DEFAULT_UNIT, LOAD_TOLERANCE, figure

Parcels = Counter[tuple[str | None, str]]  # by place and compartment size

_NO_ROOM = Why(
    "no_room",
    "No room was found for it with this fleet.",
    "Add a vehicle, lengthen the working hours, widen its windows, or plan for longer.",
)
_OPTIONAL = Why(
    "optional",
    "It is optional, and this plan leaves it out.",
    "Make it required, or plan for profit with a higher reward.",
)


def proven_reasons(day: Day, travel: TravelMatrix) -> dict[str, Unassigned]:
    """The orders that provably no vehicle can serve, by id."""
    return {str(entry.order): entry for entry in prove(day, travel)}


def explain(
    day: Day,
    proven: Mapping[str, Unassigned],
    routes: Sequence[Route],
    travel: TravelMatrix | None = None,
) -> list[Unassigned]:
    """Every order and stock demand that these routes leave out, with its reason.

    With `travel`, a demand that is off the street network is said to be so.
    """
    stops = [stop for route in routes for stop in route.stops]
    served = {stop.order for stop in stops}
    parcels: Parcels = Counter(
        (stop.place, day.orders_by_id[stop.order].compartment)
        for stop in (stops if day.lockers else [])
        if stop.type == "delivery" and stop.order
    )
    left_out = [
        proven.get(order.id) or _entry(_why_order(day, order, parcels), order=order.id)
        for order in day.orders
        if order.id not in served
    ]
    stocked = {stop.place for stop in stops if stop.type == "stock"}
    unmet = [entry for entry in day.stock if entry.demand and entry.place not in stocked]
    return left_out + list(_unmet_demands(day, unmet, travel))


def spare_room(locker: Locker, parcels: Parcels, compartment: Compartment) -> float:
    """How many more parcels of this size a locker takes; negative if it overflows.

    A parcel competes with the smaller ones too, which may have moved up a size.
    """
    return min(
        locker.room_for(size) - sum(parcels[locker.id, taken] for taken in COMPARTMENTS[rank:])
        for rank, size in enumerate(COMPARTMENTS[: COMPARTMENTS.index(compartment) + 1])
    )


def _entry(why: Why, order: str | None = None, place: str | None = None) -> Unassigned:
    return Unassigned(
        order=order, place=place, cause=why.cause, reason=why.reason, remedy=why.remedy
    )


def _why_order(day: Day, order: Order, parcels: Parcels) -> Why:
    targets = [day.places[place] for place in order.to]
    if targets and all(
        isinstance(place, Locker) and spare_room(place, parcels, order.compartment) < 1
        for place in targets
    ):
        why = locker_full(order, order.to)
        return why._replace(reason=f"{why.reason} This plan's other parcels fill them.")
    return _OPTIONAL if order.optional else _NO_ROOM


def _unmet_demands(
    day: Day, unmet: Sequence[Stock], travel: TravelMatrix | None
) -> Iterator[Unassigned]:
    if not unmet:
        return
    supply = sum(entry.supply for entry in day.stock)
    met = sum(entry.demand for entry in day.stock) - sum(entry.demand for entry in unmet)
    largest = max(v.capacity.get(DEFAULT_UNIT, float("inf")) for v in day.vehicles)
    for entry in unmet:
        wanted = f"It needs {figure(entry.demand)}"
        if travel and entry.place in travel.off_network:
            why = Why("off_network", travel.off_network[entry.place], "Correct its position.")
        elif entry.demand > largest + LOAD_TOLERANCE:
            reason = f"{wanted} in one visit; the largest vehicle holds {figure(largest)}."
            why = Why("too_big", reason, "Lower the demand, or add a larger vehicle.")
        elif entry.demand > supply - met + LOAD_TOLERANCE:
            reason = (
                f"{wanted}; all supplies come to {figure(supply)}, "
                f"and this plan uses {figure(met)} elsewhere."
            )
            why = Why("no_supply", reason, "Add a supply, or lower a demand.")
        else:
            why = _NO_ROOM
        yield _entry(why, place=entry.place)
