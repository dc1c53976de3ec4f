/**
 * Dragging with pointer events. The browser's own drag and drop is of no use here: it cannot start
 * from SVG, and it ends when a virtualised row scrolls out of the document.
 */
import { createStore, useStore } from "../../ui/store";
import type { Lane } from "../board";
import { type Edit, editFor, type Movable, type Spot } from "./moves";

export interface Drag {
  item: Movable;
  x: number;
  y: number;
  /** Where it would land, if that makes an edit. */
  spot?: Spot;
}

type Locate = (x: number, y: number) => Spot;

const THRESHOLD = 5;
const SCROLL_EDGE = 22;
const targets = new WeakMap<Element, Locate>();

export const dragging = createStore<Drag | null>(null);

/** A `ref` that makes its element take drops; `locate` says where in it the pointer is. */
export function dropTarget(locate: Locate) {
  return (element: Element | null) => void (element && targets.set(element, locate));
}

/** The gap of this lane that the dragged stop would land in: -1 for anywhere, null for elsewhere. */
export function useDropGap(lane: Lane | null): number | null {
  return useStore(dragging, (drag) => (drag?.spot?.lane === lane ? (drag.spot.gap ?? -1) : null));
}

/** Call on `pointerdown`. A press that does not move stays a click; Escape abandons the drag. */
export function beginDrag(start: React.PointerEvent, item: Movable, onDrop: (edit: Edit) => void) {
  if (start.button !== 0) return;
  const listening = new AbortController();
  const { signal } = listening;
  const scroller = window.setInterval(() => {
    const drag = dragging.get();
    if (drag && scrollNearEdge(drag)) moveTo(drag.x, drag.y);
  }, 30);

  function moveTo(x: number, y: number) {
    const spot = spotAt(x, y);
    dragging.set({ item, x, y, spot: spot && editFor(item, spot) ? spot : undefined });
  }
  function onMove({ clientX: x, clientY: y }: PointerEvent) {
    if (dragging.get() || Math.hypot(x - start.clientX, y - start.clientY) > THRESHOLD)
      moveTo(x, y);
  }
  function finish(dropped: boolean) {
    const spot = dragging.get()?.spot;
    listening.abort();
    window.clearInterval(scroller);
    dragging.set(null);
    if (dropped && spot) onDrop(editFor(item, spot)!);
  }
  window.addEventListener("pointermove", onMove, { signal });
  window.addEventListener("pointerup", () => finish(true), { signal });
  window.addEventListener("pointercancel", () => finish(false), { signal });
  window.addEventListener("keydown", ({ key }) => key === "Escape" && finish(false), { signal });
}

function spotAt(x: number, y: number): Spot | undefined {
  for (let node = document.elementFromPoint(x, y); node; node = node.parentElement) {
    const locate = targets.get(node);
    if (locate) return locate(x, y);
  }
  return undefined;
}

function scrollNearEdge({ x, y }: Drag): boolean {
  const list = document.elementFromPoint(x, y)?.closest("[data-drag-scroll]");
  if (!list) return false;
  const { top, bottom } = list.getBoundingClientRect();
  const direction = Number(y > bottom - SCROLL_EDGE / 2) - Number(y < top + SCROLL_EDGE);
  list.scrollBy(0, 8 * direction);
  return direction !== 0;
}
