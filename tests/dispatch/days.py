"""Small days whose times can be worked out in the head, and a dispatcher's desk to work them on."""

import itertools

from fleetfront.store.plans import replace_front
from fleetfront.store.runs import frozen_day, get_run
from fleetfront_solver import Evaluator, Route, Stop

DATE = "2026-03-02"


def street_day(**van):
    """Shops along one street, a minute a kilometre. The vans leave at 8:00; a stop takes 10."""
    shops = {"a": 10, "b": 20, "c": 30, "d": -10, "e": -20}
    return {
        "name": "Monday",
        "date": DATE,
        "depots": [{"id": "depot", "x": 0, "y": 0}],
        "clients": [
            {"id": shop, "name": f"Shop {shop}", "x": x, "y": 0} for shop, x in shops.items()
        ],
        "vehicles": [
            {"id": "van", "count": 3, "start": "depot", "capacity": 4, "shift": ["08:00", "18:00"]}
            | van
        ],
        "orders": [{"id": shop.upper(), "to": shop, "size": 1, "service": 10} for shop in shops],
        "travel": {"source": "plane"},
    }


def routes_of(day, **routes):
    """`van_1="A +S reload S"`: deliveries by order, `+` for a pickup, `@` for stock."""
    orders = {order["id"]: order for order in day.get("orders", [])}

    def stop(word):
        if word in ("break", "reload"):
            return Stop(type=word, place=day["depots"][0]["id"] if word == "reload" else None)
        if word[0] == "@":
            return Stop(type="stock", place=word[1:])
        if word[0] == "+":
            return Stop(type="pickup", order=word[1:], place=orders[word[1:]]["from"])
        to = orders[word]["to"]
        return Stop(type="delivery", order=word, place=to if isinstance(to, str) else to[0])

    return [
        Route(vehicle=vehicle.replace("_", "-"), stops=[stop(word) for word in words.split()])
        for vehicle, words in routes.items()
    ]


def written(plan):
    """A plan from the API in the notation of `routes_of`."""

    def word(stop):
        return "+" * (stop["type"] == "pickup") + (stop.get("order") or stop["type"])

    return {route["vehicle"]: " ".join(map(word, route["stops"])) for route in plan["routes"]}


def ok(response):
    assert response.is_success, response.text
    return response.json() if response.content else None


class Desk:
    """One stored day, worked through the API."""

    def __init__(self, client, database, day):
        self.client, self.database, self.file = client, database, day
        self.url = f"/days/{ok(client.post('/days', json=day))['id']}"
        self._tap_ids = itertools.count()

    def plan(self, objectives=("total_time",), **routes):
        """The id of a stored plan with just these routes, as if a run had found it."""
        body = {"objectives": objectives, "iterations": 1}
        run_id = ok(self.client.post(f"{self.url}/runs", json=body))["id"]
        ok(self.client.post(f"/runs/{run_id}/cancel"))
        with self.database.session() as session:
            run = get_run(session, run_id)
            plan = Evaluator(frozen_day(run)).evaluate(routes_of(self.file, **routes), objectives)
            replace_front(session, run, [plan], 0)
            return run.front[0]

    def save(self):
        ok(self.client.put(self.url, params={"on_conflict": "update"}, json=self.file))

    def move(self, plan, **move):
        return self.client.post(f"/plans/{plan}/edits", json={"move": move})

    def lock(self, **body):
        return self.client.post(f"{self.url}/locks", json=body)

    def publish(self, plan, **body):
        return self.client.post(f"{self.url}/publications", json={"plan": plan, **body})

    def link(self, vehicle):
        links = ok(self.client.get(f"{self.url}/driver-links"))
        return next(link["path"] for link in links if link["vehicle"] == vehicle)

    def tap(self, vehicle, stop, time, status="done", **more):
        stop = stop if ":" in stop else f"delivery:{stop}"
        at = f"{DATE}T{time}:00+01:00"
        body = {"id": f"tap-{next(self._tap_ids)}", "stop": stop, "status": status, "at": at}
        return self.client.post(f"{self.link(vehicle)}/taps", json=body | more)

    def reported(self):
        stops = ok(self.client.get(f"{self.url}/progress"))["stops"]
        return {stop["order"]: stop["status"] for stop in stops}
