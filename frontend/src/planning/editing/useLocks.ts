import { useMutation, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";

import { api, type Schemas, unwrap } from "../../api/client";
import { refreshDays } from "../../days/queries";

export type Locks = ReturnType<typeof useLocks>;

/** The orders and routes that the next run must leave as they are. */
export function useLocks(day_id: number) {
  const params = { path: { day_id } };
  const { data } = useQuery({
    queryKey: ["days", day_id, "locks"],
    queryFn: () => unwrap(api.GET("/api/v1/days/{day_id}/locks", { params })),
  });
  const { mutate } = useMutation({
    mutationFn: (body: Schemas["LockRequest"] | null): Promise<unknown> =>
      body
        ? unwrap(api.POST("/api/v1/days/{day_id}/locks", { params, body }))
        : unwrap(api.DELETE("/api/v1/days/{day_id}/locks", { params })),
    onSuccess: refreshDays,
  });
  return useMemo(
    () => ({
      /** Order id to vehicle id. */
      orders: new Map(Object.entries(data?.orders ?? {})),
      frozen: data?.routes ?? [],
      lock: (order: string, vehicle: string | null) => mutate({ order, vehicle }),
      freeze: (vehicle: string, plan: number | null) => mutate({ vehicle, plan }),
      releaseAll: () => mutate(null),
    }),
    [data, mutate],
  );
}
