"""The typeface, its styles, and line breaking. Lengths are points."""

import io
from dataclasses import dataclass
from functools import cache

import pymupdf_fonts
from anyascii import anyascii
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

INK = "#17202f"
SOFT = "#5d687c"
RULE = "#d5dae3"
TINT = "#f3f5f8"
NAVY = "#131c31"
ACCENT = "#2456d6"
WHITE = "#ffffff"
GOOD = "#146c43"
WARNING = "#8a4b00"
DANGER = "#b42318"


@cache
def register_fonts() -> frozenset[str]:
    """Load Noto Sans, which covers Latin, Greek and Cyrillic; gives the characters that it has."""
    for name, key in (("NotoSans-Bold", "notosbo"), ("NotoSans", "notos")):
        font = TTFont(name, io.BytesIO(pymupdf_fonts.myfont(key)))
        pdfmetrics.registerFont(font)
    return frozenset(map(chr, font.face.charToGlyph))


@dataclass(frozen=True)
class Style:
    size: float
    bold: bool = False
    colour: str = INK

    @property
    def font(self) -> str:
        return "NotoSans-Bold" if self.bold else "NotoSans"

    @property
    def leading(self) -> float:
        return self.size * 1.32

    def width(self, text: str) -> float:
        return pdfmetrics.stringWidth(text, self.font, self.size)


TITLE = Style(20, bold=True)
HEADING = Style(11.5, bold=True)
STRONG = Style(9, bold=True)
BODY = Style(8.5)
SMALL = Style(7.5, colour=SOFT)
LABEL = Style(6.5, bold=True, colour=SOFT)
ALERT = Style(7.5, bold=True, colour=DANGER)


def wrap(text: str, style: Style, width: float) -> list[str]:
    """Break text into lines at spaces, and inside a word that is too long for a line."""
    lines = []
    for paragraph in text.splitlines():
        rest = _printable(paragraph).strip()
        while rest:
            cut = _fitting(rest, style, width)
            if cut < len(rest) and (space := rest.rfind(" ", 0, cut + 1)) > 0:
                cut = space
            lines.append(rest[:cut])
            rest = rest[cut:].lstrip()
    return lines


def shorten(text: str, style: Style, width: float) -> str:
    """Text on one line, ending in an ellipsis if it does not fit."""
    line = _printable(" ".join(text.split()))
    if style.width(line) <= width:
        return line
    return line[: _fitting(line, style, width - style.width("…"))] + "…"


def _printable(text: str) -> str:
    """What the font lacks is spelt in Latin letters, which say more than empty boxes."""
    known = register_fonts()
    return (
        text if known.issuperset(text) else "".join(c if c in known else anyascii(c) for c in text)
    )


def _fitting(text: str, style: Style, width: float) -> int:
    """How many of the first characters fit; at least one."""
    if len(text) < width and style.width(text) <= width:
        return len(text)
    used = 0.0
    for count, character in enumerate(text):
        used += style.width(character)
        if used > width:
            return max(count, 1)
    return len(text)
