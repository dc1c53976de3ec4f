"""The orders that no plan can serve, each with the proof in a dispatcher's words."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from fleetfront_solver.model.day import Day, Locker, Order, Vehicle
from fleetfront_solver.model.plan import Unassigned
from fleetfront_solver.model.quickest import Legs, QuickestLegs
from fleetfront_solver.model.reach import Miss, first_miss, hours_of, visits_of
from fleetfront_solver.model.travel import TravelMatrix
from fleetfront_solver.model.values import DEFAULT_UNIT, LOAD_TOLERANCE, clock, figure

# Tries of an order on a vehicle, beyond those that every order gets. It bounds the time taken by
# thousands of hopeless orders on thousands of unlike vehicles; what is left then goes unproven.
_SPARE_TRIES = 100_000
_TRIES_AN_ORDER = 4


class Why(NamedTuple):
    cause: str
    reason: str
    remedy: str


class _Need(NamedTuple):
    """Something that an order asks of its vehicle."""

    cause: str
    phrase: str  # completes "No vehicle ..."
    remedy: str
    is_met: Callable[[Vehicle], bool]


def amount_text(amount: float, unit: str) -> str:
    return figure(amount) if unit == DEFAULT_UNIT else f"{figure(amount)} {unit}"


def prove(day: Day, travel: TravelMatrix | None) -> Iterator[Unassigned]:
    """The hopeless orders. Without `travel`, only those that no vehicle may carry."""
    prover = _Prover(day, travel)
    fixed = {stop.order for v in day.vehicles if v.fixed for stop in v.fixed.stops}
    for order in day.orders:
        if order.id not in fixed and (why := prover.why_not(order)):
            yield Unassigned(order=order.id, cause=why.cause, reason=why.reason, remedy=why.remedy)


class _Prover:
    def __init__(self, day: Day, travel: TravelMatrix | None) -> None:
        self.day = day
        self.off_network = travel.off_network if travel else {}
        self.by_id = {vehicle.id: vehicle for vehicle in day.fleet}
        self.hours = {vehicle.id: hours_of(day, vehicle) for vehicle in day.fleet}
        unlike = {
            (
                self.hours[v.id],
                *v.capacity.items(),
                frozenset(v.skills),
                _is_open(v),
                v.can_unload,
            ): v
            for v in day.fleet
        }
        self.kinds = list(unlike.values())
        self.tries_left = _SPARE_TRIES
        # Direct legs clear most orders cheaply; only a miss needs the search for quicker ways.
        self.legs: list[Legs] = [Legs(travel)] if travel else []
        if travel and day.travel.source not in ("plane", "estimate"):
            self.legs.append(QuickestLegs(travel))

    def why_not(self, order: Order) -> Why | None:
        self.tries_left += _TRIES_AN_ORDER
        shut = {place: why for place in order.to if (why := self._shut(order, place))}
        if order.from_ in self.off_network:
            return self._off_network(str(order.from_))
        if order.to and len(shut) == len(order.to):
            whys = list(shut.values())
            return whys[0]._replace(reason=" ".join(why.reason for why in whys))
        targets: list[str | None] = [place for place in order.to if place not in shut]
        vehicles = [self.by_id[order.vehicle]] if order.vehicle else self.kinds
        needs = list(self._needs(order))
        if self._may_be_served(order, vehicles, needs, targets or [None]):
            return None
        able, who = vehicles, [f"may take it (it is locked to {order.vehicle})"]
        who = who if order.vehicle else []
        for need in needs:
            left = [vehicle for vehicle in able if need.is_met(vehicle)]
            if not left:
                return _unmet(order, need, able, who)
            if len(left) < len(able):
                able, who = left, [*who, need.phrase]
        misses = [m for v in able for t in targets or [None] if (m := self._miss(order, v, t))]
        why = self._late(misses, _subject(who))
        return why._replace(reason=" ".join([*(w.reason for w in shut.values()), why.reason]))

    def _may_be_served(
        self,
        order: Order,
        vehicles: Sequence[Vehicle],
        needs: Sequence[_Need],
        targets: Sequence[str | None],
    ) -> bool:
        for vehicle in vehicles:
            if self.tries_left <= 0:
                return True
            self.tries_left -= 1
            if all(need.is_met(vehicle) for need in needs) and not all(
                self._miss(order, vehicle, target) for target in targets
            ):
                return True
        return False

    def _miss(self, order: Order, vehicle: Vehicle, target: str | None) -> Miss | None:
        miss, visits = None, visits_of(self.day, order, target)
        for legs in self.legs:
            miss = first_miss(self.day, legs, self.hours[vehicle.id], visits, order.ready or 0.0)
            if miss is None:
                break
        return miss

    def _shut(self, order: Order, place: str) -> Why | None:
        """Why no vehicle at all can deliver the order to this place."""
        if place in self.off_network:
            return self._off_network(place)
        locker = self.day.places[place]
        if isinstance(locker, Locker) and not locker.room_for(order.compartment):
            return locker_full(order, [place])
        return None

    def _off_network(self, place: str) -> Why:
        detail = self.off_network[place].rstrip(".")
        reason = f"{place} cannot be reached. {detail[:1].upper()}{detail[1:]}."
        return Why("off_network", reason, "Correct its position, or load streets that cover it.")

    def _needs(self, order: Order) -> Iterator[_Need]:
        yield _Need("closed", "can take more stops", "Unfreeze a route or add a vehicle.", _is_open)
        if order.from_ is None:
            remedy = "Give a vehicle a start depot, or the order a place to be picked up."
            yield _Need("depot", "starts at a depot", remedy, lambda v: v.start is not None)
        elif self.day.is_depot_loaded(order):
            remedy = "Start a vehicle there, or load the order elsewhere."
            yield _Need(
                "depot", f"starts at {order.from_}", remedy, lambda v: v.start == order.from_
            )
        if not order.to:
            remedy = "Give a vehicle an end depot, where it can unload."
            yield _Need("depot", "returns to a depot", remedy, lambda v: v.can_unload)
        if skills := set(order.skills):
            phrase = f"has the skill{'s' * (len(skills) > 1)} {' and '.join(order.skills)}"
            remedy = "Add a vehicle that has, or remove the skill from the order."
            yield _Need("skill", phrase, remedy, lambda v: skills.issubset(v.skills))
        if order.size:
            remedy = "Split the order, or add a larger vehicle."
            yield _Need("too_big", "can hold it", remedy, lambda v: not _short_units(v, order))

    def _late(self, misses: list[Miss], subject: str) -> Why:
        """Put into words why every vehicle that may carry an order misses it."""
        timed = [miss for miss in misses if miss.cause != "no_road"]
        if not timed:
            places = " or ".join(dict.fromkeys(str(miss.place) for miss in misses))
            stranded = [d.id for d in self.day.depots if d.id in self.off_network]
            notes = [self._off_network(depot).reason for depot in stranded]
            reason = " ".join([f"{subject} has a way to {places} and on from there.", *notes])
            return Why("no_road", reason, "Check its position and the travel times.")
        best = min(timed, key=lambda miss: miss.best - miss.limit)
        if any((miss.cause, miss.place) != (best.cause, best.place) for miss in timed):
            reason = f"{subject} can serve it within both its windows and the working hours."
            return Why("time", reason, "Widen its windows or the vehicles' hours.")
        return _missed(best, subject)


def locker_full(order: Order, lockers: Sequence[str]) -> Why:
    size = "L" if order.compartment == "L" else f"{order.compartment} or larger"
    reason = f"No compartment of size {size} is free at {' or '.join(lockers)}."
    return Why("locker_full", reason, "Offer another locker, or delivery at home.")


def _is_open(vehicle: Vehicle) -> bool:
    return not (vehicle.fixed and vehicle.fixed.closed)


def _short_units(vehicle: Vehicle, order: Order) -> list[str]:
    limits = vehicle.capacity.items()
    return [unit for unit, most in limits if order.size.get(unit, 0.0) > most + LOAD_TOLERANCE]


def _subject(qualities: list[str]) -> str:
    return f"No vehicle that {' and '.join(qualities)}" if qualities else "No vehicle"


def _unmet(order: Order, need: _Need, able: Sequence[Vehicle], who: list[str]) -> Why:
    reason = f"{_subject(who)} {need.phrase}."
    if need.cause == "too_big":
        for unit in _short_units(able[0], order):
            if all(unit in _short_units(vehicle, order) for vehicle in able):
                size = amount_text(order.size[unit], unit)
                most = amount_text(max(vehicle.capacity[unit] for vehicle in able), unit)
                reason += f" Its size is {size}; the largest holds {most}."
    return Why(need.cause, reason, need.remedy)


def _missed(miss: Miss, subject: str) -> Why:
    if miss.cause == "window":
        reason = f"{subject} can be at {miss.place} by {clock(miss.limit)}, when its window closes."
        return Why("window", reason, "Widen the window, or start a vehicle earlier or nearer.")
    if miss.cause == "shift":
        reason = (
            f"{subject} can serve it and finish before its shift ends or its depot closes "
            f"({clock(miss.limit)} for the one that comes nearest)."
        )
        return Why("shift", reason, "Lengthen the working hours, or open its window earlier.")
    reason = (
        f"{subject} can serve it within its longest allowed route: that takes at least "
        f"{figure(int(miss.best * 10) / 10)} min, and the limit is {figure(miss.limit)} min."
    )
    return Why("duration", reason, "Raise the vehicles' maximum duration.")
