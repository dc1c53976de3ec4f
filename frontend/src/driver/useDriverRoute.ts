import { useQuery } from "@tanstack/react-query";
import { useEffect, useMemo } from "react";

import { api, unwrap } from "../api/client";
import { ApiError } from "../api/errors";
import { queryClient } from "../api/queryClient";
import { useStore } from "../ui/store";
import { createOutbox, type Tap } from "./outbox";
import { recall, remember } from "./storage";

export type DriverRoute = Awaited<ReturnType<typeof fetchRoute>>;

const RETRY_MS = 5000;
const PATIENCE_MS = 20_000;

const routeKey = (token: string) => ["driver", token];

async function fetchRoute(token: string, signal: AbortSignal) {
  const params = { path: { token } };
  return unwrap(api.GET("/api/v1/driver/{token}", { params, signal }));
}

/** The answer is the route with the tap in it; an older request must not overwrite that. */
async function sendTap(token: string, body: Tap): Promise<void> {
  const request = { params: { path: { token } }, body, signal: AbortSignal.timeout(PATIENCE_MS) };
  const route = await unwrap(api.POST("/api/v1/driver/{token}/taps", request));
  await queryClient.cancelQueries({ queryKey: routeKey(token) });
  queryClient.setQueryData(routeKey(token), route);
  remember(`route:${token}`, route);
}

/** The route as last seen, whatever the signal, and the taps that are still to be sent. */
export function useDriverRoute(token: string) {
  const query = useQuery({
    queryKey: routeKey(token),
    queryFn: ({ signal }) => fetchRoute(token, signal),
    initialData: () => recall<DriverRoute>(`route:${token}`),
    initialDataUpdatedAt: 0,
    refetchInterval: 20_000,
    refetchOnReconnect: true,
    retry: false,
  });
  const revoked = query.error instanceof ApiError && query.error.status === 404;
  const route = revoked ? undefined : query.data;
  useEffect(() => remember(`route:${token}`, route), [token, route]);

  const outbox = useMemo(() => createOutbox(token, (tap) => sendTap(token, tap)), [token]);
  useEffect(() => {
    if (revoked) return;
    const flush = () => void outbox.flush();
    const timer = window.setInterval(flush, RETRY_MS);
    window.addEventListener("online", flush);
    flush();
    return () => {
      window.clearInterval(timer);
      window.removeEventListener("online", flush);
    };
  }, [outbox, revoked]);

  return { query, route, revoked, tap: outbox.add, ...useStore(outbox.state, (state) => state) };
}
