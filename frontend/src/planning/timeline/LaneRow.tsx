import { Snowflake, TriangleAlert } from "lucide-react";
import type { MouseEvent } from "react";

import { useMayChange } from "../../accounts/identity";
import { formatDuration, formatLoad, formatNumber } from "../../format";
import { useStore } from "../../ui/store";
import { fullness, type Lane, peakLoad, type Task } from "../board";
import { useWorkspace } from "../context";
import { beginDrag, dropTarget, useDropGap } from "../editing/drag";
import { hover, hovered, unhover, useIsHovered } from "../focus";
import { Swatch } from "../parts";
import { ROW_HEIGHT, type Scale, spanOf, Track } from "./Track";

interface LaneRowProps {
  lane: Lane;
  top: number;
  width: number;
  scale: Scale;
  ticks: number[];
}

const GRAB_REACH = 4;

export function LaneRow({ lane, top, width, scale, ticks }: LaneRowProps) {
  const { selected, select, editor, locks, deliveries } = useWorkspace();
  const mayChange = useMayChange();
  const vehicle = lane.vehicle.id;
  const isHovered = useIsHovered("vehicle", vehicle);
  const hoveredKey = useStore(hovered, (focus) => (focus.vehicle === vehicle ? focus.key : null));
  const dropGap = useDropGap(lane);
  const isSelected = selected.lane === lane;
  const marked = lane.tasks.filter(({ key }) => key === hoveredKey || key === selected.key);

  const taskUnder = (event: MouseEvent) =>
    taskAt(lane, scale, event.clientX - event.currentTarget.getBoundingClientRect().left);
  const trackRef = (svg: SVGSVGElement | null) =>
    dropTarget((x) => ({ lane, gap: gapAt(lane, scale, x - svg!.getBoundingClientRect().left) }))(
      svg,
    );

  return (
    <div
      ref={dropTarget(() => ({ lane }))}
      className={`timeline-row ${isHovered || dropGap !== null ? "hovered" : ""}`}
      data-vehicle={vehicle}
      style={{ top }}
      onPointerLeave={unhover}
    >
      <button
        type="button"
        className="timeline-name"
        aria-pressed={isSelected}
        onPointerEnter={() => hover({ vehicle })}
        onClick={() => select(isSelected ? {} : { vehicle })}
      >
        <Swatch colour={lane.route ? lane.vehicle.colour : "var(--line-strong)"} />
        <span className="truncate">{lane.vehicle.label}</span>
        {locks.frozen.includes(vehicle) && <Snowflake role="img" aria-label="Frozen" />}
        {Boolean(lane.route?.violations?.length) && (
          <TriangleAlert className="broken-rule" role="img" aria-label="Breaks a rule" />
        )}
      </button>
      <svg
        ref={trackRef}
        className={hoveredKey && mayChange ? "track grabbable" : "track"}
        width={width}
        height={ROW_HEIGHT}
        aria-hidden
        onPointerMove={(event) => hover({ vehicle, key: taskUnder(event)?.key }, event)}
        onPointerDown={(event) => {
          const task = taskUnder(event);
          if (task && mayChange) beginDrag(event, task, editor.apply);
        }}
        onClick={(event) => select({ vehicle, key: taskUnder(event)?.key })}
      >
        <path
          className="hours"
          d={ticks.map((tick) => `M${scale(tick)} 0v${ROW_HEIGHT}`).join("")}
        />
        <Track lane={lane} scale={scale} deliveries={deliveries} />
        {marked.map((task) => {
          const { x, width: span } = spanOf(task, scale);
          return (
            <rect
              key={task.key}
              className="marked"
              x={x - 1.5}
              y={1.5}
              width={span + 3}
              height={19}
              rx={3}
            />
          );
        })}
        {dropGap !== null && dropGap >= 0 && lane.route && (
          <path className="drop-mark" d={`M${gapX(lane, scale, dropGap)} 0v${ROW_HEIGHT}`} />
        )}
      </svg>
      <Figures lane={lane} />
    </div>
  );
}

function Figures({ lane: { route, tasks, vehicle } }: { lane: Lane }) {
  const { board, deliveries } = useWorkspace();
  if (!route)
    return <span className="timeline-figures idle muted">{board.plan && "Not used"}</span>;
  const served = tasks.filter((task) => task.number);
  const reported = served.filter((task) => deliveries.has(task.key)).length;
  const peak = peakLoad(route);
  const share = fullness(peak, vehicle.capacity);
  return (
    <span className="timeline-figures">
      <span>{reported > 0 ? `${reported}/${served.length}` : served.length}</span>
      <span>{formatDuration(route.duration)}</span>
      <span className={share && share > 1.000001 ? "broken-rule" : ""} title={formatLoad(peak)}>
        {share === undefined ? "–" : `${formatNumber(100 * share)}%`}
      </span>
    </span>
  );
}

function taskAt(lane: Lane, scale: Scale, pixel: number): Task | undefined {
  let [nearest, reach]: [Task | undefined, number] = [undefined, GRAB_REACH];
  for (const task of lane.tasks) {
    const { x, width } = spanOf(task, scale);
    const distance = Math.abs(pixel - x - width / 2) - width / 2;
    if (distance <= reach) [nearest, reach] = [task, distance];
  }
  return nearest;
}

function gapAt(lane: Lane, scale: Scale, pixel: number): number {
  return lane.tasks.filter(({ stop }) => scale((stop.start + stop.leave) / 2) < pixel).length;
}

function gapX({ route, tasks }: Lane, scale: Scale, gap: number): number {
  const after = tasks[gap - 1]?.stop.leave ?? route!.depart;
  return scale((after + (tasks[gap]?.stop.start ?? route!.end)) / 2);
}
