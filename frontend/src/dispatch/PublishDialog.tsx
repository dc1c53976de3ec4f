import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { api, type Schemas, unwrap } from "../api/client";
import { refreshDays } from "../days/queries";
import { plural } from "../format";
import { Button, Checkbox, Dialog, ErrorNotice, Loaded, Notice, TextField, toast } from "../ui";
import { Changes } from "./Changes";
import { describePublication } from "./words";

type Check = Schemas["PublishCheck"];

export function PublishDialog(props: { dayId: number; planId: number; onClose: () => void }) {
  const { dayId: day_id, planId: plan_id, onClose } = props;
  const [note, setNote] = useState("");
  const [confirmed, setConfirmed] = useState(false);
  // Never refreshed behind the dispatcher's back: the version on show is the one that is replaced.
  const check = useQuery({
    queryKey: ["publish-check", plan_id],
    queryFn: () =>
      unwrap(api.GET("/api/v1/plans/{plan_id}/publish-check", { params: { path: { plan_id } } })),
    staleTime: Infinity,
    gcTime: 0,
  });
  const publish = useMutation({
    mutationFn: ({ current, concerns }: Check) => {
      const confirm = concerns.map((concern) => concern.code);
      const body = { plan: plan_id, expected_version: current?.version ?? 0, confirm, note };
      const params = { path: { day_id } };
      return unwrap(api.POST("/api/v1/days/{day_id}/publications", { params, body }));
    },
    onSuccess: ({ version }) => {
      toast(`Published as version ${version}.`);
      onClose();
    },
    onError: async () => {
      setConfirmed(false);
      await check.refetch();
    },
    onSettled: () => void refreshDays(),
    meta: { inlineError: true },
  });
  const ready = check.data && (confirmed || check.data.concerns.length === 0);
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={!ready}
        busy={publish.isPending}
        onClick={() => publish.mutate(check.data!)}
      >
        Publish version {(check.data?.current?.version ?? 0) + 1}
      </Button>
    </>
  );
  return (
    <Dialog title="Publish this plan" wide={!!check.data?.current} {...{ onClose, actions }}>
      <ErrorNotice error={publish.error} title="Not published" />
      <Loaded query={check}>
        {({ current, concerns, routes, unassigned }) => (
          <>
            <p>
              It becomes the day's plan, with {plural(routes, "route")}
              {unassigned > 0 && ` and ${plural(unassigned, "unassigned order")}`}, and shows on the
              drivers' phones.{" "}
              {current &&
                `It replaces version ${current.version}, ${describePublication(current)}, which is kept.`}
            </p>
            {concerns.map((concern) => (
              <Concern key={concern.code} {...concern} />
            ))}
            {concerns.length > 0 && (
              <Checkbox
                label="I have read this, and want to publish anyway"
                checked={confirmed}
                onChange={(event) => setConfirmed(event.target.checked)}
              />
            )}
            {current && <Changes from={current.plan_id} to={plan_id} />}
            <TextField
              label="Note for this version (optional)"
              maxLength={500}
              value={note}
              onChange={(event) => setNote(event.target.value)}
            />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

function Concern({ message, details }: Check["concerns"][number]) {
  return (
    <Notice tone="warning" title={message}>
      {details.map((detail, index) => (
        <p key={index}>{detail}</p>
      ))}
    </Notice>
  );
}
