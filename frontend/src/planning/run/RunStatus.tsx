import type { UseQueryResult } from "@tanstack/react-query";
import { ChartScatter } from "lucide-react";

import { ForDispatchers } from "../../accounts/ForDispatchers";
import { useHealth } from "../../api/config";
import { plural } from "../../format";
import { EstimatesOffer } from "../../streets/EstimatesOffer";
import { EmptyState, ErrorNotice, LinkButton, Loading, Notice, ProgressBar } from "../../ui";
import { objective } from "../objectives";
import { isActive, type Options, type Run } from "../queries";

interface RunStatusProps {
  run?: Run;
  startError: unknown;
  options: UseQueryResult<Options>;
  onPlan: () => void;
}

/** How the run is getting on, and anything that holds planning up. */
export function RunStatus({ run, startError, options, onPlan }: RunStatusProps) {
  const solver = useHealth().data?.solver;
  const searching = Boolean(run?.plans) && isActive(run);
  return (
    <>
      <div className="run-progress">
        {run?.status === "running" && (
          <ProgressBar label="Planning" fraction={run.progress.fraction} />
        )}
      </div>
      {solver === "compiling" && !searching && (
        <Notice title="Getting the planner ready">
          It is compiled for this computer once, which takes about a minute. You can press Plan now:
          it starts as soon as that is done.
        </Notice>
      )}
      {solver === "absent" && !searching && (
        <Notice tone="warning" title="No worker is running">
          Runs wait until one is. Start it with <code>fleetfront worker</code>.
        </Notice>
      )}
      {run?.status === "failed" && (
        <Notice tone="danger" title="Planning failed">
          {run.error}
          {run.error_code === "travel_source" && !run.out_of_date && (
            <ForDispatchers>
              <EstimatesOffer onPlan={onPlan} />
            </ForDispatchers>
          )}
        </Notice>
      )}
      <ErrorNotice error={startError} title="Planning did not start" />
      <ErrorNotice error={options.error} title="This day cannot be planned yet" />
      {options.isError && <LinkButton to="orders">Go to the orders</LinkButton>}
    </>
  );
}

/** Stands in for the chart while there are no plans. */
export function BeforePlans({ run, objectives }: { run?: Run; objectives: string[] }) {
  if (run?.status === "queued") return <Loading>{queueWords(run.queue_place ?? 1)}</Loading>;
  if (run?.status === "running") return <Loading>{run.progress.message || "Planning…"}</Loading>;
  if (objectives.length === 0 || run?.status === "failed") return null;
  const labels = objectives.map((name) => objective(name).label.toLowerCase());
  return (
    <EmptyState icon={ChartScatter} title={run ? "Stopped before any plan" : "Ready to plan"}>
      Fleetfront will look for the best {labels.length > 1 ? "trade-offs between" : "plan for"}{" "}
      {new Intl.ListFormat("en-GB").format(labels)}.
    </EmptyState>
  );
}

function queueWords(place: number): string {
  return place > 1
    ? `Waiting in the queue, behind ${plural(place - 1, "other")}.`
    : "Next in the queue…";
}
