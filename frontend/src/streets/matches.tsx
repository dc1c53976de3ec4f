import { api, type Schemas, unwrap } from "../api/client";
import { Badge } from "../ui";

export type Match = Schemas["Match"];
export interface Pin {
  lat: number;
  lon: number;
}

const BATCH = 200;
const QUALITIES = {
  exact: { label: "Exact", tone: "success" },
  near: { label: "Check this house", tone: "warning" },
  street: { label: "Street only", tone: "warning" },
  area: { label: "Area only", tone: "warning" },
  none: { label: "Not found", tone: "danger" },
} as const;

/** A match for each address. Those that wait for the geocoding server are asked for again. */
export async function findAddresses(
  addresses: readonly string[],
  onProgress?: (share: number) => void,
  signal?: AbortSignal,
): Promise<Match[]> {
  const found = new Map<string, Match>();
  const waiting = [...new Set(addresses)];
  const total = waiting.length;
  while (waiting.length > 0) {
    const asked = waiting.splice(0, BATCH);
    const body = { addresses: asked.map((address) => address.slice(0, 500)) };
    // oxlint-disable-next-line no-await-in-loop -- one batch at a time spares the server
    const { matches } = await unwrap(api.POST("/api/v1/geocode", { body, signal }));
    matches.forEach((match, index) => {
      if (match.pending) waiting.push(asked[index]!);
      else found.set(asked[index]!, match);
    });
    onProgress?.(found.size / total);
  }
  return addresses.map((address) => found.get(address)!);
}

export function pinOf(match: Match | undefined): Pin | undefined {
  return match?.lat != null && match.lon != null ? { lat: match.lat, lon: match.lon } : undefined;
}

/** How exact a match is, what it is, and why it is in doubt. */
export function MatchSummary({ match }: { match: Match }) {
  const { label, tone } = QUALITIES[match.quality];
  return (
    <span className="streets-match">
      <span>
        <Badge tone={tone}>{label}</Badge> {match.label}
      </span>
      {match.note && <span className="muted small">{match.note}</span>}
    </span>
  );
}
