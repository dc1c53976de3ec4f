"""A day as kernels read it. `encoding/` fills it in, and nothing changes it afterwards.

A *task* is anything that can stand in a route. A *request* is what a plan serves or leaves out:
an order or a stock entry. Task `v` is the start of vehicle `v`.
"""

from fleetfront_solver.kernels.structs import Struct, Table, Vector

NONE = -1
HORIZON = 1e7  # the end of a window that has none
NO_WAY = 1e8  # the minutes and kilometres of a leg that cannot be driven

# Kinds of task. A DELIVERY is loaded at the depot; a DROP ends the shipment that a PICKUP began.
START, RELOAD, END, BREAK, DELIVERY, COLLECTION, PICKUP, DROP, SUPPLY, DEMAND = range(10)


class Task(Struct):
    kind: int
    place: int  # NONE for a break
    request: int
    locker: int  # row of `Problem.compartments`, or NONE where room is unlimited
    first_window: int
    windows: int
    opens: float  # of its first window
    closes: float  # of its last window
    service: float
    parking: float
    ready: float
    due: float
    priority: float  # 0 without a due time
    reward: float  # on the last task of its request
    stock: float  # taken aboard; negative for a demand


class Request(Struct):
    pickup: int  # the PICKUP task of a shipment, or NONE
    first: int  # the first of its last tasks: one for each place that it may go to
    choices: int
    access: int  # row of `Problem.allowed`
    bundle: int  # shared by deliveries that can be placed as one, or NONE
    compartment: int  # 0 for S, 1 for M, 2 for L
    carrier: int  # the vehicle whose fixed stops picked it up, or NONE
    need: int  # what leaving it out counts for; 0 if optional
    movable: bool  # not among fixed stops, and not proven impossible
    bulk: float  # its share of a vehicle's capacity
    remoteness: float  # minutes from the nearest start


class Vehicle(Struct):
    kind: int  # shared by interchangeable vehicles
    end: int  # its END task
    pause: int  # its BREAK task, or NONE
    first_reload: int  # its RELOAD tasks are consecutive
    reloads: int
    first_fixed: int  # into `Problem.fixed_stops`, which leaves out breaks
    fixed: int
    fixed_break: int  # position of the stop that a fixed break follows, or NONE
    closed: bool
    open_ended: bool
    free_at: float
    max_duration: float
    fixed_cost: float
    cost_per_km: float
    cost_per_minute: float


class Window(Struct):
    opens: float
    closes: float


class Period(Struct):
    """A stretch of the day with one speed. It lasts until the next one begins."""

    begins: float
    speed: float


class Problem(Struct):
    tasks: Vector[Task]
    requests: Vector[Request]
    vehicles: Vector[Vehicle]
    windows: Vector[Window]
    traffic: Vector[Period]  # empty, or beginning at -HORIZON; no speed is above 1
    minutes: Table[float]  # [from][to], at the day's highest speed
    minutes_to: Table[float]  # [to][from], so that both legs of an insertion read along a row
    km: Table[float]
    km_to: Table[float]
    sizes: Table[float]  # [unit][task]; the same at both ends of a shipment
    capacities: Table[float]  # [vehicle][unit]
    compartments: Table[int]  # [locker][size]: how many are of that size or larger
    allowed: Table[bool]  # [access][vehicle kind]
    fixed_stops: Vector[int]
    kind_members: Vector[int]  # the vehicles, kind by kind
    kind_starts: Vector[int]  # where each kind begins in `kind_members`, and one past the last
    first_job: int  # tasks from here on belong to requests
    stock_unit: int  # the load unit that stock counts in

    # The rules in use, so that a day pays for no others.
    has_dues: bool
    has_ready: bool
    has_optional: bool
    has_shipments: bool
    has_stock: bool
    has_reloads: bool
    has_bundles: bool
    has_several_windows: bool
    deliveries_only: bool  # so a route is never fuller than when it leaves
    segments_exact: bool  # no traffic, break, due time or second window
    prices_exact: bool  # and no rule of cargo that insertion only estimates
