"""Tell a file's format from its content, and read it."""

import re
from os import PathLike
from pathlib import Path

from fleetfront_solver.formats import pickup_delivery, solomon
from fleetfront_solver.formats.instance import ROUNDINGS, Instance, refuse, with_rounded_legs
from fleetfront_solver.formats.one_commodity import (
    OneCommodity,
    is_bare_one_commodity,
    read_bare_one_commodity,
    selective_day,
)
from fleetfront_solver.formats.text import content_lines, decode, load_json
from fleetfront_solver.formats.vroom import is_vroom, read_vroom
from fleetfront_solver.formats.vrplib_day import one_commodity_of, read_vrplib
from fleetfront_solver.formats.vrplib_fields import Fields, is_vrplib
from fleetfront_solver.model.day import Day
from fleetfront_solver.model.faults import DayError, Fault, quote, suggest
from fleetfront_solver.model.parse import parse_day

# A comment or a code fence above JSON is a fault of that JSON, and is reported as one.
_JSON_START = re.compile(r"\s*(?:(?://|/\*|```).*\n\s*)?[{\[]")


class UnknownFormatError(DayError):
    """The content is in none of the formats read here. It may still be a spreadsheet."""


def read_day(
    path: str | PathLike[str],
    *,
    gain: float | None = None,
    capacity: float | None = None,
    rounding: str = "none",
) -> Day:
    """The day in a file of any known format. The options are those of `read_bytes`."""
    return read_instance(path, gain=gain, capacity=capacity, rounding=rounding).day


def read_instance(
    path: str | PathLike[str],
    *,
    gain: float | None = None,
    capacity: float | None = None,
    rounding: str = "none",
) -> Instance:
    """As `read_day`, with the name of the format and its own objectives."""
    try:
        content = Path(path).read_bytes()
    except OSError as error:
        message = f"It cannot be read: {error.strerror}. Check the path."
        raise refuse(f"file {path}", "", message, "unreadable") from None
    return read_bytes(content, gain=gain, capacity=capacity, rounding=rounding)


def read_bytes(
    content: bytes,
    *,
    gain: float | None = None,
    capacity: float | None = None,
    rounding: str = "none",
) -> Instance:
    """Read a file's content. Raises DayError.

    `gain` and `capacity` are for one-commodity files. `rounding` is one of `ROUNDINGS`, and is
    applied to every leg.
    """
    if rounding not in ROUNDINGS:
        message = f"{quote(rounding)} is not known. {suggest(rounding, ROUNDINGS)}"
        raise refuse("settings", "rounding", message, "bad_value")
    if gain is not None and not gain >= 0:
        raise refuse("settings", "gain", f"{gain} cannot be used. Give 0 or more.", "bad_value")
    found = _read(content)
    if isinstance(found, OneCommodity):
        found = selective_day(found, gain, capacity)
    elif gain is not None or capacity is not None:
        message = f"Only one-commodity files take it, and this is {found.format}. Leave it out."
        raise refuse("settings", "capacity" if gain is None else "gain", message, "bad_value")
    return found._replace(day=with_rounded_legs(found.day, rounding))


def _read(content: bytes) -> Instance | OneCommodity:
    # Benchmark files hold only numbers that matter, so a stray byte in a comment is forgiven.
    text = decode(content, errors="replace")
    if _JSON_START.match(text):
        data = load_json(content)
        return read_vroom(data) if is_vroom(data) else Instance(parse_day(data), "a day file")
    lines = content_lines(text)
    if pickup_delivery.is_sartori(lines):
        return pickup_delivery.read_sartori(lines)
    if is_vrplib(lines):
        fields = Fields(lines)
        return one_commodity_of(fields) or read_vrplib(fields)
    if solomon.is_solomon(lines):
        return solomon.read_solomon(lines)
    if pickup_delivery.is_li_lim(lines):
        return pickup_delivery.read_li_lim(lines)
    if is_bare_one_commodity(lines):
        return read_bare_one_commodity(lines)
    message = (
        f"{'Its format is not known' if lines else 'It is empty'}. Give a day file, VROOM's JSON, "
        "or a VRPLIB, Solomon, Li & Lim, Sartori & Buriol or one-commodity instance."
    )
    raise UnknownFormatError([Fault("file", "", message, "unknown_format")])
