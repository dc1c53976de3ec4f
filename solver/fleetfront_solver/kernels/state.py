"""One thread's working state: a plan, the caches that price changes to it, and scratch space."""

from fleetfront_solver.kernels.archive import Archive
from fleetfront_solver.kernels.chance import Dice
from fleetfront_solver.kernels.pool import Pool
from fleetfront_solver.kernels.problem import Problem
from fleetfront_solver.kernels.segments import Segment
from fleetfront_solver.kernels.structs import Bits, Struct, Table, Vector
from fleetfront_solver.kernels.timetable import Timetable

OPTIONAL, REQUIRED = range(2)  # rows of `Search.absent`

# Whether a placement brings a new reload with it.
SAME_TRIP, RELOAD_FIRST, RELOAD_AFTER = range(3)


class Node(Struct):
    """Where a task stands, and the gap that follows it. `refresh` keeps it true."""

    route: int  # NONE while it is in no route
    position: int
    previous: int
    place: int
    next_place: int
    stamp: int  # `Search.stamp` when the gap was last priced
    room: float  # for one more delivery, in the first unit; negative if the gap is fixed
    minutes: float  # of the leg to the next task
    km: float
    next_parking: float
    prefix: Segment  # from the start to this task, inclusive
    onward: Segment  # from the next task to the end, inclusive


class Release(Struct):
    """What holds back the trip that a task is in."""

    ready: float  # when its orders are
    latest: float  # the last time at which it can begin
    busy: float  # minutes from its beginning until this task is done, with no waiting


class Urgency(Struct):
    """The due times after a task, summed so as to bound what a delay would cost."""

    late: float  # priority of those that any delay makes later
    priority: float  # of them all
    slack: float  # priority x minutes that they can absorb


class Level(Struct):
    """Extremes of stock along a route. Both `before` and `after` include the task itself."""

    least_before: float
    least_after: float
    spare_before: float  # the least free capacity
    spare_after: float


class Route(Struct):
    size: int  # tasks, with the start and the end
    reloads: int
    saved_at: int  # where `Search.saved` has its stops from before this step, or NONE
    saved_size: int
    stamp: int
    duration: float
    driving: float
    distance: float
    lateness: float
    reward: float
    imbalance: float
    span: float  # its duration by segments, which ignore traffic, breaks and due times
    per_minute: float  # prices under the current aim: of driving,
    per_km: float
    per_duration: float
    opening: float  # and of using the vehicle at all
    tidy_print: Bits  # the fingerprint of the last stops that were found free of padding


class Aim(Struct):
    """Turns a plan's values into one score. Vectors go by objective, all signed to minimise."""

    weights: Vector[float]
    goal: Vector[float]
    focus: float  # 0 for a weighted sum, towards 1 for the worst weighted excess over `goal`
    unit: float  # the score of a typical small change; temperatures are multiples of it
    heeds_km: bool  # if not, pricing spares itself the cache misses of the distance table
    route_limit: int  # no vehicle is started while so many are in use


class Pull(Struct):
    """Stand-ins, frozen for one step, for objectives that are not sums over routes."""

    active: bool
    balance: float
    mean: float
    longest: float
    ceiling: float
    unfairness: float
    profit: float
    distance: float
    stock: float  # price of a unit of imbalance


class Lot(Struct):
    """What is being placed: one task, or deliveries to one place that stay together."""

    tasks: Vector[int]
    sizes: Vector[float]  # [unit]
    count: int
    request: int  # of the first task
    kind: int
    place: int
    parking: float
    room: float  # that it needs of `Node.room`
    segment: Segment
    ready: float
    due: float  # mean, by priority
    priority: float
    reward: float
    stock: float


class Placement(Struct):
    price: float
    task: int  # which of the request's choices
    after: int  # the task that it follows
    pickup_after: int  # for a shipment
    trip: int


class Batch(Struct):
    """Requests that wait to be placed as one lot: a slice of `Search.loose`."""

    first: int
    count: int
    key: float


class Tactics(Struct):
    """How a step is drawn. `search/tactics.py` sets and explains the values."""

    removed: float
    string: float
    split: float
    same_route: float
    by_visit: float
    whole_route: float
    new_route: float
    tails: float
    two_opt: float
    or_opt: float
    scatter: float
    blink: float
    scanned: int
    full_scan: bool
    prefetches: bool
    stock_price: float


class Search(Struct):
    problem: Problem
    table: Timetable
    dice: Dice
    aim: Aim
    pull: Pull
    lot: Lot
    tactics: Tactics
    archive: Archive
    pool: Pool
    neighbours: Table[int]  # [task - first_job]: the tasks that fit best beside it

    # The plan.
    routes: Vector[Route]  # [vehicle]
    stops: Table[int]  # [vehicle][position]
    served: Vector[int]  # [request]: its last task, or NONE
    absent: Table[int]  # [OPTIONAL or REQUIRED]: the movable requests that are left out
    absent_counts: Vector[int]
    absent_slots: Vector[int]  # [request]: its index in `absent`
    compartments: Table[int]  # what is left of `Problem.compartments`
    idle: Vector[int]  # [vehicle kind]: how many are unused
    spares: Vector[int]  # [vehicle kind]: one that was unused when last looked for
    used: int  # routes in use
    missing: int  # sum of `need` over absent requests
    values: Vector[float]  # [objective], as of the last `measure`
    score: float  # of the last plan kept

    # Caches by task. A day refreshes only those that its rules call for.
    nodes: Vector[Node]
    releases: Vector[Release]
    urgencies: Vector[Urgency]
    levels: Vector[Level]
    loads: Table[float]  # [unit][task]: on leaving; with deliveries only, just for starts
    peaks_before: Table[float]  # [unit][task]: from the beginning of its trip until leaving it
    peaks_after: Table[float]  # [unit][task]: from leaving it to the end of its trip

    # What undoes the current step.
    touched: Vector[int]
    touched_count: int
    saved: Vector[int]
    saved_count: int
    changed: Vector[int]  # requests
    changed_count: int
    was_served: Vector[int]  # [request]: `served` before the step, or UNCHANGED

    # Scratch space of a step.
    loose: Vector[int]  # requests to be placed
    loose_count: int
    is_loose: Vector[bool]
    batches: Vector[Batch]
    shortlist: Vector[Placement]
    shortlisted: int
    shortlist_size: int
    bar: float  # the price that a placement must beat to be listed
    blink: float  # the chance that one which does is overlooked
    may_open: bool
    broken: bool  # a route of this step breaks a rule
    spent: float  # the score that this step has added so far, in sums over routes
    stamp: int
    trial: Vector[int]  # a route being tried
    other_trial: Vector[int]
    bounds: Vector[float]  # [position]
    absences: Vector[float]  # [request]: steps for which it was left out
    fine: float  # what an anneal charges for a required request that is left out, in units

    # The best plan under the current aim.
    best: Vector[int]
    best_size: int
    best_missing: int
    best_score: float
