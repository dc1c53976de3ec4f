import { useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { api, unwrap } from "../../api/client";
import { formatClock } from "../../format";
import { Button, Dialog, Loaded, Notice, SelectField } from "../../ui";
import type { Plan } from "../board";
import { useWorkspace } from "../context";
import { describeChange } from "../objectives";
import { Swatch } from "../parts";
import { taskTitle } from "../words";
import { type Edit, editFor, isTask, type Movable } from "./moves";

/** Moves a stop without dragging: to one of the best places, or to any that the dispatcher names. */
export function MoveDialog({ item, onClose }: { item: Movable; onClose: () => void }) {
  const { board, editor } = useWorkspace();
  const name = item.order
    ? item.order.name || item.order.id
    : isTask(item)
      ? taskTitle(item)
      : item.label;
  function move(edit: Edit | null) {
    editor.apply(edit);
    onClose();
  }
  return (
    <Dialog title={`Move ${name}`} onClose={onClose}>
      {item.order && board.plan && (
        <>
          <h3>Best places for this order</h3>
          <BestPlaces plan={board.plan} order={item.order.id} onMove={move} />
          <h3>Or choose yourself</h3>
        </>
      )}
      <AnyPlace item={item} onMove={move} />
    </Dialog>
  );
}

function BestPlaces(props: { plan: Plan; order: string; onMove: (edit: Edit) => void }) {
  const { plan, order, onMove } = props;
  const { day } = useWorkspace().board;
  const params = { path: { plan_id: plan.id }, query: { order } };
  const places = useQuery({
    queryKey: ["best-places", plan.id, order],
    queryFn: () => unwrap(api.GET("/api/v1/plans/{plan_id}/best-places", { params })),
  });
  return (
    <Loaded query={places}>
      {(found) =>
        found.length === 0 ? (
          <Notice tone="warning">No route can take it without breaking a rule.</Notice>
        ) : (
          <ol className="best-places plain-list">
            {found.map(({ route, change }, rank) => {
              const vehicle = day.fleet.find(({ id }) => id === route.vehicle)!;
              const served = route.stops.filter((stop) => stop.order || stop.type === "stock");
              const index = served.findIndex((stop) => stop.order === order);
              return (
                <li key={rank}>
                  <button
                    type="button"
                    className="choice"
                    onClick={() => onMove({ routes: [route] })}
                  >
                    <strong className="row">
                      <Swatch colour={vehicle.colour} />
                      {vehicle.label}, stop {index + 1} at {formatClock(served[index]!.start)}
                    </strong>
                    <span className="muted sentence">{describeChange(change)}</span>
                  </button>
                </li>
              );
            })}
          </ol>
        )
      }
    </Loaded>
  );
}

function AnyPlace({ item, onMove }: { item: Movable; onMove: (edit: Edit | null) => void }) {
  const { lanes } = useWorkspace().board;
  const [vehicle, setVehicle] = useState((isTask(item) ? item.lane : lanes[0])?.vehicle.id);
  const [gap, setGap] = useState("");
  const lane = lanes.find((candidate) => candidate.vehicle.id === vehicle);
  if (!lane) return null;
  const edit = editFor(item, { lane, gap: gap ? Number(gap) : undefined });
  return (
    <form
      className="any-place"
      onSubmit={(event) => {
        event.preventDefault();
        onMove(edit);
      }}
    >
      <SelectField
        label="Vehicle"
        value={vehicle}
        onChange={({ target }) => {
          setVehicle(target.value);
          setGap("");
        }}
      >
        {lanes.map(({ vehicle: { id, label }, route }) => (
          <option key={id} value={id}>
            {route ? label : `${label} (not used)`}
          </option>
        ))}
      </SelectField>
      <SelectField label="Position" value={gap} onChange={({ target }) => setGap(target.value)}>
        <option value="">Where it fits best</option>
        <option value="0">First</option>
        {lane.tasks.map((task) => (
          <option key={task.key} value={task.index + 1}>
            After {task.number && `${task.number}. `}
            {taskTitle(task)}
          </option>
        ))}
      </SelectField>
      <Button type="submit" variant="primary" disabled={!edit}>
        Move
      </Button>
    </form>
  );
}
