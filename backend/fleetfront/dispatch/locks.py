"""Orders locked to a vehicle, and frozen routes. They belong to a day, and bind its next runs."""

from collections.abc import Collection, Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Self

from pydantic import BaseModel, ConfigDict, Field, model_validator
from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from fleetfront.dispatch.compare import carriers, outline
from fleetfront.errors import Conflict, Invalid
from fleetfront.planning.runs import RunRequest, start_run
from fleetfront.settings import Settings
from fleetfront.store import audit
from fleetfront.store.base import MAX_ID
from fleetfront.store.days import day_file
from fleetfront.store.dispatch import FrozenRouteRow, OrderLockRow, RunPremiseRow
from fleetfront.store.plans import get_plan, read_plan
from fleetfront.store.runs import frozen_day
from fleetfront.store.tables import DayRow, PlanRow, RunRow
from fleetfront_solver import Day, Route, Stop, parse_day
from fleetfront_solver.model.day import Fixed, FixedStop, Order
from fleetfront_solver.model.faults import quote


class Locks(BaseModel):
    orders: dict[str, str] = Field(description="The vehicle of each locked order.")
    routes: list[str] = Field(description="The vehicles whose routes are frozen.")


class LockRequest(BaseModel):
    """Lock an `order` to a `vehicle`, or freeze a `vehicle`'s route as it is in a `plan`.

    A null `vehicle` unlocks the order, and a null `plan` unfreezes the route.
    """

    model_config = ConfigDict(extra="forbid")

    order: str | None = None
    vehicle: str | None = None
    plan: int | None = Field(None, ge=1, le=MAX_ID)

    @model_validator(mode="after")
    def _one_subject(self) -> Self:
        if self.vehicle is None if self.order is None else self.plan is not None:
            raise ValueError("Give `order` and `vehicle`, or `vehicle` and `plan`.")
        return self


@dataclass(frozen=True)
class DayLocks:
    """The locks of a day, with the stops of its frozen routes."""

    orders: dict[str, str]
    routes: dict[str, Fixed]

    @property
    def summary(self) -> Locks:
        return Locks(orders=self.orders, routes=list(self.routes))

    def without(self, vehicles: Container[str]) -> "DayLocks":
        orders = {order: on for order, on in self.orders.items() if on not in vehicles}
        return DayLocks(
            orders, {on: fixed for on, fixed in self.routes.items() if on not in vehicles}
        )

    def frozen_holder(self, order: str) -> str | None:
        """The vehicle whose frozen route serves this order."""
        holders = (v for v, fixed in self.routes.items() for s in fixed.stops if s.order == order)
        return next(holders, None)

    def apply(self, day: Day) -> tuple[Day, Locks]:
        """The day with the locks written into it, and those of them that added anything.

        What has left the day since it was locked is passed over.
        """
        fleet = {vehicle.id: vehicle for vehicle in day.fleet}
        stock = {entry.place for entry in day.stock}
        added = Locks(orders={}, routes=[])
        for vehicle, fixed in self.routes.items():
            stops = [s for s in fixed.stops if is_still_wanted(s, day.orders_by_id, stock)]
            if vehicle in fleet and any(stop.type not in ("break", "reload") for stop in stops):
                added.routes += [] if fleet[vehicle].fixed else [vehicle]
                frozen = fixed.model_copy(update={"stops": stops})
                fleet[vehicle] = fleet[vehicle].model_copy(update={"fixed": frozen})
        for order in day.orders:
            if order.vehicle is None and self.orders.get(order.id) in fleet:
                added.orders[order.id] = self.orders[order.id]
        vehicles = list(fleet.values()) if self.routes else day.vehicles
        orders = _assigned(day.orders, added.orders)
        return day.model_copy(update={"vehicles": vehicles, "orders": orders}), added

    def check_edit(self, before: list[Route], after: list[Route]) -> None:
        """Refuse an edit that changes a frozen route, or takes a locked order off its vehicle."""
        old, new = ({route.vehicle: route for route in routes} for routes in (before, after))
        for vehicle in self.routes:
            if outline(old.get(vehicle)) != outline(new.get(vehicle)):
                raise _locked(f"The route of {vehicle} is frozen. Unfreeze it first.")
        was, now = carriers(before), carriers(after)
        for order, vehicle in self.orders.items():
            if now.get(order) not in (vehicle, was.get(order)):
                raise _locked(f"Order {order} is locked to {vehicle}. Unlock it first.")


def fixed_part(
    depart: float, stops: Iterable[Stop], *, closed: bool, free_at: float | None = None
) -> Fixed:
    outlines = [FixedStop(type=stop.type, order=stop.order, place=stop.place) for stop in stops]
    return Fixed(depart=depart, stops=outlines, closed=closed, free_at=free_at)


def is_still_wanted(
    stop: Stop | FixedStop, orders: Mapping[str, Order], stock: Container[str]
) -> bool:
    """Whether a stop of an earlier plan is one that the day as it is now calls for."""
    if stop.order is None:
        return stop.type != "stock" or stop.place in stock
    order = orders.get(stop.order)
    if order is None:
        return False
    return stop.place == order.from_ if stop.type == "pickup" else stop.place in order.to


def read_locks(session: Session, day_id: int) -> DayLocks:
    orders = session.scalars(select(OrderLockRow).filter_by(day_id=day_id))
    routes = session.scalars(select(FrozenRouteRow).filter_by(day_id=day_id))
    return DayLocks(
        orders={row.order_id: row.vehicle for row in orders},
        routes={row.vehicle: Fixed.model_validate(row.fixed) for row in routes},
    )


def change_lock(session: Session, day: DayRow, request: LockRequest) -> Locks:
    locks = read_locks(session, day.id)
    order, vehicle = request.order, request.vehicle
    if order is not None and vehicle is not None:
        _lock_order(session, day, locks, order, vehicle)
    elif vehicle is not None and request.plan is not None:
        _freeze(session, day, locks, vehicle, get_plan(session, request.plan))
    elif order in locks.orders:
        session.execute(delete(OrderLockRow).filter_by(day_id=day.id, order_id=order))
    elif vehicle in locks.routes:
        session.execute(delete(FrozenRouteRow).filter_by(day_id=day.id, vehicle=vehicle))
    audit.record(session, "lock", f"day {day.id}", request.model_dump_json(exclude_unset=True))
    return read_locks(session, day.id).summary


def clear_locks(session: Session, day: DayRow) -> None:
    for table in (OrderLockRow, FrozenRouteRow):
        session.execute(delete(table).filter_by(day_id=day.id))


def start_locked_run(
    session: Session, settings: Settings, day_row: DayRow, request: RunRequest
) -> RunRow:
    """Plan the stored day around its locks."""
    day, added = read_locks(session, day_row.id).apply(parse_day(day_file(session, day_row)))
    run = start_run(session, settings, day_row, request, day=day)
    if added.orders or added.routes:
        session.add(RunPremiseRow(run_id=run.id, locks=added.model_dump()))
    return run


def unlocked_day(session: Session, run: RunRow) -> Day:
    """A run's day without the locks that it was planned under, which may since have been lifted."""
    day = frozen_day(run)
    premise = session.get(RunPremiseRow, run.id)
    if premise is None:
        return day
    locks = Locks.model_validate(premise.locks)
    vehicles = [
        vehicle.model_copy(update={"fixed": None}) if vehicle.id in locks.routes else vehicle
        for vehicle in day.vehicles
    ]
    orders = _assigned(day.orders, dict.fromkeys(locks.orders))
    return day.model_copy(update={"vehicles": vehicles, "orders": orders})


def plan_of_day(plan: PlanRow, day: DayRow) -> PlanRow:
    if plan.run.day_id != day.id:
        raise Invalid(f"Plan {plan.id} belongs to another day.")
    return plan


def _assigned(orders: Collection[Order], vehicles: Mapping[str, str | None]) -> list[Order]:
    return [
        order.model_copy(update={"vehicle": vehicles[order.id]}) if order.id in vehicles else order
        for order in orders
    ]


def _lock_order(session: Session, row: DayRow, locks: DayLocks, order: str, vehicle: str) -> None:
    day = parse_day(day_file(session, row))
    if order not in day.orders_by_id:
        raise Invalid(f"The day has no order {quote(order)}.")
    if all(vehicle != other.id for other in day.fleet):
        raise Invalid(f"The day has no vehicle {quote(vehicle)}.")
    if (own := day.orders_by_id[order].vehicle) not in (None, vehicle):
        raise _locked(f"Order {order} itself names {own} as its vehicle. Change it under Orders.")
    holder = locks.frozen_holder(order)
    if holder != vehicle and (holder or vehicle in locks.routes):
        raise _locked(f"The route of {holder or vehicle} is frozen. Unfreeze it first.")
    session.merge(OrderLockRow(day_id=row.id, order_id=order, vehicle=vehicle))


def _freeze(session: Session, day: DayRow, locks: DayLocks, vehicle: str, plan: PlanRow) -> None:
    routes = read_plan(plan_of_day(plan, day)).routes
    route = next((route for route in routes if route.vehicle == vehicle), None)
    if route is None:
        raise Invalid(f"Vehicle {quote(vehicle)} has no route in plan {plan.id}.")
    others, carried = locks.without([vehicle]), carriers([route])
    for order in carried:
        if holder := others.orders.get(order) or others.frozen_holder(order):
            raise _locked(
                f"Order {order} is on this route, but is held to {holder}. Free it first."
            )
    for order, holder in locks.orders.items():
        if holder == vehicle and order not in carried:
            raise _locked(f"Order {order} is locked to {vehicle}, but is not on this route.")
    fixed = fixed_part(route.depart, route.stops, closed=True).to_json()
    session.merge(FrozenRouteRow(day_id=day.id, vehicle=vehicle, fixed=fixed))


def _locked(message: str) -> Conflict:
    return Conflict(message, code="locked")
