import { useMutation } from "@tanstack/react-query";
import { Info } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";

import { ForDispatchers } from "../accounts/ForDispatchers";
import { useMayChange } from "../accounts/identity";
import { api, unwrap } from "../api/client";
import type { Fix } from "../api/errors";
import { refreshDays } from "../days/queries";
import { usePublications } from "../dispatch/queries";
import { plural } from "../format";
import { Button, Dialog, ErrorNotice, FaultList, Notice } from "../ui";
import { useWorkspace } from "./context";
import { type Run, useOptions } from "./queries";

/** What the dispatcher should know about the day and its plans, laid over the map. */
export function Notices({ dayId, run }: { dayId: number; run?: Run }) {
  const { board } = useWorkspace();
  const isPublished = Boolean(usePublications(dayId).data?.length);
  return (
    <div className="planning-notices">
      {run?.out_of_date && (
        <Notice tone="warning">
          The day has changed since these plans were made.{" "}
          <ForDispatchers>
            {isPublished
              ? "If drivers have left, use Re-plan; otherwise plan again."
              : "Plan again."}
          </ForDispatchers>
        </Notice>
      )}
      <Warnings dayId={dayId} />
      {board.day.travelSource === "estimate" && (
        <p className="planning-estimates row small">
          <Info />
          Travel times are estimates from straight lines.
          <ForDispatchers>
            <Link to="travel">Use streets</Link>
          </ForDispatchers>
        </p>
      )}
    </div>
  );
}

function Warnings({ dayId }: { dayId: number }) {
  const { board } = useWorkspace();
  const warnings = useOptions(dayId).data?.warnings ?? [];
  const mayChange = useMayChange();
  const [open, setOpen] = useState(false);
  const fix = useMutation({
    mutationFn: ({ section, id, set }: Fix) =>
      unwrap(
        api.POST("/api/v1/days/{day_id}/fixes", {
          params: { path: { day_id: dayId } },
          body: [{ section, id, set }],
        }),
      ),
    onSuccess: refreshDays,
    meta: { inlineError: true },
  });
  const [first] = warnings;
  if (!first) return null;
  const title = `${plural(warnings.length, "warning")} about this day`;
  const review = (
    <Button compact onClick={() => setOpen(true)}>
      Review
    </Button>
  );
  return (
    <>
      <Notice tone="warning" title={title} action={review}>
        {!board.plan && [first.record, first.message].filter(Boolean).join(": ")}
      </Notice>
      {open && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          <FaultList faults={warnings} onFix={mayChange ? fix.mutate : undefined} />
          <ErrorNotice error={fix.error} />
        </Dialog>
      )}
    </>
  );
}
