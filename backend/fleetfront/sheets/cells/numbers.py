"""Numbers with either decimal mark, their units, and coordinates."""

import math
import re
import unicodedata
from collections.abc import Iterable

from fleetfront.sheets.cells.words import fold, phrases
from fleetfront.sheets.files.grid import Cell, as_text
from fleetfront.sheets.problems import CellError

_UNIT_NAMES = {
    "kg": "kg, kgs, kilo, kilos, kilogram, kilograms, kilogramm",
    "g": "g, gr, gram, grams, gramm",
    "t": "t, tonne, tonnes, tonnen",
    "lb": "lb, lbs, pounds",
    "m3": "m3, cbm",
    "l": "l, litre, litres, liter, liters, litros",
    "ft3": "ft3, cuft",
    "min": "min, mins, minute, minutes, minuten, minutos, minut, minuty, mn",
    "h": "h, hr, hrs, hour, hours, std, stunde, stunden, horas, heures, godz",
    "s": "s, sec, secs, seconds, sek, sekunden, segundos, secondes",
    "units": "units, unit, pcs, pc, pieces, x, stk, st, stück, szt, uds, un, boxes, box, cajas, "
    "caixas, colis, kisten, parcels",
    "pallets": "pallets, pallet, pal, paletten, palets, palettes, palet",
    "money": "eur, usd, gbp, pln, zł, brl, r, ars, chf",
}
UNITS = {name: unit for unit, names in _UNIT_NAMES.items() for name in phrases(names)}
_MEASURES = (
    {"kg": 1, "g": 0.001, "t": 1000, "lb": 0.45359237},
    {"m3": 1, "l": 0.001, "ft3": 0.028316846592},
    {"min": 1, "h": 60, "s": 1 / 60},
)
_QUANTITY = re.compile(
    r"(?:R?[$€£] ?)?(?P<sign>[-+]?)(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?)(?P<exponent>[eE][-+]?\d+)?"
    r"(?:[.,]-?)? ?(?:[$€£]|(?P<unit>[^\W\d][\w.]*))?"
)
_EITHER_MARK = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DEGREES = re.compile(
    r"(?P<before>[NSEWO])? ?(?P<sign>[-+])?(?P<degrees>\d+(?:\.\d+)?(?:E[-+]?\d+)?) ?[°D]? ?"
    r"(?:(?<=[° D])(?P<minutes>\d+(?:\.\d+)?) ?['′’] ?"
    r"(?:(?P<seconds>\d+(?:\.\d+)?) ?(?:\"|′′|''|”)?)?)? ?(?P<after>[NSEWO])?"
)


def plain(text: str) -> str:
    """Text with ordinary digits, dashes and apostrophes."""
    if text.isascii():
        return text
    text = unicodedata.normalize("NFKC", text.replace("º", "°"))
    return re.sub("[‐-―−]", "-", text).replace("’", "'")


def decimal_mark_of(cells: Iterable[Cell]) -> str | None:
    """The decimal mark that these cells prove, if they prove exactly one."""
    marks = set()
    for cell in set(cells):
        match = _QUANTITY.fullmatch(plain(cell)) if isinstance(cell, str) else None
        if match and not _EITHER_MARK.fullmatch(match["digits"]):
            marks.add(_own_mark(match["digits"]))
    marks.discard(None)
    return marks.pop() if len(marks) == 1 else None


def _own_mark(digits: str) -> str | None:
    used = re.findall("[.,]", digits)
    if not used:
        return None
    return used[-1] if used.count(used[-1]) == 1 else {".": ",", ",": "."}[used[-1]]


def read_quantity(cell: Cell, decimal_mark: str | None) -> tuple[float, str | None]:
    """A number, and the unit typed beside it. `decimal_mark` settles the likes of 1,234."""
    if not isinstance(cell, str):
        return cell, None
    match = _QUANTITY.fullmatch(plain(cell).removeprefix("'"))
    if not match:
        raise CellError(f"“{cell}” is not a number.")
    digits, exponent = match["digits"], match["exponent"] or ""
    mark = _own_mark(digits) or "."
    if _EITHER_MARK.fullmatch(digits) and not exponent:
        if decimal_mark is None:
            raise CellError(
                f"“{cell}” could be {re.sub('[.,]', '', digits)} or a little over "
                f"{digits[:-4]}. Say which decimal mark the sheet uses.",
                "decimal_mark",
            )
        mark = decimal_mark
    whole, _, fraction = digits.partition(mark)
    if not re.fullmatch(r"\d*|[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*", whole) or re.search(
        r"\D", fraction
    ):
        raise CellError(f"“{cell}” is not a number.")
    value = float(f"{match['sign']}0{re.sub(r'[^0-9]', '', whole)}.{fraction}0{exponent}")
    if not math.isfinite(value):
        raise CellError(f"“{cell}” is too large.")
    unit = fold(match["unit"]) if match["unit"] else None
    return value, UNITS.get(unit, unit) if unit else None


def convertible(unit: str | None, wanted: str) -> bool:
    return unit == wanted or any(unit in measure and wanted in measure for measure in _MEASURES)


def read_amount(cell: Cell, decimal_mark: str | None, wanted: str, heading: str | None) -> float:
    """An amount, never negative, in the `wanted` unit. `heading` is the header's unit."""
    value, unit = read_quantity(cell, decimal_mark)
    if value < 0:
        raise CellError(f"{as_text(cell)} is negative.")
    unit = unit or (heading if convertible(heading, wanted) else wanted)
    if unit in (wanted, fold(wanted)):
        return value
    for measure in _MEASURES:
        if unit in measure and wanted in measure:
            return round(value * measure[unit] / measure[wanted], 9)
    raise CellError(f"“{as_text(cell)}” is not in {wanted}, which this column holds.")


def read_count(cell: Cell, decimal_mark: str | None) -> int:
    value = read_amount(cell, decimal_mark, "units", None)
    if value != int(value):
        raise CellError(f"{as_text(cell)} is not a whole number.")
    return int(value)


def read_degrees(cell: Cell) -> float:
    """A latitude or longitude, in decimals or as 50°46'36"N."""
    value = _degrees(cell) if isinstance(cell, str) else cell
    if abs(value) > 180:
        raise CellError(
            f"{as_text(cell)} is not a latitude or longitude in degrees. If the spreadsheet "
            "dropped its decimal mark, type it again."
        )
    return value


def _degrees(text: str) -> float:
    match = _DEGREES.fullmatch(plain(text).upper().replace(",", ".").removeprefix("'"))
    if not match or max(float(match["minutes"] or 0), float(match["seconds"] or 0)) >= 60:
        raise CellError(f"“{text}” is not a latitude or longitude, such as 50.7766.")
    side = match["before"] or match["after"]
    if side == "O":
        raise CellError(f"In “{text}”, O could be Ost (east) or Oeste (west). Write E or W.")
    value = float(match["degrees"])
    if match["minutes"]:
        value = round(value + float(match["minutes"]) / 60 + float(match["seconds"] or 0) / 3600, 7)
    return -value if match["sign"] == "-" or side in ("S", "W") else value


def read_position(cell: Cell) -> tuple[float, float]:
    """Two coordinates in one cell, in the order written."""
    text = plain(as_text(cell)).strip("()[] ")
    for separator in (";", ", ", "/", ",", " ", r"(?<=[NS]) ?"):
        parts = [part.strip() for part in re.split(separator, text)]
        if len(parts) == 2 and all(re.search("[.,°]", part) for part in parts):
            return read_degrees(parts[0]), read_degrees(parts[1])
    raise CellError(f"“{text}” is not a latitude and a longitude, such as 50.7766, 6.0834.")
