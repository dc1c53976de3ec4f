import { useQuery } from "@tanstack/react-query";
import { Columns2 } from "lucide-react";
import { useState } from "react";

import { formatMoment } from "../format";
import { formatValue, type Values } from "../planning/objectives";
import { namePicks } from "../planning/picks";
import { type Front, frontQuery, planQuery, runsQuery } from "../planning/queries";
import { Dialog, EmptyState, ErrorState, Loaded, Loading, SelectField } from "../ui";
import { ComparisonTables } from "./ComparisonTables";
import { type Publication, useComparison, usePublications } from "./queries";

export function CompareDialog(props: { dayId: number; planId: number; onClose: () => void }) {
  const { dayId, planId, onClose } = props;
  const [chosenRun, setRun] = useState<number>();
  const [chosenPlan, setPlan] = useState<number>();
  const plan = useQuery(planQuery(planId)).data;
  const runs = useQuery(runsQuery(dayId)).data?.filter((run) => run.plans > 0) ?? [];
  const runId = chosenRun ?? plan?.run_id;
  const front = useQuery({ ...frontQuery(runId!), enabled: Boolean(runId) });
  const versions = usePublications(dayId).data ?? [];

  const choices = new Map([
    ...(chosenRun ? [] : versionChoices(versions)),
    ...(front.data ? frontChoices(front.data, versions) : []),
  ]);
  if (plan?.edited_from && !chosenRun && !choices.has(plan.edited_from)) {
    choices.set(plan.edited_from, "This plan before its last edit");
  }
  choices.delete(planId);
  const other = chosenPlan && choices.has(chosenPlan) ? chosenPlan : [...choices.keys()][0];
  const comparison = useComparison(other, planId);

  return (
    <Dialog title="Compare two plans" wide onClose={onClose}>
      <div className="compare-choice">
        <SelectField label="Compare with" value={other} onChange={(e) => setPlan(+e.target.value)}>
          {[...choices].map(([id, label]) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </SelectField>
        <SelectField
          label="From the search of"
          value={runId}
          onChange={(e) => setRun(+e.target.value)}
        >
          {runs.map((run) => (
            <option key={run.id} value={run.id}>
              {formatMoment(run.created_at)} (no. {run.id})
            </option>
          ))}
        </SelectField>
      </div>
      {other ? (
        <Loaded query={comparison}>{(data) => <ComparisonTables comparison={data} />}</Loaded>
      ) : front.isError ? (
        <ErrorState error={front.error} />
      ) : front.isPending ? (
        <Loading />
      ) : (
        <EmptyState icon={Columns2} title="There is no other plan yet">
          Edit this plan or plan again, and the two can be set side by side.
        </EmptyState>
      )}
    </Dialog>
  );
}

function versionChoices(versions: Publication[]): [number, string][] {
  return versions.map(({ plan_id, version }) => [plan_id, `Published version ${version}`]);
}

/** The named picks, then edited plans, then the rest of the front. */
function frontChoices(front: Front, versions: Publication[]): [number, string][] {
  const names = new Map([
    ...front.plans.map(({ id }, index) => [id, `Plan ${index + 1}`] as const),
    ...front.edited.map(({ id }) => [id, "Edited plan"] as const),
    ...namePicks(front).map(({ id, names }) => [id, names[0]!] as const),
    ...versionChoices(versions.toReversed()),
  ]);
  const describe = (values: Values) =>
    front.objectives.map((name) => formatValue(name, values[name]!)).join(", ");
  return [...namePicks(front), ...front.edited, ...front.plans].map(({ id, values }) => [
    id,
    `${names.get(id)}: ${describe(values)}`,
  ]);
}
