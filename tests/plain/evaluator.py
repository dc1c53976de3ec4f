"""The day format's rules in plain Python, on a day file whose times are all numbers."""

import math
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise, takewhile
from typing import NamedTuple

EPSILON = 1e-3
NEVER = 1e9
ANY_TIME = (0, NEVER)


class Task(NamedTuple):
    type: str
    order: str | None = None
    place: str | None = None


class Step(NamedTuple):
    """A task as the clock sees it: get there, wait for a window, work, and perhaps be held."""

    drive: float
    km: float
    parking: float
    windows: list
    work: float
    due: float = NEVER
    priority: float = 0
    held_until: float = 0


@dataclass
class Trip:
    """A route driven from one departure time."""

    depart: float
    starts: list = field(default_factory=list)
    end: float = 0
    driving: float = 0
    distance: float = 0
    lateness: float = 0
    broken: set = field(default_factory=set)

    @property
    def duration(self):
        return self.end - self.depart


def by_unit(amount):
    return amount if isinstance(amount, dict) else {"units": amount}


def targets(order):
    to = order.get("to", [])
    return [to] if isinstance(to, str) else to


class PlainDay:
    def __init__(self, data):
        self.data = data
        sections = (data.get(name, []) for name in ("depots", "clients", "lockers"))
        self.places = {place["id"]: place for section in sections for place in section}
        self.depots = {depot["id"] for depot in data.get("depots", [])}
        self.orders = {order["id"]: order for order in data.get("orders", [])}
        self.stock = {entry["place"]: entry for entry in data.get("stock", [])}
        self.fleet = {}
        for record in data["vehicles"]:
            for suffix in [f"-{n + 1}" for n in range(record.get("count", 0))] or [""]:
                name = record["id"] + suffix
                self.fleet[name] = {"end": record["start"]} | record | {"id": name}
        changes = sorted((period["from"], period["speed"]) for period in data.get("traffic", []))
        self.speeds = [(0, 1), *changes, (math.inf, None)]

    def leg(self, origin, target):
        """Minutes and kilometres; a closed road takes for ever."""
        if origin == target or None in (origin, target):
            return 0, 0
        travel = self.data["travel"]
        if travel["source"] == "matrix":
            row, column = map(travel["places"].index, (origin, target))
            minutes = travel["minutes"][row][column]
            km = travel["km"][row][column] if "km" in travel else 0
            return (NEVER, NEVER) if minutes is None else (minutes, km)
        a, b = self.places[origin], self.places[target]
        km = math.hypot(a["x"] - b["x"], a["y"] - b["y"])
        return km / travel.get("speed", 60) * 60, km

    def after_driving(self, clock, minutes):
        for (since, speed), (until, _) in pairwise(self.speeds):
            if since <= clock < until:
                if clock + minutes / speed <= until:
                    return clock + minutes / speed
                clock, minutes = until, minutes - (until - clock) * speed
        raise AssertionError("the last period never ends")

    def from_depot(self, order):
        return "from" not in order or order["from"] in self.depots

    def opening_hours(self, place):
        record = self.places.get(place, {})
        return record.get("windows") or [record.get("window", ANY_TIME)]

    def ready_times(self, tasks):
        """When each trip's load is complete."""
        times = [0]
        for task in tasks:
            if task.type == "reload":
                times.append(0)
            elif task.order:
                times[-1] = max(times[-1], self.orders[task.order].get("ready", 0))
        return times

    def steps(self, vehicle, tasks):
        """One step a task, and a last one for the way to the end depot."""
        here, steps = vehicle["start"], []
        later_trips = iter(self.ready_times(tasks)[1:])
        for task in tasks:
            there = task.place or here
            parking = self.places[there].get("parking", 0) if there != here else 0
            terms = self._terms(vehicle, task, later_trips)
            steps.append(Step(*self.leg(here, there), parking, *terms))
            here = there
        fixed = vehicle.get("fixed", {"stops": []})
        if 0 < (count := len(fixed["stops"])) <= len(steps):
            steps[count - 1] = steps[count - 1]._replace(held_until=fixed.get("free_at", 0))
        closes = min(self.opening_hours(vehicle["end"])[0][1], vehicle.get("shift", ANY_TIME)[1])
        return [*steps, Step(*self.leg(here, vehicle["end"]), 0, [(0, closes)], 0)]

    def _terms(self, vehicle, task, later_trips):
        hours = self.opening_hours(task.place)
        match task.type:
            case "break":
                return [vehicle["break"]["window"]], vehicle["break"]["duration"]
            case "reload":
                return [(next(later_trips), hours[0][1])], vehicle.get("reload_time", 0)
            case "stock":
                entry = self.stock[task.place]
                return entry.get("windows") or hours, entry.get("service", 0)
            case "pickup":
                order = self.orders[task.order]
                return order.get("pickup_windows") or hours, order.get("pickup_service", 0)
        order = self.orders[task.order]
        soft = order.get("due", NEVER), order.get("priority", 1)
        return order.get("windows") or hours, order.get("service", 0), *soft

    def earliest_departure(self, vehicle, tasks):
        opens = self.opening_hours(vehicle["start"])[0][0]
        return max(opens, vehicle.get("shift", ANY_TIME)[0], self.ready_times(tasks)[0])

    def run(self, steps, depart):
        """Drive the steps. It stops at the first that cannot be started."""
        trip, clock = Trip(depart), depart
        for step in steps:
            arrival = self.after_driving(clock, step.drive)
            trip.driving += arrival - clock
            trip.distance += step.km
            clock = arrival + step.parking
            chances = [max(clock, a) for a, b in step.windows if max(clock, a) <= b + EPSILON]
            if not chances or step.drive == NEVER:
                trip.broken.add("too late")
                break
            trip.starts.append(min(chances))
            clock = min(chances) + step.work
            trip.lateness += step.priority * max(clock - step.due, 0)
            clock = max(clock, step.held_until)
        trip.end = clock
        return trip

    def drive(self, vehicle, tasks, depart, steps=None):
        """The route from a given departure, with every rule about time checked."""
        trip = self.run(steps or self.steps(vehicle, tasks), depart)
        if depart < self.earliest_departure(vehicle, tasks) - EPSILON:
            trip.broken.add("leaves too early")
        if "fixed" in vehicle and abs(depart - vehicle["fixed"]["depart"]) > EPSILON:
            trip.broken.add("fixed departure")
        if trip.duration > vehicle.get("max_duration", NEVER) + EPSILON:
            trip.broken.add("too long")
        if "break" in vehicle and Task("break") not in tasks:
            first, last = vehicle["break"]["window"]
            if depart <= first and trip.end > last + EPSILON:
                trip.broken.add("no break")
        return trip

    def best_trip(self, vehicle, tasks):
        """The departure with the least lateness, then duration, then the earliest; or None.

        Without traffic, the route's figures bend only at departures that bring it, with no
        waiting, to some limit of some step. So all of those are tried.
        """
        steps, earliest = self.steps(vehicle, tasks), self.earliest_departure(vehicle, tasks)
        departures, offset = {earliest}, 0
        for step in steps:
            offset += step.drive + step.parking
            limits = [time for window in step.windows for time in window]
            limits += [step.due - step.work, step.held_until - step.work]
            departures |= {limit - offset for limit in limits if limit < NEVER / 2}
            offset += step.work
        if "break" in vehicle:  # a route that leaves after its window has opened needs no break
            departures.add(vehicle["break"]["window"][0] + 2 * EPSILON)
        if "max_duration" in vehicle:
            departures |= {
                self.run(steps, d).end - vehicle["max_duration"]
                for d in departures
                if d >= earliest
            }
        if "fixed" in vehicle:
            departures = {vehicle["fixed"]["depart"]}
        trips = (self.drive(vehicle, tasks, d, steps) for d in departures if d >= earliest)
        return min(
            (trip for trip in trips if not trip.broken),
            key=lambda trip: (round(trip.lateness, 6), round(trip.duration, 6), trip.depart),
            default=None,
        )

    def may_carry(self, vehicle, order):
        if self.from_depot(order) and (
            vehicle["start"] is None or order.get("from", vehicle["start"]) != vehicle["start"]
        ):
            return False
        has_skills = all(skill in vehicle.get("skills", []) for skill in order.get("skills", []))
        return has_skills and order.get("vehicle") in (None, vehicle["id"])

    def loads(self, tasks):
        """What is aboard on departure and after each task, or None if the tasks do not pair up."""
        loads = [Counter() for _ in range(len(tasks) + 1)]
        depot_calls = [0, *(i + 1 for i, t in enumerate(tasks) if t.type == "reload"), len(loads)]
        for name in {task.order for task in tasks} - {None}:
            order = self.orders[name]
            calls = [(i + 1, task) for i, task in enumerate(tasks) if task.order == name]
            kinds = ["pickup"] * (not self.from_depot(order)) + ["delivery"] * bool(targets(order))
            if [task.type for _, task in calls] != kinds:
                return None
            on, off = calls[0][0], calls[-1][0]
            if self.from_depot(order):
                on = max(call for call in depot_calls if call < on)
            if not targets(order):
                off = min(call for call in depot_calls if call > off)
            for load in loads[on:off]:
                load.update(by_unit(order.get("size", {})))
        for load, stock in zip(loads, self.stock_levels(tasks), strict=True):
            load["units"] += stock
        return loads

    def stock_levels(self, tasks):
        levels = [0]
        for task in tasks:
            entry = self.stock[task.place] if task.type == "stock" else {}
            levels.append(levels[-1] + entry.get("supply", 0) - entry.get("demand", 0))
        return levels

    def ends_with_collection(self, tasks):
        last_trip = takewhile(lambda task: task.type != "reload", reversed(tasks))
        return any(task.order and not targets(self.orders[task.order]) for task in last_trip)

    def is_right_place(self, vehicle, task):
        match task.type:
            case "pickup":
                return task.place == self.orders[task.order].get("from")
            case "delivery":
                return task.place in targets(self.orders[task.order])
            case "reload":
                return task.place == vehicle["start"] is not None
        return task.place in self.stock if task.type == "stock" else "break" in vehicle

    def cargo_faults(self, vehicle, tasks):
        """The broken rules that have nothing to do with time."""
        kinds, loads = Counter(task.type for task in tasks), self.loads(tasks)
        capacity = by_unit(vehicle.get("capacity", {}))
        fixed = vehicle.get("fixed", {})
        head = [Task(**stop) for stop in fixed.get("stops", [])]
        checks = {
            "serves nothing": kinds["pickup"] + kinds["delivery"] + kinds["stock"] > 0,
            "wrong place": all(self.is_right_place(vehicle, task) for task in tasks),
            "wrong vehicle": all(
                self.may_carry(vehicle, self.orders[t.order]) for t in tasks if t.order
            ),
            "unpaired": loads is not None,
            "never unloaded": vehicle["end"] is not None or not self.ends_with_collection(tasks),
            "overloaded": all(
                load[unit] <= most + 1e-6 for load in loads or [] for unit, most in capacity.items()
            ),
            "out of stock": min(self.stock_levels(tasks)) >= -1e-6,
            "too many trips": kinds["reload"] < vehicle.get("max_trips", 1),
            "two breaks": kinds["break"] <= 1,
            "fixed stops": list(tasks if fixed.get("closed") else tasks[: len(head)]) == head,
        }
        return {rule for rule, holds in checks.items() if not holds}

    def lockers_hold(self, tasks):
        """Put the parcels away, largest first, each in the smallest compartment that it fits."""
        for locker in self.data.get("lockers", []):
            if "free" not in locker:
                continue
            parcels = [t.order for t in tasks if t.type == "delivery" and t.place == locker["id"]]
            sizes = ["SML".index(self.orders[name].get("compartment", "M")) for name in parcels]
            free = sorted("SML".index(size) for size in Counter(locker["free"]).elements())
            for size in sorted(sizes, reverse=True):
                if not (fitting := [compartment for compartment in free if compartment >= size]):
                    return False
                free.remove(fitting[0])
        return True

    def left_out(self, tasks):
        """The ids of the unserved orders, and the places of the unmet demands."""
        stocked = {task.place for task in tasks if task.type == "stock"}
        demands = {place for place, entry in self.stock.items() if entry.get("demand")}
        return self.orders.keys() - {task.order for task in tasks}, demands - stocked

    def required_left_out(self, tasks):
        orders, demands = self.left_out(tasks)
        return len(demands) + sum(not self.orders[name].get("optional") for name in orders)

    def values(self, routes):
        """All ten objectives, from a (vehicle, tasks, trip) for each route."""
        trips = [trip for _, _, trip in routes]
        costs = [
            vehicle.get("fixed_cost", 0)
            + vehicle.get("cost_per_km", 0) * trip.distance
            + vehicle.get("cost_per_hour", 0) / 60 * trip.duration
            for vehicle, _, trip in routes
        ]
        profits = [
            sum(self.orders[name].get("reward", 0) for name in {t.order for t in tasks} - {None})
            - cost
            for (_, tasks, _), cost in zip(routes, costs, strict=True)
        ]
        durations = [trip.duration for trip in trips] or [0]
        mean = sum(durations) / len(durations)
        shares = zip(_shares(profits), _shares([trip.distance for trip in trips]), strict=True)
        gaps = [abs(pay - km) / (abs(pay) + km) for pay, km in shares if pay != km]
        return {
            "total_time": sum(durations),
            "balance": math.sqrt(sum((d - mean) ** 2 for d in durations) / len(durations)),
            "longest_route": max(durations),
            "driving_time": sum(trip.driving for trip in trips),
            "distance": sum(trip.distance for trip in trips),
            "vehicles": len(trips),
            "lateness": sum(trip.lateness for trip in trips),
            "cost": sum(costs),
            "profit": sum(profits),
            "unfairness": 100 / len(self.fleet) * sum(gaps),
        }


def _shares(amounts):
    total = sum(amounts)
    return [amount / total if total else 0 for amount in amounts]
