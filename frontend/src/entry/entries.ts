/** Records of a day file, as the pages that edit them see them. */
import type { Located } from "../map/coordinates";

export const PLACE_KINDS = ["depots", "clients", "lockers"] as const;
export const BOOK_KINDS = [...PLACE_KINDS, "vehicles"] as const;

export type PlaceKind = (typeof PLACE_KINDS)[number];
export type BookKind = (typeof BOOK_KINDS)[number];
export type Section = BookKind | "orders" | "stock";

export interface Entry extends Located {
  id?: string;
  name?: string;
  address?: string;
  [key: string]: unknown;
}

/** What the fields of a record can refer to. */
export type Known = Record<Section, Entry[]>;

export const NOUNS: Record<Section, [one: string, many: string]> = {
  depots: ["depot", "depots"],
  clients: ["client", "clients"],
  lockers: ["locker", "lockers"],
  vehicles: ["vehicle", "vehicles"],
  orders: ["order", "orders"],
  stock: ["stock entry", "stock entries"],
};

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function isPlaceKind(section: Section): section is PlaceKind {
  return (PLACE_KINDS as readonly string[]).includes(section);
}

/** Stock has no id, and goes by its place. */
export function keyOf(entry: Entry): string {
  return String(entry.id ?? entry.place ?? "");
}

export function nameOf(entry: Entry): string {
  return entry.name || keyOf(entry);
}

export function placesOf(known: Known): Entry[] {
  return PLACE_KINDS.flatMap((kind) => known[kind]);
}

export function destinations(order: Entry): string[] {
  return [(order.to ?? []) as string | string[]].flat();
}

/** Where an order or a stock entry is shown on the map. */
export function placeIdOf(record: Entry): string {
  return destinations(record)[0] ?? String(record.from ?? record.place);
}

export function hasPosition(place: Located): boolean {
  return place.lat != null || place.x != null;
}

/** The ids of the single vehicles: van-1, van-2 and so on for one with a count. */
export function singlesOf(vehicle: Entry): string[] {
  const id = keyOf(vehicle);
  if (typeof vehicle.count !== "number") return [id];
  return Array.from({ length: vehicle.count }, (_, index) => `${id}-${index + 1}`);
}

/** `wanted`, or the first of `wanted (2)`, `wanted (3)`… that none of these records has. */
export function freshId(wanted: string, entries: Entry[]): string {
  const taken = new Set(entries.map(keyOf));
  let id = wanted;
  for (let count = 2; taken.has(id); count += 1) id = `${wanted} (${count})`;
  return id;
}
