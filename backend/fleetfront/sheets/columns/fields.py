"""The fields that a column can be matched to, for each kind of sheet."""

from dataclasses import dataclass, replace
from typing import Literal

from fleetfront.sheets.problems import Kind

Holds = Literal["text", "code", "number", "degrees", "position", "time", "windows", "date"]
PICKUP = "pickup_"
LOAD = "load:"
"""Followed by a unit: an order's size or a vehicle's capacity in that unit."""


@dataclass(frozen=True)
class SheetField:
    key: str
    label: str
    group: str
    holds: Holds = "text"
    repeats: bool = False
    """Whether several columns can be matched to it."""


_LOCATION = (
    SheetField("name", "Name", "Place"),
    SheetField("address", "Address or street", "Place"),
    SheetField("house_number", "House number", "Place", "code"),
    SheetField("address2", "Address, second line", "Place"),
    SheetField("postcode", "Postcode", "Place", "code"),
    SheetField("city", "City", "Place"),
    SheetField("region", "State or region", "Place"),
    SheetField("country", "Country", "Place"),
    SheetField("lat", "Latitude", "Place", "degrees"),
    SheetField("lon", "Longitude", "Place", "degrees"),
    SheetField("position", "Latitude and longitude", "Place", "position"),
    SheetField("x", "X on a plane", "Place", "number"),
    SheetField("y", "Y on a plane", "Place", "number"),
    SheetField("phone", "Phone", "Place", "code", repeats=True),
)
LOCATION_KEYS = tuple(field.key for field in _LOCATION if field.key != "phone")
_NOTES = SheetField("notes", "Keep as notes", "Other", repeats=True)


def _period(key: str, label: str, repeats: bool = False) -> tuple[SheetField, ...]:
    """A window in one cell, and its two ends in a cell each."""
    return (
        SheetField(key, f"{label} (8-12)", "Times", "windows", repeats),
        SheetField(f"{key}_start", f"{label} from", "Times", "time", repeats),
        SheetField(f"{key}_end", f"{label} until", "Times", "time", repeats),
    )


_VISIT = (
    SheetField("place", "Client or locker id", "Place", "code"),
    *_LOCATION,
    *_period("window", "Window", repeats=True),
    SheetField("service", "Minutes at the stop", "Times", "number"),
)
_CLIENT = (
    SheetField("id", "Id", "Place", "code"),
    *_LOCATION,
    *_period("window", "Open", repeats=True),
    SheetField("parking", "Minutes to park", "Times", "number"),
)
_FIELDS: dict[Kind, tuple[SheetField, ...]] = {
    "orders": (
        SheetField("id", "Order number", "Order", "code"),
        SheetField("type", "Delivery or pickup", "Order"),
        SheetField("date", "Date", "Order", "date"),
        SheetField("contact", "Recipient", "Order"),
        SheetField("priority", "Priority", "Order", "number"),
        SheetField("optional", "Optional (yes or no)", "Order"),
        SheetField("reward", "Reward", "Order", "number"),
        SheetField("skills", "Skills needed", "Order", repeats=True),
        SheetField("compartment", "Locker compartment", "Order"),
        SheetField("vehicle", "Must go with vehicle", "Order", "code"),
        SheetField("alternatives", "Other places it may go to", "Order", repeats=True),
        *_VISIT,
        SheetField("ready", "Ready at the depot", "Times", "time"),
        SheetField("due", "Due by", "Times", "time"),
        *(
            replace(
                field,
                key=PICKUP + field.key,
                label=f"Pickup: {field.label[0].lower()}{field.label[1:]}",
                group="Pickup",
            )
            for field in _VISIT
        ),
        _NOTES,
    ),
    "clients": (*_CLIENT, _NOTES),
    "lockers": (
        *_CLIENT,
        *(SheetField(f"free_{s}", f"Free {s} compartments", "Locker", "number") for s in "SML"),
        _NOTES,
    ),
    "depots": (
        SheetField("id", "Id", "Place", "code"),
        *_LOCATION,
        *_period("window", "Open"),
        _NOTES,
    ),
    "vehicles": (
        SheetField("id", "Id", "Vehicle", "code"),
        SheetField("name", "Name", "Vehicle"),
        SheetField("count", "How many", "Vehicle", "number"),
        SheetField("start", "Starts at depot", "Vehicle", "code"),
        SheetField("end", "Ends at depot", "Vehicle", "code"),
        SheetField("skills", "Skills", "Vehicle", repeats=True),
        SheetField("max_trips", "Most trips", "Vehicle", "number"),
        *_period("window", "Shift"),
        SheetField("max_duration", "Longest working time", "Times", "number"),
        SheetField("reload_time", "Minutes to reload", "Times", "number"),
        SheetField("break_duration", "Minutes of break", "Times", "number"),
        *_period("break_window", "Break starts"),
        SheetField("fixed_cost", "Cost a day", "Costs", "number"),
        SheetField("cost_per_km", "Cost a km", "Costs", "number"),
        SheetField("cost_per_hour", "Cost an hour", "Costs", "number"),
    ),
}
_BY_KEY = {kind: {field.key: field for field in fields} for kind, fields in _FIELDS.items()}
_LOAD_LABELS = {"orders": "Size", "vehicles": "Capacity"}
_USUAL_UNITS = ("units", "kg", "m3", "pallets")


def find_field(kind: Kind, key: str) -> SheetField | None:
    if key.startswith(LOAD) and key != LOAD and kind in _LOAD_LABELS:
        group = _LOAD_LABELS[kind]
        return SheetField(key, f"{group} in {key.removeprefix(LOAD)}", group, "number")
    return _BY_KEY[kind].get(key)


def list_fields(kind: Kind, units: list[str]) -> list[SheetField]:
    """Every field of this kind of sheet, with a load for the usual units and for `units`."""
    loads = (find_field(kind, LOAD + unit) for unit in dict.fromkeys([*_USUAL_UNITS, *units]))
    fields = [*_FIELDS[kind], *filter(None, loads)]
    return sorted(fields, key=lambda field: field.group in ("Pickup", "Other"))
