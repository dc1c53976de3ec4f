"""Operators on permutations that more than one paper uses."""

from fleetfront_solver.kernels.chance import Dice, below
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.structs import Vector


@inline
def cut_points(dice: Dice, size: int) -> tuple[int, int]:
    """The first and the last position of a random stretch."""
    one, other = below(dice, size), below(dice, size)
    return min(one, other), max(one, other)


@inline
def swap(genes: Vector[int], one: int, other: int) -> None:
    genes[one], genes[other] = genes[other], genes[one]


@kernel
def invert(genes: Vector[int], first: int, last: int) -> None:
    for step in range((last - first + 1) // 2):
        swap(genes, first + step, last - step)


@kernel
def shuffle(genes: Vector[int], size: int, dice: Dice) -> None:
    for position in range(size - 1, 0, -1):
        swap(genes, position, below(dice, position + 1))


@kernel
def order_crossover(
    mother: Vector[int],
    father: Vector[int],
    child: Vector[int],
    size: int,
    first: int,
    last: int,
    taken: Vector[bool],
) -> None:
    """OX (Davis 1985): the mother's stretch, and then the father's genes in order from its end.

    Genes keep their signs. `taken` goes by a gene's absolute value, and is left all false.
    """
    for position in range(first, last + 1):
        child[position], taken[abs(mother[position])] = mother[position], True
    source = target = last
    for _ in range(size):
        source = source + 1 if source + 1 < size else 0
        gene = father[source]
        if not taken[abs(gene)]:
            target = target + 1 if target + 1 < size else 0
            child[target] = gene
        taken[abs(gene)] = False
