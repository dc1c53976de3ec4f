import createClient from "openapi-fetch";

import { ApiError } from "./errors";
import type { components, paths } from "./schema";

/** The server's models by name: `Schemas["Route"]`. */
export type Schemas = components["schemas"];

/** The typed client. Paths are those of the OpenAPI schema, with their `/api/v1` prefix. */
export const api = createClient<paths>();

api.use({
  onRequest: ({ request }) => {
    const token = /(?:^|; )fleetfront_csrf=([^;]+)/.exec(document.cookie)?.[1];
    if (token && request.method !== "GET") request.headers.set("X-CSRF-Token", token);
    return request;
  },
  onError: ({ error }) =>
    error instanceof DOMException && error.name === "AbortError" ? error : new ApiError(0),
});

/** The body of a reply; throws `ApiError` for a refusal. `await unwrap(api.GET(...))`. */
export async function unwrap<T>(
  request: Promise<{ data?: T; error?: unknown; response: Response }>,
): Promise<T> {
  const { data, error, response } = await request;
  if (!response.ok) throw new ApiError(response.status, error);
  return data as T;
}
