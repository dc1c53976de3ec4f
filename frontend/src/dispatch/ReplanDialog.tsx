import { useMutation, useQuery } from "@tanstack/react-query";

import { api, type Schemas, unwrap } from "../api/client";
import { refreshDays } from "../days/queries";
import { frontQuery, isActive, runQuery, useRunEvents } from "../planning/queries";
import { Button, Dialog, ErrorNotice, ErrorState, Loaded, Notice, ProgressBar } from "../ui";
import { Changes } from "./Changes";
import { ReplanForm } from "./ReplanForm";

interface Props {
  dayId: number;
  onOpen: (runId: number, planId?: number) => void;
  onClose: () => void;
}

const TITLE = "Re-plan from the published plan";

/** Asks what has happened, runs the search, and shows what would change for whom. */
export function ReplanDialog({ dayId: day_id, onOpen, onClose }: Props) {
  const params = { path: { day_id } };
  const outlook = useQuery({
    queryKey: ["replan", day_id],
    queryFn: () => unwrap(api.GET("/api/v1/days/{day_id}/replan", { params })),
    gcTime: 0,
  });
  const start = useMutation({
    mutationFn: (body: Schemas["ReplanRequest"]) =>
      unwrap(api.POST("/api/v1/days/{day_id}/replan", { params, body })),
    onSuccess: () => void refreshDays(),
    meta: { inlineError: true },
  });
  if (start.data) return <Result dayId={day_id} started={start.data} {...{ onOpen, onClose }} />;
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" type="submit" form="replan" busy={start.isPending}>
        Plan the rest of the day
      </Button>
    </>
  );
  return (
    <Dialog title={TITLE} wide {...{ onClose, actions }}>
      <ErrorNotice error={start.error} />
      <Loaded query={outlook}>
        {(data) => <ReplanForm id="replan" outlook={data} onSubmit={start.mutate} />}
      </Loaded>
    </Dialog>
  );
}

function Result({ dayId, started, onOpen, onClose }: Props & { started: Schemas["Replan"] }) {
  const run = useQuery(runQuery(dayId, started.id));
  const front = useQuery(frontQuery(started.id)).data;
  useRunEvents(run.data);
  const ended = run.data && !isActive(run.data);
  const planId = (ended && front?.version === run.data.front_version && front.recommended) || 0;
  const failure = run.error ?? (ended && !run.data.plans && (run.data.error ?? "It was stopped."));
  const actions = (
    <>
      <Button onClick={onClose}>Close</Button>
      <Button variant="primary" disabled={!planId} onClick={() => onOpen(started.id, planId)}>
        Review the new plan
      </Button>
    </>
  );
  return (
    <Dialog title={TITLE} wide {...{ onClose, actions }}>
      {started.notes.map((note) => (
        <Notice key={note}>{note}</Notice>
      ))}
      {failure ? (
        <ErrorState title="The re-plan did not finish" error={failure} />
      ) : planId ? (
        <>
          <p>This is what would change. Drivers see nothing of it until you publish.</p>
          <Changes from={started.from_plan} to={planId} />
        </>
      ) : (
        <>
          <p role="status">{run.data?.queue_place ? "Waiting for a worker…" : "Planning…"}</p>
          <ProgressBar label="Re-planning" fraction={run.data?.progress.fraction ?? 0} />
        </>
      )}
    </Dialog>
  );
}
