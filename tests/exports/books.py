"""Days to export, and their roadbooks."""

from pathlib import Path

from fleetfront.exports.build import build_roadbook
from fleetfront.settings import Settings
from fleetfront.travel import Travel
from fleetfront_solver import Evaluator, Route, Stop, parse_day
from tests.dispatch.days import routes_of

HOSTILE = [
    '=HYPERLINK("x","y")',
    "+1+1",
    "-2+3",
    "@SUM(A1)",
    "\N{FULLWIDTH EQUALS SIGN}1+1",
    "{=1+1}",
    "<img src=x onerror=hit()>",
    "</script><b>bold",
    "<r><t>rich</t></r>",
    "{{7*7}} {% oops",
    "${hit()} `tick` \\",
    "]]> &amp; 'a' \"b\",;",
    "(par) %s <para>",
]
FOREIGN = ["Żabka Łódź, gęś", "Ψαροταβέρνα Ωμέγα", "Пекарня «Щедрий їжак»"]
NAMES = HOSTILE + FOREIGN


def named_day(names):
    """One van, and a shop for each name. The name is its order's note and its address too."""
    places = [
        {
            "id": f"C{n}",
            "name": name,
            "address": name,
            "lat": 52.2 + n % 14 / 200,
            "lon": 21 + n / 2000,
        }
        for n, name in enumerate(names)
    ]
    return {
        "name": names[0],
        "depots": [{"id": "depot", "lat": 52.19, "lon": 20.99}],
        "clients": places,
        "vehicles": [
            {"id": "van", "name": names[-1], "start": "depot", "shift": ["06:00", "47:00"]}
        ],
        "orders": [
            {"id": f"O{n}", "to": f"C{n}", "size": 1, "notes": name} for n, name in enumerate(names)
        ],
    }


def in_order(day):
    stops = [Stop(type="delivery", order=order["id"], place=order["to"]) for order in day["orders"]]
    return [Route(vehicle="van", stops=stops)]


def every_stop_day():
    """On a plane, a minute a kilometre; with a stop of every kind in `EVERY_STOP`."""
    return {
        "name": "Every stop",
        "date": "2026-03-02",
        "depots": [{"id": "depot", "name": "Main depot", "x": 0, "y": 0}],
        "clients": [
            {
                "id": "mill",
                "name": "Mill",
                "x": 10,
                "y": 0,
                "phone": "0171555",
                "address": "1 Weir",
            },
            {"id": "farm", "name": "Farm", "x": -10, "y": 0, "windows": [["09:00", "12:00"]]},
        ],
        "lockers": [{"id": "box", "name": "Station", "x": 20, "y": 0}],
        "vehicles": [
            {
                **{"id": "van", "count": 2, "start": "depot", "shift": ["08:00", "18:00"]},
                **{"capacity": {"kg": 20}, "max_trips": 2, "reload_time": 15},
                "break": {"duration": 30, "window": ["08:00", "14:00"]},
            }
        ],
        "orders": [
            {"id": "grain", "to": "mill", "size": {"kg": 12.5}, "service": 5, "notes": "Back door"},
            {"id": "book", "to": "box", "size": {"kg": 1}, "due": "08:15", "compartment": "S"},
            {"id": "flour", "from": "mill", "to": "farm", "size": {"kg": 4}},
            {"id": "seed", "to": "farm", "size": {"kg": 6}},
            {"id": "spare", "to": "mill", "size": {"kg": 2}},
            {"id": "anvil", "to": "farm", "size": {"kg": 90}},
        ],
        "travel": {"source": "plane"},
    }


def every_stop_routes():
    return routes_of(
        every_stop_day(), van_1="grain +flour book break reload seed flour", van_2="spare"
    )


def roadbook(data, routes=None, **options):
    day = parse_day(data)
    plan = Evaluator(day).evaluate(in_order(data) if routes is None else routes, ["total_time"])
    return build_roadbook(day, plan, Travel.from_files(Settings(), Path()), **options)
