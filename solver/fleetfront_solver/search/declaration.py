"""How an algorithm declares itself: where it is, its options, and the days that it refuses."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from fleetfront_solver.model.day import Day
from fleetfront_solver.model.faults import DayError, Fault, quote, suggest
from fleetfront_solver.search.settings import bad_setting

_TRUTHS = {"true": True, "yes": True, "on": True, "1": True}
_TRUTHS |= {"false": False, "no": False, "off": False, "0": False}


@dataclass(frozen=True)
class Option:
    """Its type is that of its default. Text, as from a command line, is converted."""

    default: bool | int | float | str
    least: float = 0
    most: float = 1
    choices: tuple[str, ...] = ()  # for text
    parse: Callable[[str], object] = str  # for other text; raises ValueError with a remedy

    def read(self, value: Any) -> Any:
        if isinstance(self.default, bool):
            if (truth := _TRUTHS.get(str(value).lower())) is None:
                raise ValueError("Give true or false.")
            return truth
        if isinstance(self.default, str):
            if self.choices and value not in self.choices:
                raise ValueError(suggest(str(value), self.choices))
            self.parse(str(value))
            return str(value)
        is_whole = isinstance(self.default, int)
        try:
            number = float(value)
        except (TypeError, ValueError, OverflowError):
            number = float("nan")
        if not self.least <= number <= self.most or (is_whole and not number.is_integer()):
            kind = "whole number" if is_whole else "number"
            raise ValueError(f"Give a {kind} from {self.least:g} to {self.most:g}.")
        return int(number) if is_whole else number


@dataclass(frozen=True)
class Algorithm:
    """`target` is "module:function": a function of a `Job`. The module lists its `ENTRIES`."""

    description: str
    target: str
    options: Mapping[str, Option] = field(default_factory=dict)
    check: Callable[[Day, list[str], Mapping[str, Any]], Iterable[Fault]] = lambda *_: ()

    def load(self) -> tuple[Callable[[Any], None], tuple[Any, ...]]:
        """The function, and the kernels to compile before the clock starts."""
        name, function = self.target.split(":")
        module = import_module(name)
        return getattr(module, function), module.ENTRIES

    def read_options(self, given: Mapping[str, Any] | None) -> dict[str, Any]:
        values, faults = {name: option.default for name, option in self.options.items()}, []
        for name, value in (given or {}).items():
            if name not in self.options:
                remedy = suggest(str(name), self.options) if self.options else "It has none."
                message = f"{quote(name)} is not an option of this algorithm. {remedy}"
                faults.append(bad_setting("options", message))
                continue
            try:
                values[name] = self.options[name].read(value)
            except ValueError as remedy:
                faults.append(bad_setting("options", f"{name} cannot be {quote(value)}. {remedy}"))
        if faults:
            raise DayError(faults)
        return values
