"""Routes drawn as vectors, north up, so that the map needs no tile server."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from reportlab.pdfgen.canvas import Canvas

from fleetfront.exports.backdrop import streets_within
from fleetfront.exports.pdf import typeface as t
from fleetfront.exports.pdf.paper import LEFT, RIGHT, WIDTH, Paper, paint
from fleetfront.exports.roadbook import Point, Roadbook, Roadmap, Row
from fleetfront.exports.wording import figure
from fleetfront.travel.geo import Box, Floats

_KM_A_DEGREE = 111.195
_MARGIN = 22.0
_PIN = 6.5
_SMALLEST_KM = 0.2
_MOST_STREETS = 3000


class _Frame:
    """Fits points into a rectangle of the page. `scale` is page points to a kilometre."""

    def __init__(self, points: Sequence[Point], geographic: bool, top: float, height: float):
        low, high = np.min(points, axis=0), np.max(points, axis=0)
        self.bottom, self.centre = top - height, (low + high) / 2
        self._size = np.array([height, WIDTH])
        self._middle = np.array([self.bottom, LEFT]) + self._size / 2
        km_a_unit = np.ones(2)
        if geographic:
            km_a_unit = _KM_A_DEGREE * np.array([1, math.cos(math.radians(self.centre[0]))])
        extent = np.maximum((high - low) * km_a_unit, _SMALLEST_KM)
        self.scale = float(np.min((self._size - 2 * _MARGIN) / extent))
        self._points_a_unit = self.scale * km_a_unit

    @property
    def box(self) -> Box:
        half = self._size / 2 / self._points_a_unit
        return Box.around([self.centre - half, self.centre + half])

    def place(self, points: ArrayLike) -> Floats:
        """A row of x and y on the page for each point."""
        offsets = np.reshape(points, (-1, 2)) - self.centre
        placed: Floats = offsets * self._points_a_unit + self._middle
        return placed[:, ::-1]


def draw_map(paper: Paper, book: Roadbook, roadmaps: Sequence[Roadmap], height: float) -> None:
    """Draw these routes below the cursor; nothing on a day whose places have no position."""
    points = [point for roadmap in roadmaps for point in roadmap.points]
    if not points:
        return
    paper.make_room(height)
    frame = _Frame(points, book.geographic, paper.y, height)
    canvas = paper.canvas
    canvas.saveState()
    outline = canvas.beginPath()
    outline.roundRect(LEFT, frame.bottom, WIDTH, height, 5)
    canvas.clipPath(outline, stroke=0)
    paper.box(LEFT, frame.bottom, WIDTH, height, t.TINT)
    canvas.setLineJoin(1)
    canvas.setLineCap(1)
    if book.network:
        _lines(
            canvas, frame, streets_within(book.network, frame.box, _MOST_STREETS), "#cdd3dd", 0.6
        )
    alone = len(roadmaps) == 1
    for roadmap in roadmaps:
        _lines(canvas, frame, [roadmap.line], roadmap.colour, 1.6 if alone else 0.9)
    for roadmap in roadmaps:
        _pins(paper, frame, roadmap, numbered=alone)
    canvas.restoreState()
    _margins(paper, frame, book)
    paper.y -= height + 8


def _lines(
    canvas: Canvas, frame: _Frame, lines: Sequence[ArrayLike], colour: str, weight: float
) -> None:
    """Written as PDF operators: a path object is slow over a city's streets."""
    canvas.setStrokeColor(paint(colour))
    canvas.setLineWidth(weight)
    for line in lines:
        points = frame.place(line)
        if len(points) > 1:
            path = "%.1f %.1f m " + "%.1f %.1f l " * (len(points) - 1) + "S"
            canvas.addLiteral(path % tuple(points.ravel().tolist()))


def _pins(paper: Paper, frame: _Frame, roadmap: Roadmap, numbered: bool) -> None:
    """Every place gets a dot, and its first stop's number where that would cover no other."""
    groups = roadmap.rows_by_point()
    positions = frame.place(list(groups)).tolist()
    places = [(x, y, rows[0]) for (x, y), rows in zip(positions, groups.values(), strict=True)]
    dots = [[point, point] for point in groups]  # a line of no length, with round ends
    _lines(paper.canvas, frame, dots, roadmap.colour, 4)
    taken: list[tuple[float, float]] = []
    for x, y, row in places:
        if not row.number or (numbered and all(math.dist((x, y), p) > 1.7 * _PIN for p in taken)):
            taken.append((x, y))
            _pin(paper, x, y, row, roadmap.colour)


def _pin(paper: Paper, x: float, y: float, row: Row, colour: str) -> None:
    canvas = paper.canvas
    canvas.setLineWidth(1.1)
    canvas.setStrokeColor(paint(colour if row.number else t.WHITE))
    canvas.setFillColor(paint(t.WHITE if row.number else t.NAVY))
    corner = _PIN if row.number and not row.locker else 2
    canvas.roundRect(x - _PIN, y - _PIN, 2 * _PIN, 2 * _PIN, corner, fill=1)
    label = str(row.number or "D")
    style = t.Style(6.8 if len(label) < 3 else 5.4, True, t.INK if row.number else t.WHITE)
    paper.text(x, y - style.size * 0.36, label, style, align=0.5)


def _margins(paper: Paper, frame: _Frame, book: Roadbook) -> None:
    """The scale bar, and where the lines come from."""
    small = t.Style(6.5, colour=t.SOFT)
    source = book.credit or "Straight lines, not roads"
    paper.text(RIGHT - 8, frame.bottom + 7, source, small, align=1)
    if book.geographic:
        longest = 80 / frame.scale
        power = 10 ** math.floor(math.log10(longest))
        km = max(step * power for step in (1, 2, 5) if step * power <= longest * 1.001)
        paper.box(LEFT + 8, frame.bottom + 8, km * frame.scale, 1.2, t.SOFT)
        label = f"{figure(km)} km" if km >= 1 else f"{figure(km * 1000)} m"
        paper.text(LEFT + 12 + km * frame.scale, frame.bottom + 6.5, label, small)
