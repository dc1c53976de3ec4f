/** One thing wrong with a record, as the server reports it. */
export interface Fault {
  record?: string | null;
  field?: string | null;
  message: string;
  fix?: Record<string, unknown> | null;
}

/** A fault's `fix`: values to set on one record of a day file. */
export interface Fix {
  label: string;
  section: "depots" | "clients" | "lockers" | "vehicles" | "orders" | "stock";
  id: string;
  set: Record<string, unknown>;
}

/** A refusal from the server, or a request that never reached it (status 0). */
export class ApiError extends Error {
  readonly status: number;
  readonly faults: Fault[];
  readonly body: unknown;

  constructor(status: number, body?: unknown) {
    const { detail, faults } = (body ?? {}) as { detail?: unknown; faults?: unknown };
    super(typeof detail === "string" ? detail : fallbackMessage(status));
    this.status = status;
    this.faults = Array.isArray(faults) ? faults : [];
    this.body = body;
  }
}

function fallbackMessage(status: number): string {
  if (status === 0) return "The server does not answer. Check that Fleetfront is running.";
  if (status === 404) return "This no longer exists.";
  if (status < 500) return `The server refused the request (HTTP ${status}).`;
  return `The server ran into a problem (HTTP ${status}). Try again in a moment.`;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
