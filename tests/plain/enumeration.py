"""Every plan of a very small day, and from them its true front."""

from operator import le

from tests.plain.evaluator import Task, targets


def all_routes(day, vehicle):
    """Each (tasks, trip) that breaks no rule. A beginning that is already late is not extended."""
    fixed = vehicle.get("fixed", {})
    beginnings = [tuple(Task(**stop) for stop in fixed.get("stops", []))]
    while beginnings:
        tasks = beginnings.pop()
        depart = fixed.get("depart", day.earliest_departure(vehicle, tasks))
        if day.run(day.steps(vehicle, tasks)[:-1], depart).broken:
            continue
        faults = day.cargo_faults(vehicle, tasks)
        if not faults and (trip := day.best_trip(vehicle, tasks)):
            yield tasks, trip
        if faults <= {"serves nothing", "unpaired", "never unloaded"} and not fixed.get("closed"):
            beginnings += [(*tasks, task) for task in _next_tasks(day, vehicle, tasks)]


def _next_tasks(day, vehicle, tasks):
    done = {(task.type, task.order or task.place) for task in tasks}
    for name, order in day.orders.items():
        if not day.may_carry(vehicle, order) or ("delivery", name) in done:
            continue
        if day.from_depot(order) or ("pickup", name) in done:
            yield from (Task("delivery", name, place) for place in targets(order))
        else:
            yield Task("pickup", name, order["from"])
    yield from (Task("stock", None, place) for place in day.stock if ("stock", place) not in done)
    if "break" in vehicle and Task("break") not in tasks:
        yield Task("break")
    reloads = sum(task.type == "reload" for task in tasks)
    if tasks and vehicle["start"] and reloads + 1 < vehicle.get("max_trips", 1):
        yield Task("reload", None, vehicle["start"])


def non_dominated(items, point):
    """Of equal points, the first is kept."""
    kept = []
    for item in sorted(items, key=point):
        if not any(all(map(le, point(other), point(item))) for other in kept):
            kept.append(item)
    return kept


def _useful_routes(day, vehicle):
    """By the set of tasks done, the routes that no other beats in every figure."""
    groups = {}
    for tasks, trip in all_routes(day, vehicle):
        work = frozenset(task for task in tasks if task.type not in ("break", "reload"))
        groups.setdefault(work, []).append((vehicle, tasks, trip))

    def figures(route):
        trip = route[2]
        return tuple(
            round(x, 6) for x in (trip.duration, trip.driving, trip.distance, trip.lateness)
        )

    return {work: non_dominated(routes, figures) for work, routes in groups.items()}


def true_front(day, objectives):
    """The fewest required tasks left out, and the best values of the plans that achieve that.

    Only for objectives that a longer or later route cannot improve.
    """

    def point(routes):
        return signed(day.values(routes), objectives)

    plans = {frozenset(): [[]]}
    for vehicle in day.fleet.values():
        grown = {} if "fixed" in vehicle else {work: list(p) for work, p in plans.items()}
        for work, routes in _useful_routes(day, vehicle).items():
            for done, earlier in plans.items():
                if not _subjects(work) & _subjects(done) and day.lockers_hold(work | done):
                    joined = ([*plan, route] for plan in earlier for route in routes)
                    grown.setdefault(work | done, []).extend(joined)
        plans = {
            work: [
                plan
                for _, plan in non_dominated(((point(p), p) for p in some), lambda pair: pair[0])
            ]
            for work, some in grown.items()
        }
    fewest = min(map(day.required_left_out, plans))
    best = (
        point(p) for work in plans if day.required_left_out(work) == fewest for p in plans[work]
    )
    return fewest, non_dominated(best, tuple)


def signed(values, objectives):
    """Values with lower as better."""
    return tuple(round(-values[o] if o == "profit" else values[o], 6) for o in objectives)


def _subjects(tasks):
    return {task.order or ("stock", task.place) for task in tasks}
