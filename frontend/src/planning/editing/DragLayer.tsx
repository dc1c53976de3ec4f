import "./editing.css";

import { useQuery } from "@tanstack/react-query";
import { PackageX } from "lucide-react";
import { useEffect, useState } from "react";

import { api, unwrap } from "../../api/client";
import { useStore } from "../../ui/store";
import { partnerOf, type Plan } from "../board";
import { useWorkspace } from "../context";
import { Floating } from "../parts";
import { taskTitle } from "../words";
import { dragging, dropTarget } from "./drag";
import { type Edit, editFor, isTask, type Spot } from "./moves";
import { judge } from "./useEditor";

/** While a stop is dragged: what it is, where it would land and at what price. */
export function DragLayer() {
  const { board } = useWorkspace();
  const drag = useStore(dragging, (value) => value);
  if (!drag || !board.plan) return null;
  const { item, spot } = drag;
  const edit = spot && editFor(item, spot);
  return (
    <div className="drag-layer">
      {isTask(item) && (
        <div
          className={`drag-bin row ${spot?.lane === null ? "drop-here" : ""}`}
          ref={dropTarget(() => ({ lane: null }))}
        >
          <PackageX /> Drop here to take it off its route
        </div>
      )}
      <Floating at={drag}>
        <strong>{isTask(item) ? taskTitle(item) : item.label}</strong>
        {isTask(item) && partnerOf(board, item) && <span>Its other end comes along.</span>}
        <span className="muted">{spot ? describeSpot(spot) : "Drop it on a route."}</span>
        {edit && <Price key={JSON.stringify(edit)} plan={board.plan} edit={edit} />}
      </Floating>
    </div>
  );
}

function describeSpot({ lane, gap }: Spot): string {
  if (!lane) return "To the unassigned";
  if (gap === undefined || !lane.route) return `To ${lane.vehicle.label}, where it fits best`;
  const before = lane.tasks[gap - 1];
  return `To ${lane.vehicle.label}, ${before ? `after ${taskTitle(before)}` : "first"}`;
}

/** Asks the evaluator once the pointer has rested on a spot. */
function Price({ plan, edit }: { plan: Plan; edit: Edit }) {
  const [rested, setRested] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setRested(true), 150);
    return () => clearTimeout(timer);
  }, []);
  const params = { path: { plan_id: plan.id } };
  const { data } = useQuery({
    queryKey: ["price", plan.id, edit],
    queryFn: async () =>
      judge(
        await unwrap(api.POST("/api/v1/plans/{plan_id}/evaluate", { params, body: edit })),
        plan,
      ),
    enabled: rested,
    staleTime: Infinity,
  });
  return <span className={data?.harmful ? "broken-rule" : undefined}>{data?.words ?? "…"}</span>;
}
