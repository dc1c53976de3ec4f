"""The day format's kinds of value: times, windows, amounts and ids.

Each reader takes what a file may hold and returns the one form that the rest of the code sees,
or raises a ValueError whose text gives the cause and the remedy.
"""

import datetime
import math
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from numbers import Real
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from fleetfront_solver.model.faults import quote
from fleetfront_solver.model.limits import MAX_AMOUNT, MAX_ID_LENGTH, MAX_MINUTES

DAY_MINUTES = 1440
TOLERANCE = 1e-3  # minutes to within which every rule holds
LOAD_TOLERANCE = 1e-6
DEFAULT_UNIT = "units"

_CLOCK = re.compile(r"(\d{1,6}):([0-5]\d(?:\.\d+)?)(?::([0-5]\d))?", re.ASCII)
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def clock(minutes: float) -> str:
    """A time of day as a dispatcher reads it: 8:30, or 25:00 for the next morning."""
    hours, rest = divmod(round(minutes), 60)
    return f"{hours}:{rest:02d}"


def figure(amount: float) -> str:
    """An amount without the noise of binary fractions."""
    return f"{amount:,.12g}"


def number_between(low: float, high: float) -> Callable[[Any], float]:
    """A reader of finite numbers in an inclusive range."""

    def read(value: Any) -> float:
        if isinstance(value, str):
            raise ValueError(f"{quote(value)} is text. Write a number, without quotes.")
        if isinstance(value, bool) or not isinstance(value, int | float | Real):
            raise ValueError(f"{quote(value)} is not a number. Write a number.")
        if value != value or value in (math.inf, -math.inf):
            raise ValueError(f"{value} is not a finite number. Write a number, or leave it out.")
        if value < low:
            cause = "is negative" if value < 0 <= low else "is too small"
            raise ValueError(f"{quote(value)} {cause}. The least allowed is {figure(low)}.")
        if not value <= high:
            raise ValueError(f"{quote(value)} is too large. The most allowed is {figure(high)}.")
        return float(value)

    return read


def whole_between(low: int, high: float) -> Callable[[Any], int]:
    """A reader of whole numbers in an inclusive range."""
    read_number = number_between(low, high)

    def read(value: Any) -> int:
        if not read_number(value).is_integer():
            raise ValueError(f"{quote(value)} has a fraction. Write a whole number.")
        return int(value)

    return read


read_amount = number_between(0, MAX_AMOUNT)
read_duration = number_between(0, MAX_MINUTES)


def read_time(value: Any) -> float:
    """Minutes after the day's midnight, from a number or from text such as "08:30"."""
    remedy = 'Write minutes after midnight (510) or a time such as "08:30".'
    if isinstance(value, str):
        if not (match := _CLOCK.fullmatch(value.strip())):
            raise ValueError(f"{quote(value)} cannot be read as a time. {remedy}")
        return read_duration(60 * int(match[1]) + float(match[2]) + int(match[3] or 0) / 60)
    if isinstance(value, int | float) and MAX_MINUTES < value < math.inf:
        raise ValueError(f"{quote(value)} looks like a Unix timestamp. {remedy}")
    try:
        return read_duration(value)
    except ValueError:
        raise ValueError(f"{quote(value)} is not a time of day. {remedy}") from None


def _pair(value: Any) -> Any:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError(f'{quote(value)} is not a window. Write it as ["08:00", "12:00"].')
    return value


def _cross_midnight(window: tuple[float, float]) -> tuple[float, float]:
    start, end = window
    if end + DAY_MINUTES < start:
        raise ValueError(
            f"It ends ({clock(end)}) more than a day before it starts ({clock(start)}). "
            "Count both times from the same midnight."
        )
    return (start, end + DAY_MINUTES) if end < start else window


def _list_of_pairs(value: Any) -> Any:
    is_list = isinstance(value, list | tuple)
    if not is_list or (value and not any(isinstance(item, list | tuple) for item in value)):
        raise ValueError(
            f'{quote(value)} is not a list of windows. Write it as [["08:00", "12:00"]].'
        )
    return value


def merge_windows(windows: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """The same times, as sorted windows that do not touch."""
    merged: list[tuple[float, float]] = []
    for start, end in sorted(windows):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(merged[-1][1], end))
        else:
            merged.append((start, end))
    return merged


def _read_text(value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{quote(value)} is not text. Write it in quotes.")
    if _UNSTORABLE.search(value):
        raise ValueError(f"{quote(value)} holds a character that is not text. Remove it.")
    return value


def _read_id(value: Any) -> str:
    text = _read_text(value)
    if not text.strip():
        raise ValueError("It is empty. Give it a name.")
    if len(text) > MAX_ID_LENGTH:
        raise ValueError(f"{quote(text)} is too long. Use at most {MAX_ID_LENGTH} characters.")
    return text


def _read_date(value: Any) -> datetime.date:
    if isinstance(value, datetime.date):
        return value
    with suppress(TypeError, ValueError):
        return datetime.date.fromisoformat(value)
    raise ValueError(f'{quote(value)} cannot be read as a date. Write it as "2027-03-31".')


def _named_amounts(value: Any) -> Any:
    if isinstance(value, dict):
        return {unit: amount for unit, amount in value.items() if amount is not None}
    return {DEFAULT_UNIT: read_amount(value)}


def _one_or_more(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [_read_id(value)]


def _distinct(names: list[str]) -> list[str]:
    return list(dict.fromkeys(names))


Text = Annotated[str, BeforeValidator(_read_text)]
Id = Annotated[str, BeforeValidator(_read_id)]
Names = Annotated[list[Id], AfterValidator(_distinct)]
Alternatives = Annotated[Names, BeforeValidator(_one_or_more)]
Date = Annotated[datetime.date, BeforeValidator(_read_date)]
Time = Annotated[float, BeforeValidator(read_time)]
Duration = Annotated[float, BeforeValidator(read_duration)]
Amount = Annotated[float, BeforeValidator(read_amount)]
Amounts = Annotated[dict[Id, Amount], BeforeValidator(_named_amounts)]
Count = Annotated[int, BeforeValidator(whole_between(1, 1e9))]
Compartments = Annotated[int, BeforeValidator(whole_between(0, 1e9))]
Factor = Annotated[float, BeforeValidator(number_between(1e-3, 1e6))]
Degrees = Annotated[float, BeforeValidator(number_between(-180, 180))]
Coordinate = Annotated[float, BeforeValidator(number_between(-1e9, 1e9))]
Window = Annotated[tuple[Time, Time], BeforeValidator(_pair), AfterValidator(_cross_midnight)]
OptionalWindow = Annotated[Window | None, BeforeValidator(lambda v: None if v == [] else v)]
Windows = Annotated[list[Window], BeforeValidator(_list_of_pairs), AfterValidator(merge_windows)]
