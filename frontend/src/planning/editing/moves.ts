/** Turns a gesture into the edit that the server is asked for. */
import type { Schemas } from "../../api/client";
import type { Lane, Leftover, Task } from "../board";

export type Edit = Schemas["Edit"];

/** What can be picked up: a stop of a route, or something unassigned. */
export type Movable = Task | Leftover;

/**
 * Where it is put: before the stop at index `gap` of a lane as that lane is now, anywhere in that
 * lane if `gap` is absent, or among the unassigned if `lane` is null.
 */
export interface Spot {
  lane: Lane | null;
  gap?: number;
}

export function isTask(item: Movable): item is Task {
  return "stop" in item;
}

/** The edit that puts `item` at `spot`; null if that changes nothing or cannot be done. */
export function editFor(item: Movable, { lane, gap }: Spot): Edit | null {
  const to_vehicle = lane?.vehicle.id ?? null;
  if (!isTask(item)) {
    if (!lane) return null;
    if (item.order) return { move: { order: item.order.id, to_vehicle, to_index: gap } };
    const stops = lane.tasks.map(({ stop: { type, order, place } }) => ({ type, order, place }));
    stops.splice(gap ?? stops.length, 0, { type: "stock", order: null, place: item.place?.id });
    return { routes: [{ vehicle: lane.vehicle.id, stops }] };
  }
  const from = { vehicle: item.lane.vehicle.id, stop: item.index };
  if (to_vehicle !== from.vehicle) {
    // A break or a reload belongs to its vehicle.
    return lane && !item.number ? null : { move: { ...from, to_vehicle, to_index: gap } };
  }
  const to_index = gap !== undefined && gap > item.index ? gap - 1 : gap;
  return to_index === item.index ? null : { move: { ...from, to_vehicle, to_index } };
}

/** The spot one place earlier (-1) or later (+1) in a stop's own route. */
export function nudged({ lane, index }: Task, by: -1 | 1): Spot | null {
  return lane.tasks[index + by] ? { lane, gap: by < 0 ? index - 1 : index + 2 } : null;
}
