"""Random numbers from explicit state, so that a seed repeats on any thread."""

import numpy as np

from fleetfront_solver.kernels.jit import inline
from fleetfront_solver.kernels.structs import Bits, Struct

_MULTIPLIER = np.uint64(6364136223846793005)
_INCREMENT = np.uint64(1442695040888963407)
_WEAK_BITS = np.uint64(32)


class Dice(Struct):
    state: Bits


@inline
def uniform(dice: Dice) -> float:
    """A number in (0, 1), from the high bits of Knuth's MMIX congruential generator."""
    state = dice.state * _MULTIPLIER + _INCREMENT
    dice.state = state  # type: ignore[assignment]
    return (float(state >> _WEAK_BITS) + 0.5) * 2.0**-32


@inline
def below(dice: Dice, bound: int) -> int:
    return int(uniform(dice) * bound)


@inline
def chance(dice: Dice, probability: float) -> bool:
    return uniform(dice) < probability
