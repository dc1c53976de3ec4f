import { useQuery } from "@tanstack/react-query";

import { api } from "../../api/client";
import type { Board } from "../board";

/** Beyond this, a travel matrix is too much memory to spend on somebody who may only be looking. */
const MOST_PLACES = 2000;

/** An empty edit has the server load its evaluator and the run's matrix before the first drag. */
export function useWarmEditor({ day, plan }: Board, enabled: boolean): void {
  useQuery({
    queryKey: ["editor", plan?.run_id],
    queryFn: async () => {
      const request = { params: { path: { plan_id: plan!.id } }, body: { routes: [] } };
      return (await api.POST("/api/v1/plans/{plan_id}/evaluate", request)).response.ok;
    },
    enabled: enabled && Boolean(plan) && day.places.length <= MOST_PLACES,
    staleTime: Infinity,
  });
}
