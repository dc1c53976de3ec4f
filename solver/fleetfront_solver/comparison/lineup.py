"""Who runs on which day, settled before any work is done."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from fleetfront_solver.comparison.trials import Case, Contender
from fleetfront_solver.model.faults import DayError, Fault, quote
from fleetfront_solver.model.objectives import check_reference
from fleetfront_solver.search.algorithms import find_algorithm
from fleetfront_solver.search.settings import bad_setting


def read_contenders(labels: Sequence[str], shared: Mapping[str, Any]) -> list[Contender]:
    """From labels such as "nsga2:population=100". Each gets the shared options that it has."""
    contenders, unused = [], set(shared)
    for label in dict.fromkeys(labels):
        name, *settings = label.split(":")
        if not name or not all("=" in setting for setting in settings):
            message = f"Write {quote(label)} as NAME, or as NAME:KEY=VALUE."
            raise DayError([bad_setting("algorithms", message)])
        algorithm = find_algorithm(name)
        options = {key: value for key, value in shared.items() if key in algorithm.options}
        unused -= set(options)
        options |= dict(setting.split("=", 1) for setting in settings)
        contenders.append(Contender(label, name, algorithm.read_options(options)))
    if unused:
        message = "{} is not an option of any of these algorithms."
        raise DayError(bad_setting("options", message.format(quote(key))) for key in sorted(unused))
    return contenders


def line_up(
    cases: Sequence[Case], contenders: Sequence[Contender]
) -> tuple[list[tuple[Case, list[Contender]]], list[str]]:
    """Each day with those who accept it, and a note for each refusal.

    Raises DayError if a contender refuses every day.
    """
    lineup, notes = [], []
    refusals: dict[str, list[list[Fault]]] = {contender.label: [] for contender in contenders}
    for case in cases:
        check_reference(case.objectives, case.reference)
        willing = []
        for contender in contenders:
            check = find_algorithm(contender.algorithm).check
            if faults := list(check(case.day, case.objectives, contender.options)):
                notes.append(f"Not run on {case.name}: {faults[0]}")
                refusals[contender.label].append(
                    [replace(fault, record=f"{case.name}, {fault.record}") for fault in faults]
                )
            else:
                willing.append(contender)
        lineup.append((case, willing))
    for refused in refusals.values():
        if len(refused) == len(cases):
            raise DayError(fault for faults in refused for fault in faults)
    return lineup, notes
