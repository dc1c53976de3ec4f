/** What the pointer is over. Map, timeline and lists all set it, and all show it. */
import { createStore, useStore } from "../ui/store";

/** A route, one of its stops, or an unassigned order (`key` without `vehicle`). */
export interface Focus {
  vehicle?: string;
  key?: string;
}

export const hovered = createStore<Focus>({});

/** Where to show the card about the hovered thing, if anywhere. */
export const cardAt = createStore<{ x: number; y: number } | null>(null);

export function hover(focus: Focus, pointer?: { clientX: number; clientY: number }): void {
  const current = hovered.get();
  if (current.vehicle !== focus.vehicle || current.key !== focus.key) hovered.set(focus);
  cardAt.set(pointer ? { x: pointer.clientX, y: pointer.clientY } : null);
}

export function unhover(): void {
  hover({});
}

export function useIsHovered(part: keyof Focus, value: string): boolean {
  return useStore(hovered, (focus) => focus[part] === value);
}
