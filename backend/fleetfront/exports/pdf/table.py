"""Tables that run over pages under a repeated header."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fleetfront.exports.pdf import typeface as t
from fleetfront.exports.pdf.paper import LEFT, WIDTH, Paper, Text, paint

Cell = Sequence[tuple[str, t.Style]]
"""Pieces of text, each beginning a new line. Empty ones take no room."""

_PAD = 4.0
_MOST_LINES = 45  # a longer cell goes on in a row of its own, so that every row fits a page


@dataclass(frozen=True)
class Column:
    """A column of width 0 shares what the others leave. A `box` is for a tick or a signature."""

    header: str
    width: float = 0
    right: bool = False
    box: bool = False


class Table:
    def __init__(self, paper: Paper, columns: Sequence[Column]) -> None:
        self.paper, self.columns = paper, columns
        spare = (WIDTH - sum(c.width for c in columns)) / sum(not c.width for c in columns)
        self.widths = [column.width or spare for column in columns]
        self.lefts = [LEFT + sum(self.widths[:index]) for index in range(len(columns))]
        self._header()

    def row(self, cells: Sequence[Cell], *, tinted: bool = False, box: float = 0) -> None:
        """Add a row. `box` is the height of the box that it draws in each box column."""
        lines = [
            [(line, style) for text, style in cell for line in t.wrap(text, style, w - 2 * _PAD)]
            for cell, w in zip(cells, self.widths, strict=True)
        ]
        for first in range(0, max(1, *map(len, lines)), _MOST_LINES):
            part = [cell[first : first + _MOST_LINES] for cell in lines]
            self._draw(part, tinted, 0 if first else box)

    def _draw(self, cells: Sequence[Cell], tinted: bool, box: float) -> None:
        paper = self.paper
        height = 2 * _PAD + max(box, *(sum(style.leading for _, style in cell) for cell in cells))
        if paper.make_room(height):
            self._header()
        if tinted:
            paper.box(LEFT, paper.y - height, WIDTH, height - 0.25, t.TINT)
        for index, column in enumerate(self.columns):
            if column.box and box and not cells[index]:
                self._box(index, box)
        paper.texts(self._lines(cells))
        paper.y -= height
        paper.rule(paper.y)

    def _box(self, index: int, height: float) -> None:
        canvas, width = self.paper.canvas, self.widths[index] - 2 * _PAD
        canvas.setStrokeColor(paint("#9aa4b5"))
        canvas.setLineWidth(0.6)
        canvas.rect(self.lefts[index] + _PAD, self.paper.y - _PAD - height, width, height)

    def _lines(self, cells: Sequence[Cell]) -> Iterator[Text]:
        for column, left, width, cell in zip(
            self.columns, self.lefts, self.widths, cells, strict=True
        ):
            x, top = left + width - _PAD if column.right else left + _PAD, self.paper.y - _PAD
            for line, style in cell:
                yield Text(x, top - style.size, line, style, column.right)
                top -= style.leading

    def _header(self) -> None:
        paper = self.paper
        paper.make_room(60)
        paper.texts(self._lines([[(column.header.upper(), t.LABEL)] for column in self.columns]))
        paper.y -= 16
        paper.box(LEFT, paper.y, WIDTH, 0.9, t.NAVY)
