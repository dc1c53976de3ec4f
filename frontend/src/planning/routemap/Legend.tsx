import type { Flag, Pin, Shape } from "./features";
import { paintPin } from "./paint";

const SHAPES: Partial<Record<Shape, string>> = {
  depot: "Depot",
  delivery: "Delivery",
  pickup: "Pickup",
  locker: "Locker",
  unassigned: "Unassigned",
};
const FLAGS: Record<Flag, string> = {
  break: "Break",
  reload: "Reload",
  late: "Late",
  broken: "Broken rule",
};
const SIZE = 22;

/** Explains the marks that are on the map now. */
export function Legend({ pins }: { pins: Pin[] }) {
  const present = new Set<string>(pins.flatMap((pin) => [pin.shape, ...pin.flags]));
  const entries = Object.entries({ ...SHAPES, ...FLAGS }).filter(([key]) => present.has(key));
  if (entries.length === 0) return null;
  return (
    <ul className="map-legend map-overlay plain-list" aria-label="Map key">
      {entries.map(([key, label]) => (
        <li key={key}>
          <canvas width={2 * SIZE} height={2 * SIZE} ref={(canvas) => paintSample(canvas, key)} />
          {label}
        </li>
      ))}
    </ul>
  );
}

function paintSample(canvas: HTMLCanvasElement | null, key: string): void {
  const context = canvas?.getContext("2d");
  if (!context) return;
  const flags = key in FLAGS ? [key as Flag] : [];
  const shape = key in SHAPES ? (key as Shape) : key === "reload" ? "depot" : "delivery";
  context.reset();
  context.scale(2, 2);
  paintPin(context, { x: SIZE / 2, y: SIZE / 2 }, { shape, flags, colour: "#5d687c" }, 5.5);
}
