"""The steps of the search, and the two rules by which they are kept: annealing and rescue."""

import math

from fleetfront_solver.kernels.archive import admit, is_news
from fleetfront_solver.kernels.chance import below, chance, uniform
from fleetfront_solver.kernels.jit import entry, inline, kernel
from fleetfront_solver.kernels.journal import keep, undo
from fleetfront_solver.kernels.mutate import mutate, rebuild
from fleetfront_solver.kernels.objectives import measure, rewards_padding, route_value, set_pull
from fleetfront_solver.kernels.pool import add_route
from fleetfront_solver.kernels.ruin import loosen
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.kernels.state import OPTIONAL, REQUIRED, Search
from fleetfront_solver.kernels.tidy import tidy_route
from fleetfront_solver.kernels.tours import write_tour

_RESCUED_AT_ONCE = 10  # absent requests that one step tries to place
_STRAY = 3  # required requests that an anneal may leave out beyond those of its best plan
_FINE_STEP = 1e-3  # by which the fine for leaving one out rises or falls at each step
_FINE_AN_ABSENCE = 0.003  # added for each step that the request has spent left out
_LEAST_FINE, _MOST_FINE = 2.0, 200.0
_HOT = 0.3  # fines and temperatures are in units of the aim

ANNEAL, RESCUE, BUILD = range(3)


@kernel
def _record(s: Search, score: float) -> None:
    """Offer the plan just measured to the archive, and keep it if it is the aim's best."""
    archive = s.archive
    if is_news(archive, s.values, s.missing):
        slot = admit(archive, s.values, s.missing, s.aim.weights)
        archive.tour_sizes[slot] = write_tour(s, archive.tours[slot]) + 1
    if s.missing < s.best_missing or (s.missing == s.best_missing and score < s.best_score):
        s.best_size, s.best_missing, s.best_score = write_tour(s, s.best), s.missing, score


@kernel
def _pool_route(s: Search, vehicle: int) -> None:
    route = s.routes[vehicle]
    price = route_value(s.problem.vehicles[vehicle], route, s.pool.objective)
    add_route(s.problem, s.pool, s.stops[vehicle], route.size, price)


@inline
def _tidy_touched(s: Search) -> bool:
    changed = False
    for index in range(s.touched_count):
        changed |= tidy_route(s, s.touched[index])
    return changed


@kernel
def _judge(s: Search, threshold: float) -> bool:
    """Whether a valid step's score is below the threshold. The archive sees it either way."""
    score = measure(s)
    if score >= threshold and not is_news(s.archive, s.values, s.missing):
        return False
    if rewards_padding(s) and _tidy_touched(s):
        score = measure(s)
    _record(s, score)
    if score < threshold:
        s.score = score
        for index in range(s.touched_count if len(s.pool.slots) else 0):
            _pool_route(s, s.touched[index])
    return score < threshold


@inline
def _absence_sum(s: Search) -> float:
    total = 0.0
    for index in range(s.absent_counts[REQUIRED]):
        total += s.absences[s.absent[REQUIRED][index]]
    return total


@inline
def _loosen_absent(s: Search, most: int) -> None:
    count = s.absent_counts[REQUIRED]
    first = below(s.dice, count)
    for index in range(min(count, most)):
        loosen(s, s.absent[REQUIRED][(first + index) % count])


@inline
def _fines(s: Search) -> float:
    return s.aim.unit * (s.fine * s.missing + _FINE_AN_ABSENCE * _absence_sum(s))


@inline
def _adapt_fines(s: Search, is_hot: bool) -> None:
    """Fines rise while requests are left out. Once cool, as many as in the best plan may be."""
    if s.missing > (0 if is_hot else s.best_missing):
        s.fine = min(s.fine * (1 + _FINE_STEP), _MOST_FINE)
        for index in range(s.absent_counts[REQUIRED]):
            s.absences[s.absent[REQUIRED][index]] += 1
    else:
        s.fine = max(s.fine * (1 - _FINE_STEP), _LEAST_FINE)
    s.absences[below(s.dice, len(s.absences))] *= 0.9


@inline
def _anneal_step(s: Search, temperature: float, sums_only: bool) -> None:
    """For a fine, the plan may leave out required requests, and so pass between valid plans."""
    allowance = _fines(s) - temperature * math.log(uniform(s.dice))
    set_pull(s)
    if s.missing:
        _loosen_absent(s, 1)
    mutate(s, allowance if sums_only else NEVER, s.best_missing + _STRAY, False)
    threshold = NEVER if s.missing < s.best_missing else s.score + allowance - _fines(s)
    if not s.broken and s.missing <= s.best_missing + _STRAY and _judge(s, threshold):
        keep(s)
    else:
        undo(s)
    _adapt_fines(s, temperature > _HOT * s.aim.unit)


@inline
def _rescue_step(s: Search) -> None:
    """Keep a step that leaves out fewer requests, or ones that were left out less often."""
    missing, absences = s.missing, _absence_sum(s)
    _loosen_absent(s, _RESCUED_AT_ONCE)
    mutate(s, NEVER, missing + 2, chance(s.dice, 0.3))
    if not s.broken and (s.missing < missing or _absence_sum(s) < absences):
        _judge(s, NEVER)
        keep(s)
    else:
        undo(s)
    for index in range(s.absent_counts[REQUIRED]):
        s.absences[s.absent[REQUIRED][index]] += 1


@inline
def _build_step(s: Search) -> None:
    """Place every absent request. If that breaks a route, later steps place them instead."""
    for row in (REQUIRED, OPTIONAL):
        for index in range(s.absent_counts[row]):
            loosen(s, s.absent[row][index])
    s.pull.active = False
    s.may_open, s.blink = True, 0.0
    rebuild(s, s.problem.has_bundles, NEVER, 2**30, False)
    if not s.broken and _judge(s, NEVER):
        keep(s)
    else:
        undo(s)


@entry
def take_steps(s: Search, mode: int, steps: int, temperature: float, sums_only: bool) -> int:
    """Take so many steps, and give how many were taken: a rescue ends when nothing is missing.

    With `sums_only`, the score is a sum over routes that no added stop lowers, so a step can be
    given up as soon as it costs too much.
    """
    for vehicle in range(len(s.routes) if len(s.pool.slots) else 0):
        _pool_route(s, vehicle)
    for step in range(steps):
        if mode == ANNEAL:
            _anneal_step(s, temperature * s.aim.unit, sums_only)
        elif mode == BUILD:
            _build_step(s)
        elif s.missing:
            _rescue_step(s)
        else:
            return step
    return steps
