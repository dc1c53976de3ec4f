/** Draws lines and pins on a canvas. */
import type { Point } from "leaflet";

import { tinyInkOn } from "../../map/colours";
import type { Scene } from "../../map/useCanvasLayer";
import type { Flag, Line, Pin, Shape } from "./features";

type Context = CanvasRenderingContext2D;
type Look = Pick<Pin, "shape" | "colour" | "number" | "flags">;

const INK = "#17202f";
const GREY = "#8490a4";
const AMBER = "#f5a300";
const RED = "#d92d20";
const FONT = '"Inter Variable", system-ui, sans-serif';
const RADIUS = 7;
const DOT_RADIUS = 3.2;
const SPECK_RADIUS = 1.5;
/** With more pins than this in reach, numbers would only hide the routes. */
const CROWD = 900;
const LAYERS: Partial<Record<Shape, number>> = { idle: -1, depot: 2, unassigned: 3 };

export function paintLine({ context, project }: Scene, line: Line, width: number): void {
  context.beginPath();
  let previous: Point | undefined;
  for (const point of line.points.map(project)) {
    if (previous && Math.abs(point.x - previous.x) + Math.abs(point.y - previous.y) < 1) continue;
    context.lineTo(point.x, point.y);
    previous = point;
  }
  Object.assign(context, { lineJoin: "round", lineCap: "round" });
  if (width > 2) stroke(context, "#fff", width + 2.5);
  stroke(context, line.colour, width);
}

/**
 * Pins get their full size and number where there is room, and shrink to dots elsewhere. Those that
 * need attention always get it.
 */
export function paintPins({ context, project, size }: Scene, pins: Pin[]): void {
  const claim = spaceKeeper(2 * RADIUS + 1);
  const urgent = (pin: Pin) => (LAYERS[pin.shape] ?? 0) > 0 || pin.flags.includes("broken");
  const inReach = pins
    .map((pin) => ({ pin, point: project(pin.at) }))
    .filter(({ point: { x, y } }) => x > 0 && y > 0 && x < size.x && y < size.y);
  const crowded = inReach.length > CROWD;
  const placed = inReach
    .sort((a, b) => Number(urgent(b.pin)) - Number(urgent(a.pin)))
    .map(({ pin, point }) => {
      const full = pin.shape !== "idle" && ((!crowded && claim(point)) || urgent(pin));
      return { pin, point, full, layer: LAYERS[pin.shape] ?? Number(full) };
    });
  for (const { pin, point, full } of placed.sort((a, b) => a.layer - b.layer)) {
    if (full) paintPin(context, point, pin, pin.shape === "pickup" ? RADIUS + 1 : RADIUS);
    else if (crowded) speck(context, point, pin);
    else paintPin(context, point, pin, DOT_RADIUS);
  }
}

export function paintPin(
  context: Context,
  at: { x: number; y: number },
  pin: Look,
  radius: number,
) {
  context.save();
  context.translate(at.x, at.y);
  const full = radius > DOT_RADIUS;
  if (pin.flags.includes("broken")) halo(context, radius + 4, RED);
  else if (pin.flags.includes("late")) halo(context, radius + (full ? 3.5 : 2), AMBER);
  const fill = fillOf(pin);
  outline(context, pin.shape, radius);
  context.lineJoin = "round";
  stroke(context, pin.shape === "unassigned" ? INK : "#fff", full ? 2 : 1.2);
  context.fillStyle = fill;
  context.fill();
  if (pin.shape === "pickup") {
    outline(context, pin.shape, radius - 1);
    stroke(context, pin.colour ?? GREY, 1.6);
  }
  if (full) {
    if (pin.shape === "depot") house(context, radius);
    if (pin.shape === "unassigned") label(context, "!", INK, radius, 1.5);
    if (pin.number)
      label(
        context,
        `${pin.number}`,
        tinyInkOn(fill),
        radius - Number(pin.shape === "pickup"),
        0.5,
      );
    if (pin.flags.includes("break")) tag(context, "break", radius, pin.colour ?? INK);
    if (pin.flags.includes("reload")) tag(context, "reload", radius, pin.colour ?? INK);
  }
  context.restore();
}

function speck(context: Context, { x, y }: Point, pin: Look): void {
  context.fillStyle = pin.flags.includes("late") ? AMBER : (pin.colour ?? GREY);
  context.fillRect(x - SPECK_RADIUS, y - SPECK_RADIUS, 2 * SPECK_RADIUS, 2 * SPECK_RADIUS);
}

/** Gives out room: true for a point at least `gap` from all that it has said yes to. */
function spaceKeeper(gap: number): (point: Point) => boolean {
  const cells = new Map<number, Point[]>();
  const around = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => row * 4096 + column));
  return (point) => {
    const cell = Math.floor(point.y / gap) * 4096 + Math.floor(point.x / gap);
    const crowded = around.some((step) =>
      cells.get(cell + step)?.some((other) => other.distanceTo(point) < gap),
    );
    if (!crowded) cells.set(cell, [...(cells.get(cell) ?? []), point]);
    return !crowded;
  };
}

function fillOf({ shape, colour }: Look): string {
  const fixed: Partial<Record<Shape, string>> = {
    depot: INK,
    unassigned: AMBER,
    pickup: "#ffffff",
  };
  return fixed[shape] ?? colour ?? GREY;
}

function outline(context: Context, shape: Shape, r: number): void {
  context.beginPath();
  if (shape === "depot") context.roundRect(-r * 1.2, -r * 1.2, r * 2.4, r * 2.4, 5);
  else if (shape === "locker") context.roundRect(-r * 0.95, -r * 0.95, r * 1.9, r * 1.9, 1.5);
  else if (shape === "unassigned") polygon(context, r, [0, -1.1, 1.1, 0.85, -1.1, 0.85]);
  else context.arc(0, 0, r, 0, 2 * Math.PI);
}

function polygon(context: Context, scale: number, xy: number[]): void {
  for (let i = 0; i < xy.length; i += 2) context.lineTo(xy[i]! * scale, xy[i + 1]! * scale);
  context.closePath();
}

function house(context: Context, radius: number): void {
  context.beginPath();
  polygon(
    context,
    radius / 10,
    [0, -7, 7, -1, 7, 6, 2.5, 6, 2.5, 1, -2.5, 1, -2.5, 6, -7, 6, -7, -1],
  );
  context.fillStyle = "#fff";
  context.fill();
}

function halo(context: Context, radius: number, colour: string): void {
  outline(context, "delivery", radius);
  context.fillStyle = colour;
  context.fill();
}

/** A small sign at a pin's corner: two bars for a break, a plus for a reload. */
function tag(context: Context, flag: Flag, radius: number, colour: string): void {
  context.save();
  context.translate(radius, flag === "break" ? -radius : radius);
  halo(context, 5.5, "#fff");
  stroke(context, colour, 1);
  context.fillStyle = INK;
  context.fill(
    new Path2D(
      flag === "break"
        ? "M-2.4 -2.6h1.7v5.2h-1.7zM.7 -2.6h1.7v5.2h-1.7z"
        : "M-3 -.8h6v1.6h-6zM-.8 -3h1.6v6h-1.6z",
    ),
  );
  context.restore();
}

function label(context: Context, text: string, colour: string, radius: number, drop: number): void {
  const size = radius * (text.length > 2 ? 1 : 1.25);
  Object.assign(context, { textAlign: "center", textBaseline: "middle", fillStyle: colour });
  context.font = `650 ${size}px ${FONT}`;
  context.fillText(text, 0, drop, radius * 1.8);
}

function stroke(context: Context, colour: string, width: number): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}
