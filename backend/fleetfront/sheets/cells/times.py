"""Times of day, windows and durations, all in minutes."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from fleetfront.sheets.cells.numbers import plain, read_amount
from fleetfront.sheets.cells.words import fold, phrases
from fleetfront.sheets.files.grid import Cell, as_text
from fleetfront.sheets.problems import CellError

DAY = 1440
Window = tuple[float, float]
NumberTimes = Literal["clock", "minutes"] | None
"""Whether 720 is 7:20 or minutes after midnight. None when the sheet leaves it in doubt."""

_TIME = re.compile(
    r"(?:godz\.? ?)?(?P<hours>\d\d?)"
    r"(?:(?P<mark>[:.,]| ?h ?| uhr )(?P<minutes>\d\d)(?::(?P<seconds>\d\d)(?:\.\d+)?)?)?"
    r" ?(?P<word>h|hs|hrs?|uhr|min|horas|heures)?\.? ?(?:(?P<half>[ap])\.? ?(?:m\.?)?)?"
)
_NEXT_DAY = re.compile(r" ?\(?\+1 ?d?\)?$")
_NAMED_TIMES = {
    **dict.fromkeys(phrases("noon, midday, mediodía, meio-dia, midi, mittag, południe"), 720),
    **dict.fromkeys(phrases("midnight, medianoche, meia-noite, minuit, mitternacht, północ"), 0),
}
_ANY_TIME = phrases(
    "any, anytime, any time, all day, 24/7, 24h, todo el día, cualquier hora, dia todo, "
    "qualquer hora, toute la journée, ganztägig, ganztags, jederzeit, cały dzień, dowolna"
)
_FROM = r"(?:from|after|between|de|desde|das|entre|dès|après|von|ab|nach|zwischen|od|po|>=?)"
_UNTIL = r"(?:to|until|till|before|by|hasta|antes de|até|avant|jusqu'à|bis|vor|do|przed|<=?)"
_RANGE = re.compile(r" ?(?:-|~|\.\.) ?| (?:to|until|till|a|à|às|as|até|hasta|bis|do) ")
_AND = re.compile(r" ?[;|/&] ?|, |,(?=\d\d?(?:[:h-]|\.\d))| (?:and|or|y|e|et|ou|und|oder|i|lub) ")
_HOURS_MINUTES = re.compile(r"(\d+) ?(?:h|hrs?|hours?|std|godz)\.? ?(\d\d?) ?(?:m|mins?)?\.?")


def clock(minutes: float) -> str:
    return f"{int(minutes) // 60}:{int(minutes) % 60:02}"


def number_times_of(cells: Iterable[Cell]) -> NumberTimes:
    """Times such as 830 are clock times, unless they look as much like minutes after midnight."""
    texts = [
        n for cell in set(cells) for n in re.findall(r"(?:^|-)(\d{3,4})(?=$|-)", as_text(cell))
    ]
    if any(text.startswith("0") for text in texts):
        return "clock"
    numbers = [int(text) for text in texts]
    odd_as_clock = any(number % 100 not in (0, 15, 30, 45) for number in numbers)
    round_as_minutes = all(number % 15 == 0 and number <= DAY for number in numbers)
    impossible = sum(number % 100 >= 60 for number in numbers)
    return None if (odd_as_clock and round_as_minutes) or impossible * 5 > len(numbers) else "clock"


@lru_cache(maxsize=8192)
def read_time(text: str, number_times: NumberTimes = "clock") -> float:
    """Minutes after midnight, from 8, 8h30, 8:30 AM, 0830 or a fraction of a day."""
    written = plain(text).lower().removeprefix("'")
    if next_day := _NEXT_DAY.search(written):
        return DAY + read_time(written[: next_day.start()], number_times)
    if re.search(r":\d\d(\.\d+)? ?(z|utc|\+00:?00)$", written):
        raise CellError(f"“{text}” is in UTC. Write the local time, as 8:30.")
    written = re.sub(r"(:\d\d:[\d.]+)[-+]\d\d:?\d\d$", r"\1", written)  # Local time and its offset.
    if fold(written) in _NAMED_TIMES:
        return _NAMED_TIMES[fold(written)]
    if re.fullmatch(r"\d+(?:[.,]\d+)?(?:e-?\d+)?", written):
        return _number_as_time(written.replace(",", "."), number_times)
    match = _TIME.fullmatch(re.sub(r"^(\d\d?)(\d\d)(?= ?[a-z])", r"\1:\2", written))
    if not match or (match["word"] == "min" and not match["minutes"]):
        raise _not_a_time(text)
    hours, minutes = int(match["hours"]), int(match["minutes"] or 0)
    seconds = int(match["seconds"] or 0)
    if match["half"] and hours <= 12:
        hours = hours % 12 + (12 if match["half"] == "p" else 0)
    elif match["half"] == "a":
        raise _not_a_time(text)
    if hours >= 48 or minutes >= 60 or seconds >= 60:
        raise _not_a_time(text)
    return hours * 60 + minutes + seconds / 60


def _not_a_time(text: str) -> CellError:
    return CellError(f"“{text}” is not a time of day. Write it as 8:30.")


def _number_as_time(text: str, number_times: NumberTimes) -> float:
    value = float(text)
    if number_times == "minutes" and value <= 2 * DAY:
        return value
    if value > 4800:
        raise CellError(f"“{text}” is not a time of day; it may be a timestamp. Write it as 8:30.")
    if value != int(value):
        return _decimal_as_time(text, value)
    if value <= 30 and not re.fullmatch(r"\d{3,4}", text):
        return value * 60
    hours, minutes = divmod(int(value), 100)
    if number_times is None:
        raise CellError(
            f"“{text}” could be a clock time, or minutes after midnight ({clock(value)}). "
            "Say which the sheet uses.",
            "number_times",
        )
    if minutes >= 60 or (hours == 0 and len(text) < 3):
        raise _not_a_time(text)
    return hours * 60 + minutes


def _decimal_as_time(text: str, value: float) -> float:
    decimals = len(f"{value:.10f}".rstrip("0").partition(".")[2])
    as_fraction = round(value * DAY)
    if (value < 2 and decimals > 2) or (value < 1 and round(value * DAY, 6) % 5 == 0):
        return as_fraction
    hours, minutes = int(value), round(value % 1 * 100)
    # 8.30 is a clock time, but 8.25 and 8.5 are as likely to be decimal hours.
    if decimals <= 2 and 1 <= hours < 24 and minutes < 60 and minutes % 25:
        return hours * 60 + minutes
    if value >= 24:
        raise _not_a_time(text)
    readings = [clock(as_fraction if value < 1 else round(value * 60))]
    readings += [f"{hours}:{minutes:02}"] if minutes < 60 else []
    raise CellError(f"“{text}” could mean {' or '.join(readings)}. Write it with a colon.")


def close_window(start: float, end: float, start_text: str, end_text: str) -> Window:
    """The window with midnight crossing applied, unless its end may mean the afternoon."""
    # In 1-3pm, the pm is meant for both.
    if "p" in end_text.lower() and re.fullmatch(r"[1-9][\d:.]*", start_text) and start + 720 <= end:
        start += 720
    if end >= start:
        return start, end
    plainly_morning = end == 0 or re.search(r"a\.?m?\.?$", end_text.lower())
    if start < 13 * 60 and not plainly_morning:
        raise CellError(
            f"The window ends at {clock(end)}, before it starts at {clock(start)}. Write "
            f"{clock(end + 720)} for later that day, or {clock(end + DAY)} for the next."
        )
    return start, end + DAY


@lru_cache(maxsize=8192)
def read_windows(text: str, number_times: NumberTimes = "clock") -> tuple[Window, ...]:
    """The windows of one cell: 8-12, “8:00 to 12:00; 14-18” or “before 10”."""
    if fold(text) in _ANY_TIME:
        return ()
    written = plain(text).lower().removeprefix("'")
    written = re.sub(r"^(\d\d?),(\d\d ?- ?\d\d?),(\d\d)$", r"\1:\2:\3", written)
    written = re.sub(r"^(?:between|entre|zwischen) (\S+) (?:and|y|e|et|und) ", r"\1-", written)
    written = re.sub(r"(-[\d:h.]+) (?=[\d:h.]+-)", r"\1;", written)
    return tuple(_read_window(part, text, number_times) for part in _AND.split(written))


def _read_window(part: str, text: str, number_times: NumberTimes) -> Window:
    if until := re.fullmatch(rf"{_UNTIL} ?(\d.*|noon|midday)", part):
        return 0, read_time(until[1], number_times) or DAY
    opening = re.match(rf"{_FROM} ?(?=\d)", part)
    ends = _RANGE.split(part[opening.end() if opening else 0 :])
    if opening and len(ends) == 1:
        return open_ended(read_time(ends[0], number_times))
    if len(ends) != 2 or not all(ends):
        raise CellError(f"“{text}” is not a time window. Write its start and end, as 8:00-12:00.")
    start, end = (read_time(time, number_times) for time in ends)
    return close_window(start, end, *ends)


def open_ended(start: float) -> Window:
    """From `start` to the end of its day."""
    return start, (start // DAY + 1) * DAY


def read_duration(cell: Cell, decimal_mark: str | None, heading: str | None) -> float:
    """Minutes, from 15, “15 min”, 0:15 or 1h30. `heading` is the header's unit."""
    text = plain(as_text(cell)).lower()
    if parts := re.fullmatch(r"(\d+):([0-5]\d)(?::([0-5]\d))?(?: ?h)?", text):
        return int(parts[1]) * 60 + int(parts[2]) + int(parts[3] or 0) / 60
    if parts := _HOURS_MINUTES.fullmatch(text):
        return int(parts[1]) * 60 + int(parts[2])
    if heading is None and re.fullmatch(r"0[.,]\d{4,}", text):  # A fraction of a day.
        return round(float(text.replace(",", ".")) * DAY, 1)
    amount = re.sub(r"(?<=\d) ?['m]$", " min", text) if isinstance(cell, str) else cell
    return read_amount(amount, decimal_mark, "min", heading)
