"""Times, amounts and users' text as a driver reads them."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

MINUTES_A_DAY = 24 * 60

# XML cannot hold these, and no printer shows them. Line feeds stay.
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def plain(text: str | None) -> str:
    """A user's text with its accents composed and its control characters turned into spaces."""
    return _UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", (text or "").replace("\r\n", "\n")))


def clock(minutes: float) -> str:
    """`8:30`; or `1:30 +1` for a time on the next day."""
    days, rest = divmod(round(minutes), MINUTES_A_DAY)
    time = f"{rest // 60}:{rest % 60:02}"
    return f"{time} {days:+}" if days else time


def hours(minutes: float) -> str:
    """`69 h 34 min`."""
    whole, rest = divmod(round(minutes), 60)
    return f"{whole} h {rest:02} min" if whole else f"{rest} min"


def spans(windows: Iterable[tuple[float, float]]) -> str:
    """`8:00-12:00, 16:00-20:00`, with en dashes."""
    return ", ".join(f"{clock(start)}\N{EN DASH}{clock(end)}" for start, end in windows)


def figure(value: float) -> str:
    """A number with at most three decimals and no trailing zeros."""
    return f"{round(value, 3) + 0:,.3f}".rstrip("0").rstrip(".")


def amounts(size: Mapping[str, float]) -> str:
    """`12.5 kg, 0.2 m3`."""
    if size == {"units": 1}:
        return "1 unit"
    return ", ".join(f"{figure(amount)} {plain(unit)}" for unit, amount in size.items())


def counted(count: int, noun: str) -> str:
    """`1 stop`, `2 stops`."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
