import { useQuery } from "@tanstack/react-query";

import { api, type Schemas, unwrap } from "../api/client";
import { queryClient } from "../api/queryClient";
import type { Located } from "../map/coordinates";

export type Network = Schemas["NetworkView"];
export type Networks = Schemas["Networks"];

export function isUnderWay({ job }: Schemas["NetworkLoad"]): boolean {
  return job.status === "queued" || job.status === "running";
}

/** The stored networks, asked for again and again while one is being loaded. */
export function useNetworks() {
  return useQuery({
    queryKey: ["networks"],
    queryFn: () => unwrap(api.GET("/api/v1/networks")),
    refetchInterval: ({ state }) => (state.data?.loads.some(isUnderWay) ? 600 : false),
  });
}

export function refreshNetworks(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ["networks"] });
}

/** Changes whenever a network is added, replaced or deleted. */
export function versionOf(networks: readonly Network[]): string {
  const latest = Math.max(0, ...networks.map((network) => Date.parse(network.loaded_at)));
  return `${networks.length}-${latest}`;
}

export function corners({ south, west, north, east }: Network): Located[] {
  return [
    { lat: south, lon: west },
    { lat: north, lon: east },
  ];
}

export function saveTravel(day_id: number, body: Schemas["DayTravel"]) {
  return unwrap(api.PUT("/api/v1/days/{day_id}/travel", { params: { path: { day_id } }, body }));
}
