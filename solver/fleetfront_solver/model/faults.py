"""What is wrong with an input, said by record and field."""

import difflib
import reprlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Fault:
    """One error or warning.

    `record` reads like "order O7", `field` is a key of that record (empty for all of it), and
    `code` is stable. `fix`, where one edit would settle the matter, is what `apply_fix` takes.
    """

    record: str
    field: str
    message: str
    code: str
    fix: dict[str, Any] | None = None

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.record, self.field) if part)
        return f"{where}: {self.message}" if where else self.message


class DayError(ValueError):
    """A day or a setting that cannot be used, with every fault found in it."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        if len(self.faults) == 1:
            return str(self.faults[0])
        return "\n".join([f"{len(self.faults)} faults:", *(f"- {f}" for f in self.faults)])


_SHORT = reprlib.Repr()
_SHORT.maxlevel = 2
_SHORT.maxstring = 60


def quote(value: object) -> str:
    """A user's value, short enough for a message whatever its size."""
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, int) and value.bit_length() > 256:
        return "a huge number"
    return _SHORT.repr(value)


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` most likely misspells."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    matches = difflib.get_close_matches(word[:80].casefold(), by_folded, n=1, cutoff=0.65)
    return by_folded[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str]) -> str:
    """The remedy for an unknown name: the nearest known one, or else all of them."""
    names = list(known)
    match = nearest(word, names)
    return f"Did you mean '{match}'?" if match else f"Use one of: {', '.join(names)}."


def edit(action: str, label: str, section: str, key: str, values: dict[str, Any]) -> dict[str, Any]:
    """A `Fault.fix`: set `values` on the record of a day file's `section` whose id is `key`."""
    return {"action": action, "label": label, "section": section, "id": key, "set": values}


def apply_fix(data: dict[str, Any], fix: dict[str, Any]) -> dict[str, Any]:
    """A copy of a day file with a fault's `fix` made."""
    id_key = "place" if fix["section"] == "stock" else "id"
    records = [
        record | fix["set"] if record.get(id_key) == fix["id"] else record
        for record in data[fix["section"]]
    ]
    return data | {fix["section"]: records}
