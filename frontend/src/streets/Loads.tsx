import { useMutation } from "@tanstack/react-query";
import { useState } from "react";

import { ForDispatchers } from "../accounts/ForDispatchers";
import { api, type Schemas, unwrap } from "../api/client";
import { Button, Notice, ProgressBar } from "../ui";
import { isUnderWay, refreshNetworks } from "./queries";

type Load = Schemas["NetworkLoad"];

/** The networks that are on their way, and those that have just failed. */
export function Loads({ loads }: { loads: Load[] }) {
  return loads.map((load) =>
    isUnderWay(load) ? (
      <UnderWay key={load.job.id} {...load} />
    ) : (
      load.job.status === "failed" && <Failed key={load.job.id} {...load} />
    ),
  );
}

function UnderWay({ name, job }: Load) {
  const cancel = useMutation({
    mutationFn: () =>
      unwrap(api.POST("/api/v1/jobs/{job_id}/cancel", { params: { path: { job_id: job.id } } })),
    onSuccess: refreshNetworks,
  });
  const step = job.status === "queued" ? "Waiting for a worker" : job.progress.message;
  return (
    <Notice
      title={`Loading ${name}`}
      action={
        <ForDispatchers>
          <Button
            compact
            busy={cancel.isPending || cancel.isSuccess}
            onClick={() => cancel.mutate()}
          >
            Cancel
          </Button>
        </ForDispatchers>
      }
    >
      <p>{step || "Starting"}…</p>
      <ProgressBar fraction={job.progress.fraction} label={`Loading ${name}`} />
    </Notice>
  );
}

function Failed({ name, job }: Load) {
  const [dismissed, setDismissed] = useState(false);
  if (dismissed) return null;
  return (
    <Notice
      tone="danger"
      title={`${name} was not loaded`}
      action={
        <Button compact onClick={() => setDismissed(true)}>
          Dismiss
        </Button>
      }
    >
      {job.error} Nothing was changed.
    </Notice>
  );
}
