import "./timeline.css";

import { useVirtualizer } from "@tanstack/react-virtual";
import { scaleLinear } from "d3-scale";
import { ChevronsDown, ChevronsUp, ZoomIn, ZoomOut } from "lucide-react";
import { useEffect, useMemo, useRef, useState } from "react";

import { formatClock } from "../../format";
import { IconButton } from "../../ui";
import { useSize } from "../../ui/useSize";
import type { Board } from "../board";
import { minuteStep, multiples } from "../chart/axes";
import { useWorkspace } from "../context";
import { LaneRow } from "./LaneRow";
import { ROW_HEIGHT } from "./Track";

/** The widths of the columns left and right of the tracks, as in timeline.css. */
const SIDE_COLUMNS = 132 + 196;
const HEADER_HEIGHT = 28;
const MAX_ZOOM = 32;

/** A row a vehicle. Only the rows in view are rendered. */
export function Timeline() {
  const { board, selected } = useWorkspace();
  const scroller = useRef<HTMLDivElement>(null);
  const [zoom, setZoom] = useState(1);
  const [tall, setTall] = useState(false);
  const width = Math.max(100, useSize(scroller).width - SIDE_COLUMNS) * zoom;
  const [from, to] = hoursOf(board);
  const scale = useMemo(() => scaleLinear([from, to], [16, width - 24]), [from, to, width]);
  const ticks = useMemo(
    () => multiples(minuteStep(to - from, width / (to > 1440 ? 70 : 46)), from, to),
    [from, to, width],
  );

  const rows = useVirtualizer({
    count: board.lanes.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: HEADER_HEIGHT,
    scrollPaddingStart: HEADER_HEIGHT,
    overscan: 2,
  });
  const selectedRow = selected.lane ? board.lanes.indexOf(selected.lane) : -1;
  useEffect(() => void (selectedRow >= 0 && rows.scrollToIndex(selectedRow)), [rows, selectedRow]);

  return (
    <section className={`timeline ${tall ? "tall" : ""}`} aria-label="Timeline">
      <div ref={scroller} className="timeline-scroller" data-drag-scroll>
        <div style={{ height: rows.getTotalSize(), width: width + SIDE_COLUMNS }}>
          <div className="timeline-row timeline-header">
            <span className="timeline-name">Vehicle</span>
            <svg width={width} height={HEADER_HEIGHT} aria-hidden>
              {board.plan &&
                ticks.map((tick) => (
                  <text key={tick} x={scale(tick)} y={18}>
                    {formatClock(tick)}
                  </text>
                ))}
            </svg>
            <span className="timeline-figures">
              <span>Stops</span>
              <span>Hours</span>
              <span>Load</span>
            </span>
          </div>
          {rows.getVirtualItems().map(({ index, start }) => {
            const lane = board.lanes[index]!;
            return <LaneRow key={lane.vehicle.id} top={start} {...{ lane, scale, ticks, width }} />;
          })}
        </div>
      </div>
      <div className="timeline-footer row">
        <Key board={board} />
        <IconButton
          compact
          icon={ZoomOut}
          label="Show more hours"
          disabled={zoom === 1}
          onClick={() => setZoom(zoom / 2)}
        />
        <IconButton
          compact
          icon={ZoomIn}
          label="Show fewer hours"
          disabled={zoom === MAX_ZOOM}
          onClick={() => setZoom(zoom * 2)}
        />
        <IconButton
          compact
          icon={tall ? ChevronsDown : ChevronsUp}
          label={tall ? "Show fewer vehicles" : "Show more vehicles"}
          onClick={() => setTall(!tall)}
        />
      </div>
    </section>
  );
}

/** From the whole hour before the first departure to the one after the last return. */
function hoursOf({ plan }: Board): [number, number] {
  if (!plan?.routes.length) return [8 * 60, 18 * 60];
  const first = Math.floor(Math.min(...plan.routes.map((route) => route.depart)) / 60);
  const last = Math.ceil(Math.max(...plan.routes.map((route) => route.end)) / 60);
  return [first * 60, Math.max(last, first + 1) * 60];
}

function Key({ board }: { board: Board }) {
  const entries = useMemo(() => {
    const tasks = [...board.tasks.values()];
    return Object.entries({
      driving: true,
      service: true,
      pickup: tasks.some((task) => task.collects),
      waiting: true,
      break: tasks.some((task) => task.stop.type === "break"),
      reload: tasks.some((task) => task.stop.type === "reload"),
      late: tasks.some((task) => task.stop.late > 0),
      load: board.day.fleet.some((vehicle) => Object.keys(vehicle.capacity).length > 0),
    }).filter(([, present]) => present);
  }, [board]);
  if (!board.plan) return <span className="grow">Routes appear here once the day is planned.</span>;
  return (
    <span className="timeline-key grow">
      {entries.map(([kind]) => (
        <span key={kind} className={kind}>
          {kind}
        </span>
      ))}
    </span>
  );
}
