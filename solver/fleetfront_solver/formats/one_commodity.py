"""One-commodity files (Hernández-Pérez and Salazar-González), as Ting and Liao adapt them."""

from collections.abc import Sequence
from typing import NamedTuple

from fleetfront_solver.formats.instance import Instance, refuse
from fleetfront_solver.formats.text import Line, is_numeric, number_rows
from fleetfront_solver.model.parse import parse_day


class OneCommodity(NamedTuple):
    """A file's content, node 1 first. A positive demand is a surplus."""

    name: str | None
    capacity: float | None
    points: list[list[float]]
    demands: list[float]


def is_bare_one_commodity(lines: Sequence[Line]) -> bool:
    return len(lines) > 2 and all(map(is_numeric, lines, (1, 1, 3)))


def read_bare_one_commodity(lines: Sequence[Line]) -> OneCommodity:
    """The layout with no headings: n, the capacity, n positions, and n demands."""
    count, capacity = int(float(lines[0].text)), float(lines[1].text)
    if len(lines) != 2 + 2 * count:
        message = f"{count} nodes need {2 * count} lines, and {len(lines) - 2} follow. Correct it."
        raise refuse(lines[0].label, "", message)
    points = number_rows(lines[2 : 2 + count], ("node", "x", "y"))
    demands = number_rows(lines[2 + count :], ("node", "demand"))
    for i, (line, row) in enumerate(zip(lines[2:], points + demands, strict=True)):
        if row[0] != i % count + 1:
            raise refuse(line.label, "node", f"Node {i % count + 1} belongs here. Sort the lines.")
    return OneCommodity(None, capacity, [row[1:] for row in points], [row[1] for row in demands])


def selective_day(source: OneCommodity, gain: float | None, capacity: float | None) -> Instance:
    """Node 1 becomes a depot with no demand, and the last node balances the others.

    Nodes with no demand are dropped. `gain` is added to each supply, so that some can be skipped.
    """
    points, demands = source.points, list(source.demands)
    if len(points) > 2 and points[-1] == points[0]:  # the depot again, as the tour's end
        points, demands = points[:-1], demands[:-1]
    demands[0] = 0
    demands[-1] -= sum(demands)
    places = [{"id": str(n), "x": x, "y": y} for n, (x, y) in enumerate(points, 1)]
    used = [(place, demand) for place, demand in zip(places, demands, strict=True) if demand]
    holds = source.capacity if capacity is None else capacity
    day = {
        "name": source.name,
        "depots": places[:1],
        "clients": [place for place, _ in used],
        "vehicles": [{"id": "truck", "start": "1", "capacity": holds}],
        "stock": [
            {"place": place["id"]} | ({"supply": d + (gain or 0)} if d > 0 else {"demand": -d})
            for place, d in used
        ],
        "travel": {"source": "plane"},
    }
    return Instance(parse_day(day), "one-commodity", ("distance",))
