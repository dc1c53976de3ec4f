import { CircleCheck, CircleDashed, MoveRight, TriangleAlert } from "lucide-react";
import { useState } from "react";

import { ForDispatchers } from "../../accounts/ForDispatchers";
import { Badge, Button, EmptyState } from "../../ui";
import { isOptional, type Leftover } from "../board";
import { useWorkspace } from "../context";
import { dropTarget } from "../editing/drag";
import { MoveDialog } from "../editing/MoveDialog";
import { MovableList } from "./MovableList";

/** What the plan leaves out, each with its reason and what would help. */
export function Unassigned() {
  const { board, selected } = useWorkspace();
  const [moving, setMoving] = useState<Leftover>();
  const chosen = board.leftovers.find(({ key }) => key === selected.key);
  if (board.leftovers.length === 0) {
    return (
      <div className="panel" ref={dropTarget(() => ({ lane: null }))}>
        <EmptyState icon={CircleCheck} title="Everything is on a route" />
      </div>
    );
  }
  return (
    <>
      <MovableList
        label="Unassigned orders"
        items={board.leftovers}
        spotAt={() => ({ lane: null })}
        dropGap={null}
        onKeyDown={(event, item) => {
          if (event.key !== "Enter") return;
          event.preventDefault();
          setMoving(item);
        }}
      >
        {(leftover) => <LeftoverRow leftover={leftover} />}
      </MovableList>
      <ForDispatchers>
        <div className="panel-bar row">
          <span className="muted small grow">Drag one onto the timeline to add it.</span>
          <Button compact icon={MoveRight} disabled={!chosen} onClick={() => setMoving(chosen)}>
            Best places
          </Button>
        </div>
      </ForDispatchers>
      {moving && <MoveDialog item={moving} onClose={() => setMoving(undefined)} />}
    </>
  );
}

function LeftoverRow({ leftover }: { leftover: Leftover }) {
  const { label, place, reason, remedy } = leftover;
  const optional = isOptional(leftover);
  return (
    <>
      {optional ? <CircleDashed className="muted" /> : <TriangleAlert className="left-out" />}
      <span className="movable-text">
        <span className="row">
          <strong className="truncate">{label}</strong>
          <span className="muted small truncate grow">{place?.label}</span>
          {optional && <Badge>Optional</Badge>}
        </span>
        <span className="small">{reason}</span>
        {remedy && <span className="muted small">{remedy}</span>}
      </span>
    </>
  );
}
