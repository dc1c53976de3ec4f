"""Small days with a random mix of rules, tight enough for the rules to bind."""

from random import Random

from tests.plain.evaluator import PlainDay, Task, targets

RULES = (
    *("matrix", "closed_roads", "traffic", "depots", "other_end", "open_start", "depot_hours"),
    *("windows", "several_windows", "parking", "lockers", "alternatives", "ready", "due"),
    *("shipments", "collections", "optional", "stock", "capacity", "units", "skills", "locks"),
    *("shifts", "max_duration", "costs", "breaks", "reloads", "fixed"),
)


def random_day(seed, orders=8, *, vehicles=3, without=(), having=()):
    """A day file with `orders` orders and stock entries, and up to `vehicles` vehicles."""
    rng = Random(seed)
    density = rng.choice([0.15, 0.35, 0.6, 0.9])
    rules = {rule for rule in RULES if rng.random() < density}
    return _Draw(rng, (rules - set(without)) | set(having)).day(orders, vehicles)


class _Draw:
    def __init__(self, rng, rules):
        self.rng, self.rules = rng, rules
        self.starts = []

    def uses(self, rule, chance=0.5):
        return rule in self.rules and self.rng.random() < chance

    def day(self, size, most_vehicles):
        rng = self.rng
        self.depots = [self.depot(f"D{n}") for n in range(2 if "depots" in self.rules else 1)]
        self.clients = [self.client(f"C{n}") for n in range(max(3, size * 3 // 4))]
        self.lockers = [self.locker(f"L{n}") for n in range(2 if "lockers" in self.rules else 0)]
        stock = self.stock(min(size // 2, 4)) if "stock" in self.rules else []
        vehicles = self.fleet(rng.randint(1, most_vehicles))
        data = {"depots": self.depots, "clients": self.clients, "lockers": self.lockers}
        data |= {"vehicles": vehicles, "stock": stock, "travel": self.travel()}
        names = list(PlainDay(data).fleet)
        data["orders"] = [self.order(f"O{n}", names) for n in range(size - len(stock))]
        if "traffic" in self.rules:
            times = sorted(rng.sample(range(420, 800, 10), 3))
            data["traffic"] = [{"from": t, "speed": rng.choice([0.5, 0.8, 1, 1.5])} for t in times]
        if "fixed" in self.rules and "count" not in vehicles[0]:
            self.fix_a_beginning(data, vehicles[0])
        return data

    def place(self, name):
        return {"id": name, "x": self.rng.randint(0, 40), "y": self.rng.randint(0, 40)}

    def depot(self, name):
        hours = [self.rng.randint(420, 500), self.rng.randint(720, 1000)]
        return self.place(name) | ({"window": hours} if self.uses("depot_hours", 0.8) else {})

    def windows(self):
        windows, opens = [], self.rng.randint(450, 680)
        for _ in range(self.rng.randint(2, 3) if self.uses("several_windows") else 1):
            windows.append([opens, opens + self.rng.choice([0, 15, 40, 90, 150])])
            opens = windows[-1][1] + self.rng.randint(10, 80)
        return windows

    def client(self, name):
        client = self.place(name)
        if self.uses("windows") or self.uses("several_windows", 0.3):
            client["windows"] = self.windows()
        if self.uses("parking", 0.7):
            client["parking"] = self.rng.randint(1, 6)
        return client

    def locker(self, name):
        free = {size: self.rng.choice([0, 1, 1, 2]) for size in self.rng.sample("SML", 2)}
        return self.client(name) | ({"free": free} if self.rng.random() < 0.8 else {})

    def stock(self, count):
        entries = []
        for n, client in enumerate(self.rng.sample(self.clients, count)):
            kind, most = ("demand", 4) if n % 2 else ("supply", 7)
            entry = {"place": client["id"], kind: self.rng.randint(1, most)}
            entry["service"] = self.rng.randint(0, 8)
            entries.append(
                entry | ({"windows": self.windows()} if self.uses("windows", 0.2) else {})
            )
        return entries

    def travel(self):
        if not self.rules & {"matrix", "closed_roads"}:
            return {"source": "plane", "speed": self.rng.choice([60, 60, 45])}
        names = [place["id"] for place in (*self.depots, *self.clients, *self.lockers)]
        self.rng.shuffle(names)

        def minutes(a, b):
            if a == b:
                return 0
            return None if self.uses("closed_roads", 0.15) else self.rng.randint(2, 45)

        rows = [[minutes(a, b) for b in names] for a in names]
        km = [[cell and round(cell * self.rng.uniform(0.4, 1), 1) for cell in row] for row in rows]
        return {"source": "matrix", "places": names, "minutes": rows, "km": km}

    def fleet(self, size):
        records = []
        while size:
            count = self.rng.randint(1, 1 if "fixed" in self.rules and not records else size)
            records.append(
                self.vehicle(f"V{len(records)}") | ({"count": count} if count > 1 else {})
            )
            size -= count
        return records

    def vehicle(self, name):
        rng = self.rng
        is_open = self.uses("open_start", 0.1 if name == "V0" else 0.5)
        start = None if is_open else rng.choice(self.depots)["id"]
        self.starts.append(start or "D0")
        vehicle = {"id": name, "start": start}
        if self.uses("other_end", 0.7):
            vehicle["end"] = rng.choice([None, *(depot["id"] for depot in self.depots)])
        if self.rules & {"capacity", "reloads", "units"}:
            vehicle["capacity"] = {"units": rng.randint(5, 14)}
        if self.uses("units", 0.8):
            vehicle["capacity"]["m3"] = rng.choice([0.3, 0.6, 0.9])
        if self.uses("skills", 0.7):
            vehicle["skills"] = rng.sample(["cold", "lift"], rng.randint(1, 2))
        if self.uses("shifts", 0.8) or "breaks" in self.rules:
            vehicle["shift"] = [rng.randint(430, 520), rng.randint(680, 950)]
        if self.uses("max_duration", 0.8):
            vehicle["max_duration"] = rng.randint(70, 280)
        if self.uses("costs", 0.9):
            vehicle |= {
                "fixed_cost": rng.choice([0, 20, 80]),
                "cost_per_km": rng.choice([0, 0.5, 2]),
            }
            vehicle["cost_per_hour"] = rng.choice([0, 15, 40])
        if self.uses("breaks", 0.8):
            opens = rng.randint(520, 620)
            vehicle["break"] = {"duration": 20, "window": [opens, opens + rng.choice([10, 45])]}
        if self.uses("reloads", 0.8):
            vehicle |= {"max_trips": rng.randint(2, 3), "reload_time": rng.choice([0, 12])}
        return vehicle

    def order(self, name, vehicles):
        rng = self.rng
        order = {"id": name, "size": {"units": rng.randint(1, 6)}}
        if "units" in self.rules:
            order["size"]["m3"] = rng.choice([0.1, 0.1, 0.2, 0.4])
        is_collection = self.uses("collections", 0.3)
        if is_collection or self.uses("shipments", 0.4):
            order["from"] = rng.choice(self.clients + self.lockers)["id"]
            order["pickup_service"] = rng.randint(0, 8)
            if self.uses("windows", 0.25):
                order["pickup_windows"] = self.windows()
        else:
            if self.uses("depots", 0.3):
                order["from"] = rng.choice([*self.starts, *self.starts, "D1"])
            if self.uses("ready", 0.6):
                order["ready"] = rng.randint(440, 620)
        if not is_collection:
            order |= self.delivery()
        if self.uses("optional"):
            order |= {"optional": True, "reward": rng.choice([0, 15, 60, 200])}
        if self.uses("skills", 0.3):
            order["skills"] = [rng.choice(["cold", "lift"])]
        if self.uses("locks", 0.3):
            order["vehicle"] = rng.choice(vehicles)
        return order

    def delivery(self):
        rng = self.rng
        places = [place["id"] for place in self.clients + 2 * self.lockers]
        to = sorted(set(rng.sample(places, 2))) if self.uses("alternatives") else rng.choice(places)
        terms = {"to": to, "service": rng.randint(0, 12), "compartment": rng.choice("SML")}
        if self.uses("windows", 0.25):
            terms["windows"] = self.windows()
        if self.uses("due", 0.7):
            terms |= {"due": rng.randint(490, 700), "priority": rng.randint(1, 4)}
        return terms

    def fix_a_beginning(self, data, record):
        """Find a sound route of up to two orders, and fix some or all of it."""
        rng, day = self.rng, PlainDay(data)
        vehicle = day.fleet[record["id"]]
        for _ in range(20):
            tasks = random_tasks(rng, day, vehicle, rng.randint(1, 2))
            if day.cargo_faults(vehicle, tasks) or not day.lockers_hold(tasks):
                continue
            kept = rng.randint(1, len(tasks))
            if all(task.type in ("break", "reload") for task in tasks[:kept]):
                continue  # such a route must take an order, so the day may have no valid plan
            stops = [{k: v for k, v in task._asdict().items() if v} for task in tasks[:kept]]
            depart = max(day.earliest_departure(vehicle, tasks), 450) + rng.randint(0, 30)
            fixed = {"depart": depart, "stops": stops, "free_at": depart + rng.randint(0, 90)}
            fixed["closed"] = kept == len(tasks) and rng.random() < 0.3
            if not day.drive(vehicle | {"fixed": fixed}, tasks, depart).broken:
                record["fixed"] = fixed
                return


def random_tasks(rng, day, vehicle, orders):
    """A route for some orders, in any order that has pickups first. It may well break rules."""
    tasks = []
    for order in rng.sample(list(day.orders.values()), min(orders, len(day.orders))):
        at = rng.randint(0, len(tasks))
        if targets(order):
            tasks.insert(at, Task("delivery", order["id"], rng.choice(targets(order))))
        if not day.from_depot(order):
            tasks.insert(rng.randint(0, at), Task("pickup", order["id"], order["from"]))
    extras = [Task("stock", None, place) for place in day.stock]
    extras += [Task("break")] * ("break" in vehicle)
    extras += [Task("reload", None, vehicle["start"])] * bool(
        vehicle["start"] and "max_trips" in vehicle
    )
    for task in extras:
        if rng.random() < 0.35:
            tasks.insert(rng.randint(0, len(tasks)), task)
    return tuple(tasks)
