"""A4 pages with a cursor that moves down them. Text is drawn as it is, never read as markup."""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

from reportlab import rl_config
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from fleetfront.exports.pdf import typeface as t

LEFT = 36.0
WIDTH = A4[0] - 2 * LEFT
RIGHT = LEFT + WIDTH
TOP = A4[1] - 38
BOTTOM = 48.0
_FOOTER = 26.0

rl_config.useA85 = 0  # a text encoding of the streams, which makes the file larger and slower
paint = cache(HexColor)  # reportlab would parse a colour's text each time that it is set


class Text(NamedTuple):
    x: float
    baseline: float
    text: str
    style: t.Style
    align: float = 0


class Paper:
    """`y` is the top of the free space on the current page, from the page's lower edge."""

    def __init__(self, title: str) -> None:
        t.register_fonts()
        self._out = io.BytesIO()
        self.canvas = Canvas(self._out, pagesize=A4, initialFontName=t.BODY.font)
        self.canvas.setTitle(title)
        self.canvas.setCreator("Fleetfront")
        self.canvas.setAuthor("")
        self.canvas.setSubject("Roadmaps")
        self.y = TOP
        self._footer = self._colour = ""
        self._sections = self._page = 0

    @contextmanager
    def section(self, name: str, footer: str, colour: str) -> Iterator[None]:
        """Pages that are handed to one person: a bookmark, a colour and their own numbers."""
        self._sections += 1
        self._page, self._footer, self._colour = 0, f"{name} · {footer}", colour
        self._open_page()
        self.canvas.bookmarkPage(self._count_form)
        self.canvas.addOutlineEntry(name, self._count_form)
        yield
        self.canvas.showPage()
        # Each page has referred to this form; only now is the number of pages known.
        self.canvas.beginForm(self._count_form)
        self.text(RIGHT - 18, _FOOTER, f"of {self._page}", t.SMALL)
        self.canvas.endForm()

    def finish(self) -> bytes:
        self.canvas.save()
        return self._out.getvalue()

    def make_room(self, height: float) -> bool:
        """Turn the page unless this much is left on it; say whether it was turned."""
        if self.y - height >= BOTTOM:
            return False
        self.canvas.showPage()
        self._open_page()
        return True

    def text(self, x: float, baseline: float, text: str, style: t.Style, align: float = 0) -> None:
        """One line. `align` is 0 to begin at `x`, 0.5 to centre on it and 1 to end at it."""
        self.texts([Text(x, baseline, text, style, align)])

    def texts(self, lines: Iterable[Text]) -> None:
        """Many lines at once. Setting a font or a colour is slow, so only changes are set."""
        block, last = self.canvas.beginText(), None
        for x, baseline, text, style, align in lines:
            if last is None or (style.font, style.size) != (last.font, last.size):
                block.setFont(style.font, style.size)
            if last is None or style.colour != last.colour:
                block.setFillColor(paint(style.colour))
            block.setTextOrigin(x - align * style.width(text) if align else x, baseline)
            block.textLine(text)
            last = style
        self.canvas.drawText(block)

    def paragraph(self, text: str, style: t.Style, width: float = WIDTH) -> None:
        for line in t.wrap(text, style, width):
            self.make_room(style.leading)
            self.text(LEFT, self.y - style.size, line, style)
            self.y -= style.leading

    def heading(self, text: str, remark: str = "") -> None:
        """A heading, which is never left alone at the foot of a page."""
        if not self.make_room(96):
            self.y -= 16
        self.text(RIGHT, self.y - t.HEADING.size, remark, t.SMALL, align=1)
        self.paragraph(text, t.HEADING)
        self.y -= 4

    def box(self, x: float, y: float, width: float, height: float, colour: str) -> None:
        self.canvas.setFillColor(paint(colour))
        self.canvas.rect(x, y, width, height, stroke=0, fill=1)

    def rule(self, y: float) -> None:
        self.box(LEFT, y - 0.25, WIDTH, 0.5, t.RULE)

    def tiles(self, figures: Sequence[tuple[str, str]]) -> None:
        """A strip of labelled figures across the page."""
        height, value = 40, t.Style(11.5, bold=True)
        self.canvas.setFillColor(paint(t.TINT))
        self.canvas.roundRect(LEFT, self.y - height, WIDTH, height, 5, stroke=0, fill=1)
        widths = [max(t.LABEL.width(a.upper()), value.width(b)) for a, b in figures]
        gap = (WIDTH - 24 - sum(widths)) / max(len(figures) - 1, 3)
        x = LEFT + 12
        for (label, figure), width in zip(figures, widths, strict=True):
            self.text(x, self.y - 15, label.upper(), t.LABEL)
            self.text(x, self.y - 30, figure, value)
            x += width + gap
        self.y -= height + 8

    @property
    def _count_form(self) -> str:
        return f"section{self._sections}"

    def _open_page(self) -> None:
        self._page += 1
        self.y = TOP
        self.box(0, A4[1] - 10, A4[0], 10, self._colour)
        self.text(LEFT, _FOOTER, t.shorten(self._footer, t.SMALL, WIDTH - 120), t.SMALL)
        self.text(RIGHT - 20, _FOOTER, f"Fleetfront · Page {self._page}", t.SMALL, align=1)
        self.canvas.doForm(self._count_form)
