"""Pickup and delivery with time windows: Li and Lim's files, and Sartori and Buriol's."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fleetfront_solver.formats.instance import Instance, Json, plain_window, refuse
from fleetfront_solver.formats.text import Line, is_numeric, node_id, number_rows
from fleetfront_solver.model.faults import DayError, Fault
from fleetfront_solver.model.limits import MAX_VEHICLES
from fleetfront_solver.model.parse import parse_day


class Node(NamedTuple):
    """A row of either format. `pickup` and `delivery` name the other end, and are 0 if unused."""

    number: float
    first_coordinate: float
    second_coordinate: float
    demand: float
    opens: float
    closes: float
    service: float
    pickup: float
    delivery: float

    @property
    def id(self) -> str:
        return node_id(self.number)

    @property
    def window(self) -> list[float]:
        return plain_window(f"node {self.id}", self.opens, self.closes)


def is_li_lim(lines: Sequence[Line]) -> bool:
    has_header = len(lines) > 1 and (is_numeric(lines[0], 3) or is_numeric(lines[0], 2))
    return has_header and len(lines[1].text.split()) == len(Node._fields)


def read_li_lim(lines: Sequence[Line]) -> Instance:
    """The header's third number, a speed, is unused in the literature and here."""
    count, capacity = map(float, lines[0].text.split()[:2])
    day = _day(_nodes(lines[1:]), ("x", "y"), {"count": count, "capacity": capacity})
    day["travel"] = {"source": "plane"}
    return Instance(parse_day(day), "Li & Lim", ("vehicles", "distance"))


def is_sartori(lines: Sequence[Line]) -> bool:
    return any(line.text == "NODES" for line in lines[:30])


def read_sartori(lines: Sequence[Line]) -> Instance:
    """The fleet is unlimited, so it gets a vehicle a shipment."""
    texts = [line.text for line in lines]
    if "EDGES" not in texts:
        raise refuse("file", "EDGES", "The section is missing. The file may be cut short.")
    nodes_at, edges_at = texts.index("NODES"), texts.index("EDGES")
    pairs = ((line, *line.text.partition(":")) for line in lines[:nodes_at])
    header = {key.strip(): line._replace(text=value.strip()) for line, key, _, value in pairs}
    if "CAPACITY" not in header:
        raise refuse("file", "CAPACITY", "It is missing. Add it to the header.")
    [[capacity]] = number_rows([header["CAPACITY"]], ["CAPACITY"])
    nodes = _nodes(lines[nodes_at + 1 : edges_at])
    fleet = {"count": min(max(len(nodes) // 2, 1), MAX_VEHICLES), "capacity": capacity}
    day = _day(nodes, ("lat", "lon"), fleet)
    edges = [line for line in lines[edges_at + 1 :] if line.text != "EOF"]
    minutes = np.array(number_rows(edges, [f"to node {node.id}" for node in nodes]))
    day["name"] = header["NAME"].text if "NAME" in header else None
    day["travel"] = {"source": "matrix", "places": [n.id for n in nodes], "minutes": minutes}
    return Instance(parse_day(day), "Sartori & Buriol", ("vehicles", "driving_time"))


def shipment_orders(nodes: Sequence[Node]) -> list[Json]:
    """An order for each pair among these nodes, named after its pickup."""
    by_number = {node.number: node for node in nodes}
    orders, faults = [], []
    for node in nodes:
        other = by_number.get(node.delivery or node.pickup)
        if other is None or (other.pickup if node.delivery else other.delivery) != node.number:
            message = "It and its other end do not name each other. Correct the pair."
            faults.append(Fault(f"node {node.id}", "pickup, delivery", message, "bad_file"))
        elif node.delivery and node.demand != -other.demand:
            message = f"Node {other.id} delivers another amount. Make them equal and opposite."
            faults.append(Fault(f"node {node.id}", "demand", message, "bad_file"))
        elif node.delivery:
            orders.append(
                {"id": node.id, "from": node.id, "to": other.id, "size": node.demand}
                | {"pickup_windows": [node.window], "pickup_service": node.service}
                | {"windows": [other.window], "service": other.service}
            )
    if faults:
        raise DayError(faults)
    return orders


def _nodes(lines: Sequence[Line]) -> list[Node]:
    columns = [name.replace("_", " ") for name in Node._fields]
    nodes = [Node(*row) for row in number_rows(lines, columns)]
    if not nodes or nodes[0].pickup or nodes[0].delivery:
        raise refuse("file", "", "The first node must be the depot. Add its line.")
    return nodes


def _day(nodes: Sequence[Node], axes: tuple[str, str], fleet: Json) -> Json:
    depot, *clients = (
        {"id": node.id, axes[0]: node.first_coordinate, axes[1]: node.second_coordinate}
        for node in nodes
    )
    return {
        "depots": [depot | {"window": nodes[0].window}],
        "clients": clients,
        "vehicles": [{"id": "vehicle", "start": nodes[0].id, **fleet}],
        "orders": shipment_orders(nodes[1:]),
    }
