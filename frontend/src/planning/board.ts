/** A plan joined with its day: what the map, the timeline and the lists all draw from. */
import type { Schemas } from "../api/client";
import type { Amounts, Day, Order, Place, Vehicle, Window } from "./day";

export type Plan = Schemas["PlanView"];
export type Route = Plan["routes"][number];
type Stop = Route["stops"][number];

/** A vehicle and what it does. One that is not used has no route. */
export interface Lane {
  vehicle: Vehicle;
  route?: Route;
  tasks: Task[];
}

/** One stop of a route. */
export interface Task {
  /** Names the same piece of work in every plan, wherever it has been moved. */
  key: string;
  lane: Lane;
  index: number;
  /** As on the driver's roadmap. Breaks and reloads have none. */
  number?: number;
  stop: Stop;
  /** For a break, where the vehicle stands. */
  place?: Place;
  order?: Order;
  /** Whether goods come aboard: a pickup, or a stock supply. */
  collects: boolean;
  windows: Window[];
  broken: string[];
}

/** An order or stock demand that the plan leaves out. */
export interface Leftover {
  key: string;
  label: string;
  order?: Order;
  place?: Place;
  reason: string;
  remedy?: string | null;
}

export interface Board {
  day: Day;
  plan?: Plan;
  /** Vehicles in use first, then the others, each in the fleet's order. */
  lanes: Lane[];
  tasks: Map<string, Task>;
  leftovers: Leftover[];
}

export function buildBoard(day: Day, plan?: Plan): Board {
  const routes = new Map(plan?.routes.map((route) => [route.vehicle, route]));
  const lanes = day.fleet
    .map((vehicle) => buildLane(day, vehicle, routes.get(vehicle.id)))
    .sort((a, b) => Number(!a.route) - Number(!b.route));
  const leftovers = (plan?.unassigned ?? [])
    .map((entry) => buildLeftover(day, entry))
    .sort((a, b) => Number(isOptional(a)) - Number(isOptional(b)));
  const tasks = new Map(lanes.flatMap((lane) => lane.tasks.map((task) => [task.key, task])));
  return { day, plan, lanes, tasks, leftovers };
}

export function isOptional(leftover: Leftover): boolean {
  return Boolean(leftover.order?.optional);
}

/** The key of a stop that serves an order or a stock entry. */
export function workKey(stop: Pick<Stop, "order" | "place"> & { type: string }): string {
  return `${stop.type}:${stop.order ?? stop.place}`;
}

/** The other end of a shipment. */
export function partnerOf(board: Board, { stop }: Task): Task | undefined {
  if (!stop.order) return undefined;
  const type = stop.type === "pickup" ? "delivery" : "pickup";
  return board.tasks.get(workKey({ ...stop, type }));
}

/** The most that is aboard at any time, in each unit. */
export function peakLoad(route: Route): Amounts {
  const peak = { ...route.load };
  for (const stop of route.stops) {
    for (const [unit, amount] of Object.entries(stop.load ?? {})) {
      peak[unit] = Math.max(peak[unit] ?? 0, amount);
    }
  }
  return peak;
}

/** The share of `capacity` taken, in the fullest unit; undefined when nothing is limited. */
export function fullness(load: Amounts | undefined, capacity: Amounts): number | undefined {
  const limits = Object.entries(capacity).filter(([, limit]) => limit > 0);
  if (limits.length === 0) return undefined;
  return Math.max(...limits.map(([unit, limit]) => (load?.[unit] ?? 0) / limit));
}

function buildLane(day: Day, vehicle: Vehicle, route: Route | undefined): Lane {
  const lane: Lane = { vehicle, route, tasks: [] };
  let place = vehicle.start;
  let served = 0;
  route?.stops.forEach((stop, index) => {
    if (stop.place) place = day.placeById.get(stop.place);
    const serves = stop.type !== "break" && stop.type !== "reload";
    const order = stop.order ? day.orders.get(stop.order) : undefined;
    const stock = stop.type === "stock" ? day.stock.get(stop.place!) : undefined;
    const own = stop.type === "pickup" ? order?.pickup_windows : (order ?? stock)?.windows;
    lane.tasks.push({
      key: serves ? workKey(stop) : `${stop.type}:${vehicle.id}:${index}`,
      lane,
      index,
      number: serves ? ++served : undefined,
      stop,
      place,
      order,
      collects: stop.type === "pickup" || Boolean(stock?.supply),
      windows: serves ? (own ?? place?.windows ?? []) : [],
      broken: (route.violations ?? []).filter((v) => v.stop === index).map((v) => v.message),
    });
  });
  return lane;
}

function buildLeftover(day: Day, entry: NonNullable<Plan["unassigned"]>[number]): Leftover {
  const order = entry.order ? day.orders.get(entry.order) : undefined;
  const placeId = entry.place ?? [order?.to ?? []].flat()[0] ?? order?.from;
  const place = placeId === undefined ? undefined : day.placeById.get(placeId);
  return {
    key: `left:${entry.order ? "order" : "stock"}:${entry.order ?? entry.place}`,
    label: order ? order.name || order.id : "Stock",
    order,
    place,
    reason: entry.reason,
    remedy: entry.remedy,
  };
}
