import {
  ArrowDown,
  ArrowUp,
  Coffee,
  Lock,
  LockOpen,
  MoveRight,
  PackagePlus,
  PackageX,
  Snowflake,
} from "lucide-react";
import { type KeyboardEvent, useState } from "react";

import { ForDispatchers } from "../../accounts/ForDispatchers";
import { formatClock, formatWindow } from "../../format";
import { inkOn } from "../../map/colours";
import { Button, EmptyState, IconButton } from "../../ui";
import type { Lane, Task } from "../board";
import { useWorkspace } from "../context";
import { dropTarget, useDropGap } from "../editing/drag";
import { MoveDialog } from "../editing/MoveDialog";
import { editFor, nudged, type Spot } from "../editing/moves";
import { Swatch, TaskFlags } from "../parts";
import { taskAction, taskTitle } from "../words";
import { MovableList } from "./MovableList";

/** One vehicle's stops, and everything that can be done to them. */
export function Stops() {
  const { board, selected } = useWorkspace();
  const lane = selected.lane ?? board.lanes[0];
  const task = board.tasks.get(selected.key ?? "");
  const [moving, setMoving] = useState<Task>();
  const actions = useActions(setMoving);
  const dropGap = useDropGap(lane ?? null);
  if (!lane) return <EmptyState title="This day has no vehicles" />;

  function onKeyDown(event: KeyboardEvent, item: Task) {
    const keys = event.altKey
      ? { ArrowUp: actions.earlier, ArrowDown: actions.later }
      : { Enter: actions.move, Delete: actions.remove, Backspace: actions.remove };
    const action = (keys as Partial<Record<string, (task: Task) => void>>)[event.key];
    if (!action) return;
    event.preventDefault();
    action(item);
  }

  return (
    <>
      <RouteHeader lane={lane} />
      {lane.route ? (
        <MovableList
          label={`Stops of ${lane.vehicle.label}`}
          items={lane.tasks}
          vehicle={lane.vehicle.id}
          spotAt={(gap) => ({ lane, gap })}
          dropGap={dropGap}
          onKeyDown={onKeyDown}
        >
          {(item) => <StopRow task={item} />}
        </MovableList>
      ) : (
        <div className="panel" ref={dropTarget(() => ({ lane }))}>
          <EmptyState title="Not used in this plan">
            <ForDispatchers>Drag a stop here to send it out.</ForDispatchers>
          </EmptyState>
        </div>
      )}
      <ForDispatchers>
        {task ? (
          <StopActions task={task} actions={actions} />
        ) : (
          <p className="panel-bar row muted small">
            Drag a stop to move it, or select it for more.
          </p>
        )}
      </ForDispatchers>
      {moving && <MoveDialog item={moving} onClose={() => setMoving(undefined)} />}
    </>
  );
}

function useActions(move: (task: Task) => void) {
  const { editor } = useWorkspace();
  const put = (task: Task, spot: Spot | null) => editor.apply(spot && editFor(task, spot));
  return {
    move,
    earlier: (task: Task) => put(task, nudged(task, -1)),
    later: (task: Task) => put(task, nudged(task, 1)),
    remove: (task: Task) => put(task, { lane: null }),
  };
}

function RouteHeader({ lane: { vehicle, route } }: { lane: Lane }) {
  const { board, select, locks } = useWorkspace();
  const frozen = locks.frozen.includes(vehicle.id);
  return (
    <div className="route-header">
      <div className="row">
        <Swatch colour={vehicle.colour} />
        <select
          className="input grow"
          aria-label="Vehicle"
          value={vehicle.id}
          onChange={(event) => select({ vehicle: event.target.value })}
        >
          {board.lanes.map(({ vehicle: { id, label } }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
        {route && <span className="numeric small">{formatWindow([route.depart, route.end])}</span>}
        <ForDispatchers>
          <Button
            compact
            icon={Snowflake}
            title="Planning again leaves a frozen route as it is"
            disabled={!route && !frozen}
            onClick={() => locks.freeze(vehicle.id, frozen ? null : board.plan!.id)}
          >
            {frozen ? "Unfreeze" : "Freeze"}
          </Button>
        </ForDispatchers>
      </div>
      {route?.violations
        ?.filter((violation) => violation.stop == null)
        .map(({ message }) => (
          <p key={message} className="broken-rule">
            {message}
          </p>
        ))}
    </div>
  );
}

function StopRow({ task }: { task: Task }) {
  const { stop, number, collects, windows, place, lane } = task;
  const { colour } = lane.vehicle;
  const look = collects ? { borderColor: colour } : { background: colour, color: inkOn(colour) };
  const Icon = stop.type === "break" ? Coffee : PackagePlus;
  return (
    <>
      <span className={`stop-number ${place?.kind}`} style={number ? look : undefined}>
        {number ?? <Icon />}
      </span>
      <span className="movable-text">
        <strong className="truncate">{taskTitle(task)}</strong>
        <span className="muted small truncate">
          {taskAction(task) || `Until ${formatClock(stop.leave)}`}
        </span>
        <TaskFlags task={task} />
      </span>
      <span className="stop-times numeric">
        {formatClock(stop.start)}
        <span className="muted small">
          {windows.length > 0 &&
            formatWindow(windows.find(([, end]) => end >= stop.start) ?? windows.at(-1)!)}
        </span>
      </span>
    </>
  );
}

function StopActions({ task, actions }: { task: Task; actions: ReturnType<typeof useActions> }) {
  const { locks } = useWorkspace();
  const { order, lane } = task;
  const locked = order && locks.orders.has(order.id);
  return (
    <div className="panel-bar row" role="group" aria-label="Selected stop">
      <IconButton
        compact
        icon={ArrowUp}
        label="Earlier (Alt+Up)"
        disabled={!nudged(task, -1)}
        onClick={() => actions.earlier(task)}
      />
      <IconButton
        compact
        icon={ArrowDown}
        label="Later (Alt+Down)"
        disabled={!nudged(task, 1)}
        onClick={() => actions.later(task)}
      />
      <Button compact icon={MoveRight} title="Enter" onClick={() => actions.move(task)}>
        {order ? "Best places" : "Move"}
      </Button>
      <Button compact icon={PackageX} title="Delete" onClick={() => actions.remove(task)}>
        {order ? "Unassign" : "Remove"}
      </Button>
      {order && (
        <Button
          compact
          icon={locked ? LockOpen : Lock}
          title="Planning again keeps a locked order on this vehicle"
          onClick={() => locks.lock(order.id, locked ? null : lane.vehicle.id)}
        >
          {locked ? "Unlock" : "Lock"}
        </Button>
      )}
    </div>
  );
}
