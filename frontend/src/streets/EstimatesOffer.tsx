import { useMutation } from "@tanstack/react-query";

import { refreshDays, useDayId } from "../days/queries";
import { Button, LinkButton } from "../ui";
import { saveTravel } from "./queries";

/** What to do when a day's streets or routing server have failed it. */
export function EstimatesOffer({ onPlan }: { onPlan: () => void }) {
  const dayId = useDayId();
  const estimate = useMutation({
    mutationFn: () => saveTravel(dayId, { travel: { source: "estimate" } }),
    onSuccess: async () => {
      await refreshDays();
      onPlan();
    },
  });
  return (
    <div className="stack">
      <p className="muted">
        You can switch this day to straight-line estimates, which are rougher.
      </p>
      <div className="row wrap">
        <Button compact busy={estimate.isPending} onClick={() => estimate.mutate()}>
          Plan with estimates
        </Button>
        <LinkButton compact to={`/days/${dayId}/travel`}>
          Choose travel times
        </LinkButton>
      </div>
    </div>
  );
}
