"""The 243 keys by which the greedy method may sort its orders."""

import re

import numpy as np

FACTORS = ("ready", "due", "weight", "priority", "slack")  # slack is due - ready
DEFAULT_KEY = "slack/priority"

_NAMES = "|".join(FACTORS)
_FORMULA = re.compile(rf"(1|{_NAMES})([*/]({_NAMES}))*")
_LEAST = 1e-9  # stands in for a factor of 0, which could not divide


def read_key(formula: str) -> list[int]:
    """The exponent of each factor in a formula such as "due*weight/ready". Raises ValueError."""
    formula = formula.replace(" ", "")
    terms = re.findall(rf"([*/]?)({_NAMES})", formula)
    exponents = {name: -1 if sign == "/" else 1 for sign, name in terms}
    if not _FORMULA.fullmatch(formula) or len(exponents) < len(terms):
        raise ValueError(
            f"Join any of {', '.join(FACTORS)}, once each, with * or /, as in 1/due/weight."
        )
    return [exponents.get(name, 0) for name in FACTORS]


def sort_by_key(tasks: np.ndarray, weights: np.ndarray, formula: str) -> np.ndarray:
    """The order of these tasks by non-decreasing key."""
    ready, due = tasks["ready"], tasks["due"]
    factors = np.column_stack([ready, due, weights, tasks["priority"], due - ready])
    keys = np.prod(np.maximum(factors, _LEAST) ** read_key(formula), axis=1)
    return np.argsort(keys, kind="stable")
