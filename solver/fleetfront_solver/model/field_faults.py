"""Pydantic's errors on one record, reworded as faults that a dispatcher can act on."""

from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from fleetfront_solver.model.day import Record
from fleetfront_solver.model.faults import Fault, quote, suggest

# Words of other planners that spelling alone would not lead to the right key.
_SYNONYMS = {
    "lng": "lon",
    "longitude": "lon",
    "latitude": "lat",
    "time_window": "windows",
    "time_windows": "windows",
    "demand": "size",
    "weight": "size",
    "quantity": "size",
    "depot": "start",
    "client": "to",
    "customers": "clients",
    "deadline": "due",
}

_EXPECTED = {
    "tuple_type": "a list, in square brackets",
    "list_type": "a list, in square brackets",
    "dict_type": "an object, in curly brackets",
    "model_type": "an object, in curly brackets",
    "bool_type": "true or false, without quotes",
}


def field_faults(record: str, model: type[Record], error: ValidationError) -> list[Fault]:
    """One fault for each value of a record that could not be read."""
    return [
        Fault(record, _path(detail["loc"]), *_reword(model, detail))
        for detail in error.errors(include_url=False)
    ]


def _path(location: tuple[int | str, ...]) -> str:
    steps = (f"[{s}]" if isinstance(s, int) else f".{s[:60]}" for s in location if s != "[key]")
    return "".join(steps).removeprefix(".")


def _reword(model: type[Record], detail: ErrorDetails) -> tuple[str, str]:
    """The message and the code of one error."""
    kind, location, value = detail["type"], detail["loc"], quote(detail["input"])
    if kind == "extra_forbidden":
        for step in location[:-1]:
            model = _nested_model(model, step)
        return _unknown_key(str(location[-1]), model), "unknown_key"
    if kind == "missing":
        if location == ("start",):
            return "It is missing. Name a depot, or null to start at the first stop.", "missing"
        return "It is missing. Add it.", "missing"
    if kind == "value_error":
        return str(detail["ctx"]["error"]), "bad_value"
    if kind == "literal_error":
        return f"{value} is not known. Use {detail['ctx']['expected']}.", "bad_value"
    if kind in _EXPECTED:
        return f"{value} cannot be used here. Write {_EXPECTED[kind]}.", "bad_value"
    return f"{value} cannot be used here: {detail['msg']}.", "bad_value"


def _keys(model: type[Record]) -> dict[str, Any]:
    """The type of each key that a record may have."""
    fields = model.model_fields.items()
    return {field.serialization_alias or name: field.annotation for name, field in fields}


def _nested_model(model: type[Record], step: int | str) -> type[Record]:
    """The kind of record under a key. An index or a name within it leaves the kind as it is."""
    annotation = _keys(model).get(str(step))
    kinds = (annotation, *get_args(annotation))
    return next((k for k in kinds if isinstance(k, type) and issubclass(k, Record)), model)


def _unknown_key(key: str, model: type[Record]) -> str:
    known = _keys(model)
    synonym = _SYNONYMS.get(key.lower(), key)
    return (
        f"{quote(key)} is not a known key. {suggest(synonym if synonym in known else key, known)}"
    )
