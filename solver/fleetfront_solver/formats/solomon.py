"""Solomon's layout, also used by Gehring and Homberger: one depot, capacity and time windows.

The vrplib package reads it too, but only as whole numbers, and turns any other value into -1.
"""

from collections.abc import Sequence

from fleetfront_solver.formats.instance import Instance, plain_window, refuse
from fleetfront_solver.formats.text import Line, node_id, number_rows
from fleetfront_solver.model.parse import parse_day

_COLUMNS = ("number", "x", "y", "demand", "ready time", "due date", "service time")


def is_solomon(lines: Sequence[Line]) -> bool:
    return _heading(lines, "NUMBER") is not None and _heading(lines, "CUST NO") is not None


def read_solomon(lines: Sequence[Line]) -> Instance:
    fleet_at, table_at = _heading(lines, "NUMBER") or 0, _heading(lines, "CUST NO") or 0
    rows = number_rows(lines[table_at + 1 :], _COLUMNS)
    if not rows or fleet_at > table_at:
        raise refuse(lines[table_at].label, "", "No depot follows this heading. Add the nodes.")
    [(count, capacity)] = number_rows([lines[fleet_at + 1]], ("number", "capacity"))
    places, orders = [], []
    for number, x, y, demand, opens, closes, service in rows:
        key = node_id(number)
        places.append(({"id": key, "x": x, "y": y}, plain_window(f"node {key}", opens, closes)))
        orders.append({"id": key, "to": key, "size": demand, "service": service})
    if rows[0][3]:
        raise refuse(lines[table_at + 1].label, "demand", "The depot comes first. Add its line.")
    (depot, hours), *clients = places
    day = {
        "name": lines[fleet_at - 2].text if fleet_at > 1 else None,
        "depots": [depot | {"window": hours}],
        "clients": [client | {"windows": [window]} for client, window in clients],
        "vehicles": [{"id": "vehicle", "count": count, "start": depot["id"], "capacity": capacity}],
        "orders": orders[1:],
        "travel": {"source": "plane"},
    }
    return Instance(parse_day(day), "Solomon", ("distance",))


def _heading(lines: Sequence[Line], start: str) -> int | None:
    """The index of the header line that begins with these words."""
    words = (" ".join(line.text.upper().split()) for line in lines[:10])
    return next((i for i, text in enumerate(words) if text.startswith(start)), None)
