"""VRPLIB instances as days: capacities, windows, depots, prizes, reloads and shipments."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from fleetfront_solver.formats.instance import (
    Instance,
    Json,
    matrix_travel,
    plain_window,
    refuse,
    with_rounded_legs,
)
from fleetfront_solver.formats.one_commodity import OneCommodity
from fleetfront_solver.formats.pickup_delivery import Node, shipment_orders
from fleetfront_solver.formats.vrplib_fields import Fields
from fleetfront_solver.model.faults import DayError, Fault, quote
from fleetfront_solver.model.limits import MAX_VEHICLES
from fleetfront_solver.model.parse import parse_day

_DESCRIPTIVE = {"type", "dimension", "display_data", "display_data_type", "node_coord_type"}
_TRAVEL = {"edge_weight_type", "edge_weight_format", "edge_weight", "node_coord"}
_NODES = {"depot", "demand", "service_time", "time_window", "release_time", "prize"}
_FLEET = {"vehicles", "capacity", "distance", "vehicles_depot", "vehicles_max_duration"}
_RELOADS = {"vehicles_reload_depot", "vehicles_max_reloads"}
_COSTS = {"vehicles_fixed_cost", "vehicles_unit_distance_cost"}
_KNOWN = _DESCRIPTIVE | _TRAVEL | _NODES | _FLEET | _RELOADS | _COSTS | {"pickup_and_delivery"}

_TOURS = ("TSP", "ATSP", "TSPTW")
_TYPES = (
    *_TOURS,
    *("CVRP", "ACVRP", "DCVRP", "OVRP", "HFVRP", "VRPTW", "CVRPTW", "PDPTW", "1-PDTSP"),
    *("MDVRP", "MDVRPTW", "PCVRP", "PCVRPTW", "MTVRP", "MTVRPTW", "MTVRPTWR"),
)
_ROUNDING = {"EUC_2D": "none", "FLOOR_2D": "down", "CEIL_2D": "up", "EXPLICIT": "none"}


def one_commodity_of(fields: Fields) -> OneCommodity | None:
    """The file's content if its demands have both signs and are not paired."""
    _check_supported(fields)
    demands = fields.column("demand", fields.nodes, 0)
    if min(demands) >= 0 or fields.values.get("type", "1-PDTSP") not in ("1-PDTSP", "TSP"):
        return None
    points = fields.table("node_coord", fields.nodes, 2)
    return OneCommodity(fields.name, fields.column("capacity", 1)[0], points, demands)


def read_vrplib(fields: Fields) -> Instance:
    """Places and orders take their node's number as id."""
    _check_supported(fields)
    ids = [str(number) for number in range(1, fields.nodes + 1)]
    depots = _depots(fields)
    places = _places(fields, ids, depots)
    is_paired = "pickup_and_delivery" in fields
    orders = list(_shipments(fields, depots) if is_paired else _deliveries(fields, ids, depots))
    day = parse_day(
        {
            "name": fields.name,
            "depots": [places[node] for node in depots],
            "clients": [place for node, place in enumerate(places) if node not in depots],
            "vehicles": _grouped(_vehicles(fields, depots, len(orders))),
            "orders": orders,
            "travel": _travel(fields, ids),
        }
    )
    day = with_rounded_legs(day, _ROUNDING[fields.values["edge_weight_type"]])
    if "prize" in fields or _COSTS & fields.values.keys():
        return Instance(day, "VRPLIB", ("profit" if "prize" in fields else "cost",))
    return Instance(day, "VRPLIB", ("vehicles", "distance") if is_paired else ("distance",))


def _check_supported(fields: Fields) -> None:
    unknown = "Fleetfront has no equivalent. Remove it to plan without it."
    problems = [(key, unknown) for key in fields.values if key not in _KNOWN]
    for key, default, known in (("type", "CVRP", _TYPES), ("edge_weight_type", None, _ROUNDING)):
        value = fields.values.get(key, default)
        if not isinstance(value, str) or value not in known:
            given = "It is missing" if value is None else f"{quote(value)} is not supported"
            problems.append((key, f"{given}. Use one of: {', '.join(known)}."))
    if "distance" in fields and "time_window" in fields:
        problems.append(("distance", f"With time windows, {unknown}"))
    if problems:
        raise DayError(Fault("file", key.upper(), text, "unsupported") for key, text in problems)


def _depots(fields: Fields) -> list[int]:
    depots = np.atleast_1d(fields.values.get("depot", [0])).tolist()
    if not depots or not all(node in range(fields.nodes) for node in depots):
        raise refuse("file", "DEPOT_SECTION", f"List nodes between 1 and {fields.nodes}.")
    return [int(node) for node in depots]


def _places(fields: Fields, ids: list[str], depots: list[int]) -> list[Json]:
    places: list[Json] = [{"id": key} for key in ids]
    if "node_coord" in fields or fields.values["edge_weight_type"] != "EXPLICIT":
        for place, (x, y) in zip(places, fields.table("node_coord", len(ids), 2), strict=True):
            place |= {"x": x, "y": y}
    if "time_window" in fields:
        for node, pair in enumerate(fields.table("time_window", len(ids), 2)):
            window = plain_window(f"node {ids[node]}", *pair)
            places[node] |= {"window": window} if node in depots else {"windows": [window]}
    elif "pickup_and_delivery" in fields:
        rows = fields.table("pickup_and_delivery", len(ids), 6)
        for node in depots:
            places[node]["window"] = plain_window(f"node {ids[node]}", *rows[node][1:3])
    return places


def _deliveries(fields: Fields, ids: list[str], depots: list[int]) -> Iterator[Json]:
    if "capacity" in fields:
        fields.table("demand", len(ids), 1)  # or the file has been cut short
    columns = [
        fields.column(key, len(ids)) for key in ("demand", "service_time", "release_time", "prize")
    ]
    for node, (key, size, service, ready, prize) in enumerate(zip(ids, *columns, strict=True)):
        if node not in depots:
            order = {"id": key, "to": key, "size": size, "service": service, "ready": ready or None}
            yield order | ({"optional": True, "reward": prize} if prize else {})


def _shipments(fields: Fields, depots: list[int]) -> list[Json]:
    rows = enumerate(fields.table("pickup_and_delivery", fields.nodes, 6))
    return shipment_orders([Node(node + 1, 0, 0, *row) for node, row in rows if node not in depots])


def _homes(fields: Fields, depots: list[int], orders: int) -> list[float]:
    """The node number of each vehicle's depot. An unstated fleet is unlimited at every depot."""
    if "vehicles" not in fields:
        is_tour = fields.values.get("type") in _TOURS
        each = 1 if is_tour else max(1, min(orders, MAX_VEHICLES // len(depots)))
        return [depot + 1 for depot in depots for _ in range(each)]
    count = fields.count("vehicles", MAX_VEHICLES)
    if len(depots) > 1 and "vehicles_depot" not in fields:
        raise refuse("file", "VEHICLES_DEPOT_SECTION", "Add it, to give each vehicle its depot.")
    return fields.column("vehicles_depot", count, depots[0] + 1)


def _vehicles(fields: Fields, depots: list[int], orders: int) -> list[Json]:
    homes = _homes(fields, depots, orders)
    count = len(homes)
    is_priced = "prize" in fields or _COSTS & fields.values.keys()
    columns = {
        "start": [f"{home:g}" for home in homes],
        "capacity": fields.column("capacity", count),
        "max_duration": fields.column(
            "distance" if "distance" in fields else "vehicles_max_duration", count
        ),
        "fixed_cost": fields.column("vehicles_fixed_cost", count),
        "cost_per_km": fields.column("vehicles_unit_distance_cost", count, 1 if is_priced else 0),
    }
    if "vehicles_reload_depot" in fields:
        if fields.column("vehicles_reload_depot", count) != homes:
            message = "Fleetfront reloads a vehicle only at its own depot. Name that one."
            raise refuse("file", "VEHICLES_RELOAD_DEPOT_SECTION", message, "unsupported")
        reloads = fields.column("vehicles_max_reloads", count, orders)
        columns["max_trips"] = [max(1, min(most + 1, orders)) for most in reloads]
    if fields.values.get("type") == "OVRP":
        columns["end"] = [None] * count
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _grouped(vehicles: list[Json]) -> list[Json]:
    """One record, with a `count`, for each run of equal vehicles."""
    runs = [(vehicle, len(list(run))) for vehicle, run in groupby(vehicles)]
    return [
        {"id": f"fleet{number}" if len(runs) > 1 else "vehicle", "count": count, **vehicle}
        for number, (vehicle, count) in enumerate(runs, 1)
    ]


def _travel(fields: Fields, ids: list[str]) -> Json:
    if fields.values["edge_weight_type"] != "EXPLICIT":
        return {"source": "plane"}
    legs = np.asarray(fields.values.get("edge_weight", []))
    if legs.size != len(ids) ** 2 or legs.dtype.kind not in "iuf":
        raise refuse("file", "EDGE_WEIGHT_SECTION", f"It needs numbers for {len(ids)} nodes.")
    legs = legs.astype(float).reshape(len(ids), -1)
    np.fill_diagonal(legs, 0)  # often a huge number that stands for "never"
    return matrix_travel(ids, legs)
