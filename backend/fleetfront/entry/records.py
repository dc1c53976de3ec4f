"""What every edit of a single record shares: checking it, and seeing which places it names."""

from collections.abc import Iterable
from typing import Any, Literal

from pydantic import ValidationError

from fleetfront.errors import Conflict, Invalid, NotFound
from fleetfront.store.records import Record
from fleetfront_solver.model.day import SECTIONS
from fleetfront_solver.model.faults import DayError, Fault, quote
from fleetfront_solver.model.field_faults import field_faults
from fleetfront_solver.model.limits import MAX_VEHICLES

Section = Literal["depots", "clients", "lockers", "vehicles", "orders", "stock"]


def key_of(section: str, record: Record) -> str:
    """What tells a record from the others of its section."""
    return str(record.get("place" if section == "stock" else "id") or "")


def label(section: str, key: str) -> str:
    return f"{section.removesuffix('s')} {key[:200]}".strip()


def fault(section: str, record: Record, field: str, message: str, code: str) -> DayError:
    return DayError([Fault(label(section, key_of(section, record)), field, message, code)])


def missing(section: str, key: str) -> NotFound:
    return NotFound(f"There is no {label(section, quote(key))}.")


def taken(section: str, key: str) -> Conflict:
    return Conflict(f"There is already a {label(section, quote(key))}.", code="duplicate_id")


def checked(section: str, record: dict[str, Any], key: str | None = None) -> Record:
    """The record in the form in which it is stored. `key` is the id that it must keep."""
    if key is not None:
        record = {"place" if section == "stock" else "id": key} | record
        if key_of(section, record) != key:
            raise Invalid(f"The id of {label(section, key)} cannot change. Change its name.")
    model = SECTIONS[section]
    try:
        stored = model.model_validate(record).to_json()
    except ValidationError as error:
        raise DayError(
            field_faults(label(section, key_of(section, record)), model, error)
        ) from None
    for field, message in _clashes(stored):
        raise fault(section, stored, field, message, "bad_value")
    return stored


def _clashes(record: Record) -> Iterable[tuple[str, str]]:
    for first, second in (("lat", "lon"), ("x", "y")):
        if (first in record) != (second in record):
            yield first, f"Give both {first} and {second}, or neither."
    if abs(record.get("lat", 0)) > 90:
        yield "lat", "A latitude lies between -90 and 90. It may be swapped with the longitude."
    if record.get("supply") and record.get("demand"):
        yield "demand", "Give a supply or a demand, not both."
    if record.get("count", 1) > MAX_VEHICLES:
        yield "count", f"A day can have {MAX_VEHICLES:,} vehicles at most."
