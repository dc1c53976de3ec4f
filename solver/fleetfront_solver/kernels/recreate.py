"""Places the loose requests one lot after another, in an order drawn for the step."""

from fleetfront_solver.kernels.chance import below, chance, uniform
from fleetfront_solver.kernels.insertion import NEARBY, UNUSED_VEHICLES, place
from fleetfront_solver.kernels.jit import inline, kernel
from fleetfront_solver.kernels.objectives import PROFIT
from fleetfront_solver.kernels.problem import NONE, SUPPLY, Request, Task
from fleetfront_solver.kernels.segments import NEVER
from fleetfront_solver.kernels.state import Batch, Search

ANY_PRICE = 0.1 * NEVER

_RANDOM, _BULKY, _FAR, _NEAR, _TIGHT, _EARLY, _LATE, _ABSENT = range(8)
_ORDERS = (_RANDOM,) * 4 + (_BULKY,) * 4 + (_FAR, _FAR, _NEAR, _TIGHT, _TIGHT, _EARLY, _LATE)


@inline
def _sort_key(s: Search, order: int, request: Request, task: Task, count: int) -> float:
    if order == _BULKY:
        return -request.bulk * count if request.need else -task.reward
    if order == _FAR or order == _NEAR:
        return -request.remoteness if order == _FAR else request.remoteness
    if order == _TIGHT:
        return min(task.closes, task.due) - max(task.opens, task.ready)
    if order == _EARLY or order == _LATE:
        return max(task.opens, task.ready) * (1 if order == _EARLY else -1)
    return -s.absences[task.request] if order == _ABSENT else 0.0


@inline
def _swap(first: Batch, second: Batch) -> None:
    first.first, second.first = second.first, first.first
    first.count, second.count = second.count, first.count
    first.key, second.key = second.key, first.key


@inline
def _sort_batches(s: Search, count: int) -> None:
    """Shell sort: a step has a dozen batches, but a new plan has thousands."""
    stride = 1
    while stride < count // 9:
        stride = 3 * stride + 1
    while stride > 0:
        for start in range(stride, count):
            index = start
            while index >= stride and s.batches[index - stride].key > s.batches[index].key:
                _swap(s.batches[index - stride], s.batches[index])
                index -= stride
        stride //= 3


@kernel
def _make_batches(s: Search, by_visit: bool, favour_absent: bool) -> int:
    """Group the loose requests and sort the groups: loaded, then required, then optional."""
    requests, count, first = s.problem.requests, 0, 0
    order = _ABSENT if favour_absent else _ORDERS[below(s.dice, len(_ORDERS))]
    while first < s.loose_count:
        request, last = requests[s.loose[first]], first + 1
        while by_visit and last < s.loose_count and request.bundle != NONE:
            if requests[s.loose[last]].bundle != request.bundle or chance(s.dice, 0.03):
                break
            last += 1
        key = _sort_key(s, order, request, s.problem.tasks[request.first], last - first)
        batch = s.batches[count]
        batch.first, batch.count = first, last - first
        batch.key = key + 1e-3 * uniform(s.dice) - 1e9 * min(request.need, 2)
        count, first = count + 1, last
    _sort_batches(s, count)
    return count


@inline
def _limit(s: Search, request: Request, eagerness: float) -> float:
    """The most that serving a request may cost."""
    task = s.problem.tasks[request.first]
    if request.need or (task.kind == SUPPLY and eagerness > 1):
        return ANY_PRICE
    worth = s.aim.weights[PROFIT] * task.reward
    return min(worth * eagerness + (s.aim.unit if eagerness > 10 else 0.0), ANY_PRICE)


@kernel
def recreate(s: Search, by_visit: bool, budget: float, may_miss: int, favour_absent: bool) -> None:
    """Place what can be placed. Gives up, as `broken`, past `budget` or `may_miss` failures.

    An optional order that would not pay by itself may pay once others join it, so some steps
    overrate rewards and leave the verdict to the score.
    """
    dice, failed = s.dice, 0
    eagerness = 1.0 if chance(dice, 0.5) else uniform(dice) ** -1.5
    reach = UNUSED_VEHICLES if chance(dice, s.tactics.new_route) else NEARBY
    for index in range(_make_batches(s, by_visit, favour_absent)):
        first, count = s.batches[index].first, s.batches[index].count
        request = s.problem.requests[s.loose[first]]
        limit = _limit(s, request, eagerness)
        if not place(s, first, count, limit, reach):
            for member in range(first, first + count):
                if count == 1 or not place(s, member, 1, limit, NEARBY):
                    failed += request.need
        reach = NEARBY
        s.broken |= failed > may_miss or s.spent + failed * s.fine * s.aim.unit > budget
        if s.broken:
            return


@inline
def forget_loose(s: Search) -> None:
    for index in range(s.loose_count):
        s.is_loose[s.loose[index]] = False
    s.loose_count = 0
