import { useQuery } from "@tanstack/react-query";

import { api, unwrap } from "./client";

/** The server's settings that the page needs. */
export function useConfig() {
  return useQuery({
    queryKey: ["config"],
    queryFn: () => unwrap(api.GET("/api/v1/config")),
    staleTime: Infinity,
  });
}

/** Whether workers are running and the solver is compiled; asked often until both hold. */
export function useHealth() {
  return useQuery({
    queryKey: ["health"],
    queryFn: () => unwrap(api.GET("/api/v1/health")),
    refetchInterval: ({ state }) => (state.data?.solver === "ready" ? 30_000 : 2000),
  });
}
