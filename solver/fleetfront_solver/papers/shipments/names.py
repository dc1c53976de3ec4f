"""The operators' names, and how an option chooses among them."""

from collections.abc import Sequence

from fleetfront_solver.model.faults import quote, suggest

INTER_ROUTE = ("single-pair", "double-pair", "customer", "best-customer", "ejection", "divide")
SINGLE_PAIR, DOUBLE_PAIR, CUSTOMER, BEST_CUSTOMER, EJECTION, DIVIDE = range(6)

_MOVES = ("swap", "insertion", "displacement", "gaussian", "2-opt", "3-opt", "4-opt")
INTRA_ROUTE = (*_MOVES, *(f"blocked-{move}" for move in _MOVES), "boundary", "none")
SWAP, INSERTION, DISPLACEMENT, GAUSSIAN, TWO_OPT, THREE_OPT, FOUR_OPT = range(7)
BLOCKED = 7  # added to a move, gives its blocked form
BOUNDARY, NO_OP = 14, 15


def read_operators(text: str, names: Sequence[str]) -> list[int]:
    """The numbers of operators joined by + or commas. Raises ValueError."""
    chosen = [name.strip() for name in text.replace(",", "+").split("+")]
    for name in chosen:
        if name not in names:
            raise ValueError(f"{quote(name)} is not an operator. {suggest(name, names)}")
    return [names.index(name) for name in chosen]
