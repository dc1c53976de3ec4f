"""From a day file's JSON to a `Day`, or to every fault that it has."""

from typing import Any, TypeVar

from pydantic import ValidationError

from fleetfront_solver.model.contradictions import contradictions
from fleetfront_solver.model.day import SECTIONS, Day, Record, Travel, Vehicle
from fleetfront_solver.model.faults import DayError, Fault, quote
from fleetfront_solver.model.field_faults import field_faults
from fleetfront_solver.model.fixed_routes import fixed_route_faults
from fleetfront_solver.model.limits import (
    MAX_ID_LENGTH,
    MAX_ORDERS,
    MAX_PLACES,
    MAX_TRAFFIC_PERIODS,
    MAX_VEHICLES,
)

R = TypeVar("R", bound=Record)

# The checks that stay true of a record whose unreadable values were set aside.
_SURE_CODES = {"duplicate_id", "unknown_id"}


def parse_day(data: Any, *, allow_broken_fixed: bool = False) -> Day:
    """Check a day file's content and return it as a `Day`.

    Raises DayError with all its faults: a value that cannot be read does not hide the others.
    `allow_broken_fixed` lets through `fixed` routes that break a rule, as those of a plan that was
    edited by hand or is running late may do.
    """
    if isinstance(data, Day):
        return data
    if not isinstance(data, dict):
        message = f"{quote(data)} is not a day. A day file is one JSON object."
        raise DayError([Fault("day", "", message, "bad_value")])
    if faults := _size_faults(data):
        raise DayError(faults)
    reader = _Reader()
    day = reader.read_day(data)
    faults = reader.faults + [f for f in contradictions(day) if reader.is_sure(f)]
    if not faults and not allow_broken_fixed:
        faults = fixed_route_faults(day)
    if faults:
        raise DayError(faults)
    return day


def _size_faults(data: dict[str, Any]) -> list[Fault]:
    """Refuse an oversized day before any work is spent on its records."""

    def records(section: str) -> list[Any]:
        value = data.get(section)
        return value if isinstance(value, list) else []

    def copies(vehicle: Any) -> int:
        count = vehicle.get("count") if isinstance(vehicle, dict) else None
        return int(count) if isinstance(count, int | float) and 1 <= count <= 1e9 else 1

    sizes = [
        ("places", sum(len(records(s)) for s in ("depots", "clients", "lockers")), MAX_PLACES),
        ("orders", len(records("orders")), MAX_ORDERS),
        ("vehicles", sum(map(copies, records("vehicles"))), MAX_VEHICLES),
        ("stock", len(records("stock")), MAX_PLACES),
        ("traffic", len(records("traffic")), MAX_TRAFFIC_PERIODS),
    ]
    return [
        Fault(
            "day", name, f"There are {size:,}; the limit is {most:,}. Split the day.", "too_large"
        )
        for name, size, most in sizes
        if size > most
    ]


class _Reader:
    """Reads what it can of each record, so that the records can still be checked together."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self._damaged: set[str] = set()  # records that lost a value
        self._lost: set[str] = set()  # sections that lost a whole record

    def read_day(self, data: dict[str, Any]) -> Day:
        parts = dict(data)
        for section, model in SECTIONS.items():
            if isinstance(data.get(section), list | tuple):
                parts[section] = self._read_section(section, model, data[section])
            elif data.get(section) is not None:
                self._lost.add(section)
        if data.get("travel") is not None:
            parts["travel"] = self._read("travel", Travel, data["travel"])
        day = self._read("day", Day, parts)
        assert day is not None  # a day has no required key
        return day

    def is_sure(self, fault: Fault) -> bool:
        """Whether a contradiction is real, and not the echo of a fault already reported."""
        if fault.code == "no_vehicles":
            return "vehicles" not in self._lost
        if fault.code == "unknown_id" and self._lost & {"depots", "clients", "lockers"}:
            return False  # it may well name the place whose id could not be read
        if fault.code == "no_position" and "travel" in self._damaged:
            return False
        return fault.record not in self._damaged or fault.code in _SURE_CODES

    def _read_section(self, section: str, model: type[Record], items: list[Any]) -> list[Record]:
        read = (
            self._read(_label(section, n, item), model, item) for n, item in enumerate(items, 1)
        )
        records = [record for record in read if record is not None]
        if len(records) < len(items):
            self._lost.add(section)
        return records

    def _read(self, label: str, model: type[R], data: Any) -> R | None:
        try:
            return model.model_validate(data, by_name=False)
        except ValidationError as error:
            faults = field_faults(label, model, error)
            bad_keys = {detail["loc"][0] for detail in error.errors() if detail["loc"]}
        self._damaged.add(label)
        if not isinstance(data, dict):
            self.faults += faults
            return None
        # A vehicle's `end` defaults to its `start`, and would repeat that fault.
        self.faults += [f for f in faults if f.field != "end" or "end" in data]
        rest = {key: value for key, value in data.items() if key not in bad_keys}
        try:
            return model.model_validate({"start": None} | rest if model is Vehicle else rest)
        except ValidationError:
            return None


def _label(section: str, number: int, item: Any) -> str:
    """How a message names a record: by its id, or else by its place in the list."""
    kind = section.removesuffix("s")
    key = item.get("place" if section == "stock" else "id") if isinstance(item, dict) else None
    if isinstance(key, str) and key.strip() and key.isprintable() and len(key) <= MAX_ID_LENGTH:
        return f"{kind} {key}"
    return f"{kind} no. {number}"
