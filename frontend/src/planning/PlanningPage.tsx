import "./planning.css";

import { useMemo, useState } from "react";

import { errorMessage } from "../api/errors";
import { useDayId } from "../days/queries";
import { Button, EmptyState, Loading } from "../ui";
import type { Board } from "./board";
import { WorkspaceContext } from "./context";
import { DragLayer } from "./editing/DragLayer";
import { useEditor } from "./editing/useEditor";
import { useLocks } from "./editing/useLocks";
import type { Focus } from "./focus";
import { HoverCard } from "./HoverCard";
import { Notices } from "./Notices";
import { type Panel, Panels } from "./panels/Panels";
import { PlanBar } from "./PlanBar";
import { RouteMap } from "./routemap/RouteMap";
import { Planner } from "./run/Planner";
import { Timeline } from "./timeline/Timeline";
import { useDeliveries } from "./useDeliveries";
import { type Shown, useShown } from "./useShown";

export default function PlanningPage() {
  const dayId = useDayId();
  const shown = useShown(dayId);
  if (shown.error) {
    const restart = <Button onClick={() => location.assign(`/days/${dayId}`)}>Open the day</Button>;
    return (
      <EmptyState title="This plan cannot be shown" actions={restart}>
        {errorMessage(shown.error)}
      </EmptyState>
    );
  }
  return shown.board ? <Screen dayId={dayId} shown={shown} board={shown.board} /> : <Loading />;
}

function Screen({ dayId, shown, board }: { dayId: number; shown: Shown; board: Board }) {
  const [panel, setPanel] = useState<Panel>("picks");
  const [focus, setFocus] = useState<Focus>({});
  const editor = useEditor(board, shown.show);
  const locks = useLocks(dayId);
  const deliveries = useDeliveries(dayId);

  const workspace = useMemo(() => {
    // A selected stop stays selected when an edit or another plan gives it to another vehicle.
    const lane =
      board.tasks.get(focus.key ?? "")?.lane ??
      board.lanes.find(({ vehicle }) => vehicle.id === focus.vehicle);
    function select(next: Focus) {
      setFocus(next);
      if (next.vehicle) setPanel("stops");
      else if (next.key) setPanel("unassigned");
    }
    return { board, selected: { lane, key: focus.key }, select, editor, locks, deliveries };
  }, [board, focus, editor, locks, deliveries]);

  return (
    <WorkspaceContext value={workspace}>
      <div className="planning">
        <PlanBar shown={shown} />
        <div className="planning-routes">
          <div className="planning-map">
            <RouteMap />
            <Notices dayId={dayId} run={shown.run} />
          </div>
          <Timeline />
        </div>
        <div className="planning-side">
          <Planner dayId={dayId} shown={shown} />
          <Panels shown={shown} panel={panel} onPanel={setPanel} />
        </div>
      </div>
      <HoverCard />
      <DragLayer />
    </WorkspaceContext>
  );
}
