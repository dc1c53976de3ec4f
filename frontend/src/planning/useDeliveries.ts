import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";

import { api, unwrap } from "../api/client";
import { workKey } from "./board";

/** What drivers have reported, by the key of the stop. */
export type Deliveries = ReturnType<typeof useDeliveries>;

export function useDeliveries(day_id: number) {
  const { data } = useQuery({
    queryKey: ["days", day_id, "progress"],
    queryFn: () =>
      unwrap(api.GET("/api/v1/days/{day_id}/progress", { params: { path: { day_id } } })),
    refetchInterval: ({ state }) => (state.data?.version ? 5000 : 20_000),
  });
  return useMemo(() => new Map(data?.stops.map((report) => [workKey(report), report])), [data]);
}
