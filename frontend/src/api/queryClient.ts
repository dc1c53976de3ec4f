import { MutationCache, QueryClient } from "@tanstack/react-query";

import { toast } from "../ui";
import { ApiError, errorMessage } from "./errors";

function isRefusal(error: unknown): boolean {
  return error instanceof ApiError && error.status >= 400 && error.status < 500;
}

/**
 * A failed mutation shows a toast, so that no failure is silent. One that shows its error in place
 * opts out with `meta: { inlineError: true }`.
 */
export const queryClient = new QueryClient({
  defaultOptions: {
    // The server is often on this very machine, so being offline says nothing about reaching it.
    queries: { networkMode: "always", retry: (count, error) => count < 2 && !isRefusal(error) },
    mutations: { networkMode: "always" },
  },
  mutationCache: new MutationCache({
    onError: (error, _variables, _context, mutation) => {
      if (!mutation.meta?.inlineError) toast(errorMessage(error), "danger");
    },
  }),
});
