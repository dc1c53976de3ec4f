/** Small pieces that several parts of the planning screen show. */
import { Check, Lock, X } from "lucide-react";
import type { ReactNode } from "react";

import { formatClock, formatDuration } from "../format";
import { Badge } from "../ui";
import type { Task } from "./board";
import { useWorkspace } from "./context";

export function Swatch({ colour }: { colour: string }) {
  return <span className="swatch" style={{ background: colour }} />;
}

/** A card beside the pointer, on whichever side has room. */
export function Floating({ at, children }: { at: { x: number; y: number }; children: ReactNode }) {
  const shift = (flip: boolean) => (flip ? "calc(-100% - 14px)" : "14px");
  const translate = `${shift(at.x > innerWidth - 300)} ${shift(at.y > innerHeight - 260)}`;
  return (
    <div className="floating" role="tooltip" style={{ left: at.x, top: at.y, translate }}>
      {children}
    </div>
  );
}

/** Whatever sets a stop apart: a driver's report, a lock, lateness, broken rules. */
export function TaskFlags({ task }: { task: Task }) {
  const { locks, deliveries } = useWorkspace();
  const report = deliveries.get(task.key);
  const locked = task.order && (locks.orders.get(task.order.id) ?? task.order.vehicle);
  return (
    <>
      <span className="task-flags">
        {report && (
          <Badge tone={report.status === "done" ? "success" : "danger"}>
            {report.status === "done" ? <Check /> : <X />}
            {report.status === "done" ? "Done" : "Failed"} {formatClock(report.minute)}
          </Badge>
        )}
        {locked && (
          <Badge>
            <Lock /> {locked === task.lane.vehicle.id ? "Locked" : `Locked to ${locked}`}
          </Badge>
        )}
        {task.stop.late > 0 && (
          <Badge tone="warning">{formatDuration(Math.max(1, task.stop.late))} late</Badge>
        )}
      </span>
      {report?.note && <span className="muted">Driver: {report.note}</span>}
      {task.broken.map((message) => (
        <span key={message} className="broken-rule">
          {message}
        </span>
      ))}
    </>
  );
}
