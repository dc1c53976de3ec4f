"""The non-dominated plans that one thread has come across."""

from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.problem import NONE
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.kernels.structs import Struct, Table, Vector

TIE = 1e-7  # values that differ by less are equal


class Archive(Struct):
    """Entries without a slot are plans known elsewhere, which only keep worse ones out."""

    objectives: Vector[int]  # those of the run, and last the one that breaks ties
    points: Table[float]  # [entry][index into `objectives`]
    slots: Vector[int]  # [entry]: its row of `tours`, or NONE
    tours: Table[int]
    tour_sizes: Vector[int]  # [slot]: one more than its tour has tasks, or 0 if it is free
    count: int
    missing: int  # the same for all entries
    last_rival: int  # the entry that kept the last plan out, and so is asked first


@inline
def _beats(archive: Archive, entry: int, values: Vector[float]) -> bool:
    point, last = archive.points[entry], len(archive.objectives) - 1
    better = False
    for index in range(last):
        excess = point[index] - values[archive.objectives[index]]
        if excess > TIE:
            return False
        better |= excess < -TIE
    return better or point[last] <= values[archive.objectives[last]] + TIE


@kernel
def is_news(archive: Archive, values: Vector[float], missing: int) -> bool:
    """Whether no entry dominates or equals such a plan."""
    if missing != archive.missing:
        return missing < archive.missing
    if archive.last_rival < archive.count and _beats(archive, archive.last_rival, values):
        return False
    for entry in range(archive.count):
        if _beats(archive, entry, values):
            archive.last_rival = entry
            return False
    return True


@inline
def _evict(archive: Archive, entry: int) -> None:
    if archive.slots[entry] != NONE:
        archive.tour_sizes[archive.slots[entry]] = 0
    archive.count -= 1
    archive.slots[entry] = archive.slots[archive.count]
    for index in range(len(archive.objectives)):
        archive.points[entry][index] = archive.points[archive.count][index]


@inline
def _worst_stored(archive: Archive, weights: Vector[float]) -> int:
    worst, highest = 0, -NEVER
    for entry in range(archive.count):
        score = 0.0
        for index in range(len(archive.objectives) - 1):
            score += weights[archive.objectives[index]] * archive.points[entry][index]
        if archive.slots[entry] != NONE and score > highest:
            worst, highest = entry, score
    return worst


@kernel
def admit(archive: Archive, values: Vector[float], missing: int, weights: Vector[float]) -> int:
    """Enter a plan that `is_news`, and give the slot for its tour.

    When no slot is free, the entry that is worst by `weights` makes way.
    """
    for entry in range(archive.count - 1, -1, -1):
        dominated = True
        for index in range(len(archive.objectives) - 1):
            dominated &= values[archive.objectives[index]] <= archive.points[entry][index] + TIE
        if dominated or missing < archive.missing:
            _evict(archive, entry)
    slot = 0
    while slot < len(archive.tours) and archive.tour_sizes[slot] > 0:
        slot += 1
    if slot == len(archive.tours):
        worst = _worst_stored(archive, weights)
        slot = archive.slots[worst]
        _evict(archive, worst)
    for index in range(len(archive.objectives)):
        archive.points[archive.count][index] = values[archive.objectives[index]]
    archive.slots[archive.count] = slot
    archive.count += 1
    archive.missing = missing
    return slot
