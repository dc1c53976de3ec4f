import { formatMoment } from "../../format";
import type { Run } from "../queries";
import type { Shown } from "../useShown";

/** Goes back to an earlier run of the day. */
export function RunHistory({ shown: { runs, run, show } }: { shown: Shown }) {
  if (!run) return null;
  const listed = [run, ...runs.filter(({ id }) => id !== run.id)].sort((a, b) => b.id - a.id);
  return (
    <select
      className="input grow truncate small"
      aria-label="Run"
      value={run.id}
      onChange={(event) => show(Number(event.target.value))}
    >
      {listed.map((item) => (
        <option key={item.id} value={item.id}>
          {describe(item)}
        </option>
      ))}
    </select>
  );
}

function describe(run: Run): string {
  const notes = [
    `Run ${formatMoment(run.created_at)}`,
    run.reference && "with target",
    run.status === "failed" && "failed",
    run.status === "cancelled" && "stopped",
    run.out_of_date && "out of date",
  ];
  return notes.filter(Boolean).join(", ");
}
