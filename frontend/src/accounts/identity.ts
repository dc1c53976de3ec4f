import { useQuery } from "@tanstack/react-query";

import { api, type Schemas, unwrap } from "../api/client";
import { queryClient } from "../api/queryClient";

export type Role = Schemas["User"]["role"];

export const ROLES: Record<Role, string> = {
  viewer: "Viewer: looks, and changes nothing",
  dispatcher: "Dispatcher: edits, plans and publishes",
  admin: "Admin: also manages users",
};

const KEY = ["identity"];

/** Who is signed in. `role` is null for someone who must sign in first. */
export function useIdentity() {
  return useQuery({
    queryKey: KEY,
    queryFn: () => unwrap(api.GET("/api/v1/session")),
    staleTime: 60_000,
  });
}

export function useMayChange(): boolean {
  return useIdentity().data?.role !== "viewer";
}

export function refreshIdentity(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: KEY });
}

export async function signIn(body: Schemas["SignIn"]): Promise<void> {
  const identity = await unwrap(api.POST("/api/v1/session", { body }));
  // What is cached may be another user's, or a refusal.
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== KEY[0] });
  queryClient.setQueryData(KEY, identity);
}

// A sign-in can expire under any request, and the form should then come up.
api.use({
  onResponse: ({ response }) => {
    if (response.status === 401) void refreshIdentity();
  },
});
