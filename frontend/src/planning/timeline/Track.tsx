import { memo } from "react";

import { tinyInkOn } from "../../map/colours";
import { fullness, type Lane, type Task } from "../board";
import type { Deliveries } from "../useDeliveries";

export type Scale = (minute: number) => number;

export const ROW_HEIGHT = 28;
const MIDDLE = 11;
const LOAD_BASE = 27;
const LOAD_HEIGHT = 6;

/** Where a stop's service lies. One that takes no time still gets a sliver to hold it by. */
export function spanOf({ stop }: Task, scale: Scale): { x: number; width: number } {
  const x = scale(stop.start);
  return { x, width: Math.max(2.5, scale(stop.leave) - x - 0.5) };
}

/** One vehicle's day: driving as a line, waiting dotted, stops as blocks, and the load below. */
export const Track = memo(function Track(props: {
  lane: Lane;
  scale: Scale;
  deliveries: Deliveries;
}) {
  const { lane, scale, deliveries } = props;
  const { route, tasks, vehicle } = lane;
  if (!route) return null;
  const stretch = (from: number, to: number) =>
    to > from ? `M${scale(from).toFixed(1)} ${MIDDLE}H${scale(to).toFixed(1)}` : "";
  const leaves = [route.depart, ...tasks.map(({ stop }) => stop.leave)];
  const readies = [...tasks.map(({ stop }) => stop.start - stop.wait), route.end];
  const ends = [route.depart, route.end].map((minute) => `M${scale(minute)} ${MIDDLE - 4}v8`);
  return (
    <g color={vehicle.colour}>
      <path className="load" d={loadOutline(lane, scale)} />
      <path
        className="driving"
        d={[...leaves.map((t, i) => stretch(t, readies[i]!)), ...ends].join("")}
      />
      <path
        className="waiting"
        d={tasks.map(({ stop }, i) => stretch(readies[i]!, stop.start)).join("")}
      />
      {tasks.map((task) => (
        <Block key={task.key} task={task} scale={scale} status={deliveries.get(task.key)?.status} />
      ))}
    </g>
  );
});

function Block({ task, scale, status }: { task: Task; scale: Scale; status?: string }) {
  const { stop, number, collects, lane, place } = task;
  const { x, width } = spanOf(task, scale);
  const kind = !number ? stop.type : collects ? "pickup" : "service";
  const text =
    status === "done" ? "✓" : status ? "✕" : `${number ?? (kind === "break" ? "II" : "+")}`;
  const ink =
    status || kind === "reload"
      ? "#fff"
      : kind === "service"
        ? tinyInkOn(lane.vehicle.colour)
        : "#000";
  return (
    <>
      <rect
        className={`block ${kind} ${status ?? ""} ${task.broken.length ? "broken" : ""}`}
        data-stop={task.index}
        x={x}
        y={MIDDLE - 7}
        width={width}
        height={14}
        rx={place?.kind === "locker" ? 0 : Math.min(3, width / 3)}
      />
      {stop.late > 0 && <rect className="late" x={x} y={0} width={width + 0.5} height={3} />}
      {width >= 4.5 * text.length + 1 && (
        <text x={x + width / 2} y={MIDDLE + 3} fill={ink}>
          {text}
        </text>
      )}
    </>
  );
}

function loadOutline({ route, tasks, vehicle }: Lane, scale: Scale): string {
  const level = (load?: Record<string, number>) =>
    (LOAD_BASE - LOAD_HEIGHT * Math.min(1, fullness(load, vehicle.capacity) ?? 0)).toFixed(1);
  const steps = tasks.map(({ stop }) => `H${scale(stop.leave).toFixed(1)}V${level(stop.load)}`);
  const start = `M${scale(route!.depart)} ${LOAD_BASE}V${level(route!.load)}`;
  return `${start}${steps.join("")}H${scale(route!.end)}V${LOAD_BASE}z`;
}
