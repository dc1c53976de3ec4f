"""Dates, alone or before a time."""

import datetime
import re
from collections.abc import Iterable

from fleetfront.sheets.cells.words import fold, phrases
from fleetfront.sheets.files.grid import Cell, as_text
from fleetfront.sheets.problems import CellError

_MONTH_STARTS = (
    "jan, ene, sty",
    "feb, fev, lut",
    "mar, mrz",
    "apr, abr, avr, kwi",
    "may, mai, maj",
    "jun, juin, cze",
    "jul, juil, lip",
    "aug, ago, aou, sie",
    "sep, set, wrz",
    "oct, okt, out, paz",
    "nov, lis",
    "dec, dez, dic, gru",
)
_DATE = re.compile(
    r"(?:[^\W\d]{2,12}\.?, )?(?:"
    r"(?P<y1>\d{4})[-/.](?P<m1>\d\d?)[-/.](?P<d1>\d\d?)"
    r"|(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)(?P=mark)(?P<y2>\d{4}|\d\d)"
    r"|(?P<d3>\d\d?)\.?[ -](?:de )?(?P<m3>[^\W\d]{3,})\.?[ -](?:de )?(?P<y3>\d{4}|\d\d)"
    r"|(?P<m4>[^\W\d]{3,})\.? (?P<d4>\d\d?),? (?P<y4>\d{4})"
    r")(?:$|,? |T)"
)
_SERIALS = (30_000, 80_000)  # Spreadsheet day numbers from 1982 to 2119.
_SERIAL_EPOCH = datetime.date(1899, 12, 30)


def split_date(cell: Cell, day_first: bool) -> tuple[datetime.date | None, str]:
    """The date that a cell begins with, if any, and the rest of the cell."""
    text = as_text(cell)
    if serial := re.fullmatch(r"(\d{5})(?:[.,](\d+))?", text):
        if not _SERIALS[0] < int(serial[1]) < _SERIALS[1]:
            return None, text
        minutes = round(float(f"0.{serial[2] or 0}") * 1440)
        date = _SERIAL_EPOCH + datetime.timedelta(int(serial[1]))
        return date, f"{minutes // 60:02}:{minutes % 60:02}" if minutes else ""
    match = _DATE.match(text)
    if not match:
        return None, text
    year = int(match["y1"] or match["y2"] or match["y3"] or match["y4"])
    try:
        date = datetime.date(year if year > 99 else 2000 + year, *_month_day(match, day_first))
    except ValueError:
        raise CellError(f"“{text}” is not a date. Write it as 2026-03-14.") from None
    # A spreadsheet's time without a date is written as on its day zero.
    return date if date.year > 1900 else None, text[match.end() :]


def _month_day(match: re.Match[str], day_first: bool) -> tuple[int, int]:
    if match["y1"]:
        return int(match["m1"]), int(match["d1"])
    if match["y2"]:
        first, second = int(match["a"]), int(match["b"])
        return (second, first) if day_first else (first, second)
    name = fold(match["m3"] or match["m4"])
    months = (n for n, s in enumerate(_MONTH_STARTS, 1) if name.startswith(tuple(phrases(s))))
    return next(months, 0), int(match["d3"] or match["d4"])


def read_date(cell: Cell, day_first: bool) -> datetime.date:
    text = re.sub(r"^(20\d\d)(\d\d)(\d\d)$", r"\1-\2-\3", as_text(cell))
    date, _ = split_date(text, day_first)
    if date is None:
        raise CellError(f"“{text}” is not a date. Write it as 2026-03-14.")
    return date


def is_day_first(cells: Iterable[Cell], expected: datetime.date | None) -> bool:
    """Whether 03/04 is 3 April here: the reading that works, names the day, or spans less.

    Dates only sort rows into days, and a sheet of several days is never split unreported.
    """
    texts = {cell for cell in cells if isinstance(cell, str) and _DATE.match(cell)}

    def merit(day_first: bool) -> tuple[int, bool, int]:
        dates = []
        for text in texts:
            try:
                dates.append(read_date(text, day_first))
            except CellError:
                continue
        return len(dates), expected in dates, -(max(dates) - min(dates)).days if dates else 0

    return merit(True) >= merit(False)
