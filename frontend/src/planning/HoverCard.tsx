import { formatClock, formatDuration, formatLoad, formatWindow, plural } from "../format";
import { useStore } from "../ui/store";
import { type Lane, type Leftover, peakLoad, type Task } from "./board";
import { useWorkspace } from "./context";
import { dragging } from "./editing/drag";
import { cardAt, hovered } from "./focus";
import { Floating, Swatch, TaskFlags } from "./parts";
import { taskAction, taskTitle } from "./words";

/** The details of whatever the pointer is over, on the map or the timeline. */
export function HoverCard() {
  const { board } = useWorkspace();
  const at = useStore(cardAt, (point) => point);
  const { vehicle, key = "" } = useStore(hovered, (focus) => focus);
  const busy = useStore(dragging, Boolean);
  if (!at || busy) return null;
  const task = board.tasks.get(key);
  const lane = board.lanes.find((candidate) => candidate.vehicle.id === vehicle);
  const leftover = board.leftovers.find((candidate) => candidate.key === key);
  const place = key.startsWith("place:") && board.day.placeById.get(key.slice("place:".length));
  const content =
    (task && <TaskDetails task={task} />) ||
    (lane?.route && <RouteDetails lane={lane} />) ||
    (leftover && <LeftoverDetails leftover={leftover} />) ||
    (place && (
      <>
        <strong>{place.label}</strong>
        <span className="muted">{place.address ?? (place.kind !== "client" && place.kind)}</span>
      </>
    ));
  return content && <Floating at={at}>{content}</Floating>;
}

function TaskDetails({ task }: { task: Task }) {
  const { stop, lane, windows, order } = task;
  const others = lane.tasks.filter((other) => other.number && other.place === task.place).length;
  const aboard = formatLoad(stop.load ?? {});
  return (
    <>
      <strong>{taskTitle(task)}</strong>
      <span className="row muted">
        <Swatch colour={lane.vehicle.colour} />
        {lane.vehicle.label}
        {task.number && `, stop ${task.number}`}
        {task.number && others > 1 && ` (one of ${others} here)`}
      </span>
      {task.number && task.place?.address && <span className="muted">{task.place.address}</span>}
      <span>{taskAction(task)}</span>
      <span>
        {formatWindow([stop.start, stop.leave])}
        {stop.wait >= 1 && `, after waiting ${formatDuration(stop.wait)}`}
      </span>
      {windows.length > 0 && <span>Window {windows.map(formatWindow).join(", ")}</span>}
      {stop.type === "delivery" && order?.due != null && <span>Due {formatClock(order.due)}</span>}
      {aboard && <span>Leaves with {aboard}</span>}
      <TaskFlags task={task} />
    </>
  );
}

function RouteDetails({ lane: { vehicle, route, tasks } }: { lane: Lane }) {
  const { depart, end, duration, driving, waiting, violations = [] } = route!;
  const peak = formatLoad(peakLoad(route!));
  return (
    <>
      <strong className="row">
        <Swatch colour={vehicle.colour} />
        {vehicle.label}
      </strong>
      <span>
        {plural(tasks.filter((task) => task.number).length, "stop")}, {formatWindow([depart, end])}
      </span>
      <span>
        {formatDuration(duration)}: {formatDuration(driving)} driving, {formatDuration(waiting)}{" "}
        waiting
      </span>
      {peak && <span>Carries up to {peak}</span>}
      {violations.length > 0 && (
        <span className="broken-rule">{plural(violations.length, "broken rule")}</span>
      )}
    </>
  );
}

function LeftoverDetails({ leftover }: { leftover: Leftover }) {
  return (
    <>
      <strong>{leftover.place?.label}</strong>
      <span>{leftover.label} is unassigned.</span>
      <span className="muted">{leftover.reason}</span>
    </>
  );
}
