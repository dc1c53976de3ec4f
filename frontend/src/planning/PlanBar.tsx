import { Redo2, TriangleAlert, Undo2 } from "lucide-react";

import { useMayChange } from "../accounts/identity";
import { PlanActions } from "../dispatch/PlanActions";
import { formatNumber, plural } from "../format";
import { Badge, Button, IconButton } from "../ui";
import type { Board, Plan, Route } from "./board";
import { useWorkspace } from "./context";
import { useWarmEditor } from "./editing/useWarmEditor";
import { formatValue, objective } from "./objectives";
import { namePicks } from "./picks";
import { type Front, isActive } from "./queries";
import type { Shown } from "./useShown";

/** The plan on screen: its name, its totals, and what can be done with it. */
export function PlanBar({ shown }: { shown: Shown }) {
  const { board, editor } = useWorkspace();
  const { plan } = board;
  const mayChange = useMayChange();
  useWarmEditor(board, mayChange && !isActive(shown.run));
  return (
    <section className="plan-bar" aria-label="This plan" data-plan={plan?.id}>
      <h2 className="plan-name truncate">{plan ? planName(plan, shown.front) : "No plan yet"}</h2>
      <dl className="plan-figures">
        {(plan ? planFigures(plan) : dayFigures(board)).map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {plan && (
        <>
          <BrokenRules />
          {shown.run?.out_of_date && <Badge tone="warning">Out of date</Badge>}
          {mayChange && (
            <div className="plan-history">
              <IconButton icon={Undo2} label="Undo" disabled={!editor.undo} onClick={editor.undo} />
              <IconButton icon={Redo2} label="Redo" disabled={!editor.redo} onClick={editor.redo} />
            </div>
          )}
          <PlanActions dayId={plan.day_id} planId={plan.id} onOpen={shown.show} />
        </>
      )}
    </section>
  );
}

/** Counts the broken rules; each click goes to the next route that has one. */
function BrokenRules() {
  const { board, selected, select } = useWorkspace();
  const lanes = board.lanes.filter((lane) => lane.route?.violations?.length);
  const count = lanes.reduce((sum, lane) => sum + lane.route!.violations!.length, 0);
  const next = lanes[(lanes.indexOf(selected.lane!) + 1) % lanes.length];
  if (!next) return null;
  const key = next.tasks.find((task) => task.broken.length > 0)?.key;
  return (
    <Button
      compact
      variant="danger"
      icon={TriangleAlert}
      onClick={() => select({ vehicle: next.vehicle.id, key })}
    >
      {plural(count, "broken rule")}
    </Button>
  );
}

function planName(plan: Plan, front: Front | undefined): string {
  if (plan.edited_from) return "Edited plan";
  const pick = front && namePicks(front).find(({ id }) => id === plan.id);
  const index = front?.plans.findIndex(({ id }) => id === plan.id) ?? -1;
  return (
    pick?.names[0] ?? (index < 0 ? "Earlier plan" : `Plan ${index + 1} of ${front!.plans.length}`)
  );
}

/** The plan's objectives first, then the totals that a dispatcher asks for whatever they are. */
function planFigures({ routes, values }: Plan): [string, string][] {
  const total = (value: (route: Route) => number) => routes.reduce((sum, r) => sum + value(r), 0);
  const late = total((route) => route.stops.filter((stop) => stop.late > 0).length);
  const distance = total((route) => route.distance);
  const totals = {
    vehicles: routes.length,
    total_time: total((route) => route.duration),
    longest_route: Math.max(0, ...routes.map((route) => route.duration)),
    ...(distance > 0 && { distance }),
  };
  const figures = Object.entries({ ...values, ...totals }).map(
    ([name, value]): [string, string] => [objective(name).label, formatValue(name, value)],
  );
  return late > 0 ? [...figures, ["Late stops", formatNumber(late)]] : figures;
}

function dayFigures({ day }: Board): [string, string][] {
  const stockOnly = day.orders.size === 0 && day.stock.size > 0;
  return [
    stockOnly
      ? ["Stock places", formatNumber(day.stock.size)]
      : ["Orders", formatNumber(day.orders.size)],
    ["Vehicles", formatNumber(day.fleet.length)],
    ["Depots", formatNumber(day.places.filter((place) => place.kind === "depot").length)],
  ];
}
