/** A board as lines and pins on the map. */
import type { LatLngTuple } from "leaflet";

import { position, type Surface } from "../../map/coordinates";
import { type Board, isOptional, type Lane, type Task } from "../board";
import type { Place } from "../day";
import type { Focus } from "../focus";

export type Shape = "delivery" | "pickup" | "locker" | "depot" | "unassigned" | "idle";
export type Flag = "broken" | "late" | "break" | "reload";

/** A place, or a vehicle's visit to one: its consecutive stops there. */
export interface Pin {
  at: LatLngTuple;
  shape: Shape;
  colour?: string;
  number?: number;
  flags: Flag[];
  focus: Focus;
  /** Those of all its stops. */
  keys: string[];
}

export interface Line {
  vehicle: string;
  colour: string;
  points: LatLngTuple[];
}

export interface Features {
  lines: Line[];
  pins: Pin[];
}

/** `streets` gives the way that each vehicle drives; without it, stops are joined straight. */
export function featuresOf(
  board: Board,
  surface: Surface,
  streets?: Map<string, LatLngTuple[]>,
): Features {
  const locate = (place?: Place) => (place ? position(place, surface) : null);
  const used = board.lanes.filter((lane) => lane.route);
  const lines = used.map(({ vehicle, tasks }) => ({
    vehicle: vehicle.id,
    colour: vehicle.colour,
    points:
      streets?.get(vehicle.id) ??
      [vehicle.start, ...tasks.map((task) => task.place), vehicle.end]
        .map(locate)
        .filter((point) => point !== null),
  }));
  const pins = [...placePins(board), ...used.flatMap(visitPins), ...leftoverPins(board)].flatMap(
    ({ place, ...pin }) => {
      const at = locate(place);
      return at ? [{ at, ...pin }] : [];
    },
  );
  return { lines, pins };
}

type Unlocated = Omit<Pin, "at"> & { place?: Place };

/** Depots, lockers that no one visits and, before there is a plan, every other place. */
function placePins({ day, plan, tasks }: Board): Unlocated[] {
  const visited = new Set([...tasks.values()].map((task) => task.place));
  return day.places
    .filter((p) => p.kind === "depot" || (!visited.has(p) && (!plan || p.kind === "locker")))
    .map((place) => {
      const shape = place.kind === "client" ? "idle" : place.kind;
      const key = `place:${place.id}`;
      return { place, shape, flags: [], focus: { key }, keys: [key] };
    });
}

function visitPins({ vehicle, tasks }: Lane): Unlocated[] {
  const visits: Task[][] = [];
  for (const task of tasks) {
    const visit = visits.at(-1);
    if (visit && visit[0]!.place === task.place) visit.push(task);
    else visits.push([task]);
  }
  return visits.map((visit) => {
    const first = visit.find((task) => task.number) ?? visit[0]!;
    return {
      place: first.place,
      shape: shapeOf(first),
      colour: vehicle.colour,
      number: first.number,
      flags: flagsOf(visit),
      focus: { vehicle: vehicle.id, key: first.key },
      keys: visit.map((task) => task.key),
    };
  });
}

function shapeOf({ place, collects, number }: Task): Shape {
  if (!number) return "depot";
  return place?.kind === "locker" ? "locker" : collects ? "pickup" : "delivery";
}

function flagsOf(visit: Task[]): Flag[] {
  const tests: Record<Flag, (task: Task) => boolean> = {
    broken: (task) => task.broken.length > 0,
    late: (task) => task.stop.late > 0,
    break: (task) => task.stop.type === "break",
    reload: (task) => task.stop.type === "reload",
  };
  return (Object.keys(tests) as Flag[]).filter((flag) => visit.some(tests[flag]));
}

function leftoverPins({ leftovers }: Board): Unlocated[] {
  return leftovers.map((leftover) => ({
    place: leftover.place,
    shape: isOptional(leftover) ? "idle" : "unassigned",
    flags: [],
    focus: { key: leftover.key },
    keys: [leftover.key],
  }));
}
