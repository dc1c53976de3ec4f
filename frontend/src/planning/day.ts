/** The part of a day file that the planning screen shows, indexed for look-up. */
import { routeColour } from "../map/colours";
import type { Located } from "../map/coordinates";

export type Window = [start: number, end: number];
export type Amounts = Record<string, number>;

interface PlaceRecord extends Located {
  id: string;
  name?: string;
  address?: string;
  windows?: Window[];
}

interface VehicleRecord {
  id: string;
  name?: string;
  count?: number;
  start: string | null;
  end?: string | null;
  capacity?: number | Amounts;
}

export interface Order {
  id: string;
  name?: string;
  from?: string;
  to?: string | string[];
  size?: number | Amounts;
  windows?: Window[];
  pickup_windows?: Window[];
  due?: number;
  optional?: boolean;
  vehicle?: string;
  notes?: string;
}

export interface DayFile {
  depots?: PlaceRecord[];
  clients?: PlaceRecord[];
  lockers?: PlaceRecord[];
  vehicles?: VehicleRecord[];
  orders?: Order[];
  stock?: { place: string; supply?: number; demand?: number; windows?: Window[] }[];
  travel?: { source?: string };
}

export interface Place extends PlaceRecord {
  kind: "depot" | "client" | "locker";
  label: string;
}

export interface Vehicle {
  id: string;
  label: string;
  colour: string;
  start?: Place;
  end?: Place;
  capacity: Amounts;
}

export type Day = ReturnType<typeof indexDay>;

export function indexDay(file: DayFile) {
  const places = (["depot", "client", "locker"] as const).flatMap((kind) =>
    (file[`${kind}s`] ?? []).map((record): Place => ({ ...record, kind, label: labelOf(record) })),
  );
  const placeById = new Map(places.map((place) => [place.id, place]));
  const depot = (id: string | null) => (id === null ? undefined : placeById.get(id));
  const fleet = (file.vehicles ?? []).flatMap(singles).map((record, index): Vehicle => ({
    id: record.id,
    label: labelOf(record),
    colour: routeColour(index),
    start: depot(record.start),
    end: depot(record.end === undefined ? record.start : record.end),
    capacity: amounts(record.capacity),
  }));
  return {
    places,
    placeById,
    fleet,
    orders: new Map((file.orders ?? []).map((order) => [order.id, order])),
    stock: new Map((file.stock ?? []).map((entry) => [entry.place, entry])),
    travelSource: file.travel?.source ?? "estimate",
  };
}

export function amounts(value: number | Amounts | undefined): Amounts {
  return typeof value === "number" ? { units: value } : (value ?? {});
}

function labelOf(record: { id: string; name?: string }): string {
  return record.name || record.id;
}

function singles(record: VehicleRecord): VehicleRecord[] {
  if (!record.count) return [record];
  return Array.from({ length: record.count }, (_, index) => ({
    ...record,
    id: `${record.id}-${index + 1}`,
    name: record.name && `${record.name} ${index + 1}`,
  }));
}
