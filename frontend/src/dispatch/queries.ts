/** What the dispatching dialogs read from the server. */
import { queryOptions, skipToken, useMutation, useQuery } from "@tanstack/react-query";

import { api, type Schemas, unwrap } from "../api/client";
import { download } from "../api/download";

export type Publication = Schemas["Publication"];

/** The day's published versions, newest first. Asked again often: a colleague may publish too. */
export function usePublications(day_id: number) {
  return useQuery({
    queryKey: ["days", day_id, "publications"],
    queryFn: () =>
      unwrap(api.GET("/api/v1/days/{day_id}/publications", { params: { path: { day_id } } })),
    refetchInterval: 15_000,
  });
}

/** What changes in going from one plan to another. Plans never change, so neither does this. */
export function useComparison(plan_id: number | undefined, other_id: number | undefined) {
  return useQuery({
    queryKey: ["comparison", plan_id, other_id],
    queryFn:
      plan_id && other_id
        ? () =>
            unwrap(
              api.GET("/api/v1/plans/{plan_id}/compare/{other_id}", {
                params: { path: { plan_id, other_id } },
              }),
            )
        : skipToken,
    staleTime: Infinity,
  });
}

export function reportQuery(dayId: number, plan_id: number) {
  return queryOptions({
    queryKey: ["days", dayId, "report", plan_id],
    queryFn: () =>
      unwrap(api.GET("/api/v1/plans/{plan_id}/report", { params: { path: { plan_id } } })),
  });
}

/** Downloads a plan's roadmaps, or one driver's. */
export function useExport(planId: number) {
  return useMutation({
    mutationFn: ({ format, vehicle }: { format: Schemas["Format"]; vehicle?: string }) => {
      const query = new URLSearchParams({ format, ...(vehicle && { vehicle }) });
      return download(`/api/v1/plans/${planId}/export?${query}`);
    },
    meta: { inlineError: true },
  });
}
