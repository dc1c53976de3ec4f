import { useQueries } from "@tanstack/react-query";
import { Star } from "lucide-react";

import { describeChange, difference, formatValue, objective, type Values } from "../objectives";
import { namePicks, type Pick, RECOMMENDED } from "../picks";
import { type Front, isActive, planQuery } from "../queries";
import type { Shown } from "../useShown";

/** The named plans, each with its price in words. */
export function Picks({ shown, front }: { shown: Shown; front: Front }) {
  const picks = namePicks(front);
  const valuesOf = useTellingValues(picks, front, !isActive(shown.run));
  return (
    <ul className="picks plain-list">
      {picks.map((pick) => (
        <li key={pick.id}>
          <button
            type="button"
            className="choice"
            aria-pressed={pick.id === shown.planId}
            onClick={() => shown.show(front.run_id, pick.id)}
          >
            <span className="pick-title">
              <strong className="row">
                {pick.names[0] === RECOMMENDED && <Star />}
                {pick.names.join(" · ")}
              </strong>
              <span className="pick-values small">
                {front.objectives.map((name) => (
                  <span key={name} title={objective(name).label}>
                    {formatValue(name, pick.values[name]!)}
                  </span>
                ))}
              </span>
            </span>
            <span className="muted small">
              {pick.against
                ? `Against “${pick.against.names[0]}”: ${describeChange(difference(valuesOf(pick), valuesOf(pick.against)))}.`
                : front.plans.length === 1 && "No other plan found beats it in anything."}
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}

/** A spread is hard to picture, so once a run has ended its price also names the longest day. */
function useTellingValues(picks: Pick[], front: Front, ended: boolean): (pick: Pick) => Values {
  const wanted = ended && front.objectives.includes("balance");
  const plans = useQueries({ queries: wanted ? picks.map(({ id }) => planQuery(id)) : [] });
  return (pick) => {
    const routes = plans[picks.indexOf(pick)]?.data?.routes;
    const longest = routes && Math.max(0, ...routes.map((route) => route.duration));
    return longest === undefined ? pick.values : { ...pick.values, longest_route: longest };
  };
}
