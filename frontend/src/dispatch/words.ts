import { formatDuration, formatMoment } from "../format";
import type { Publication } from "./queries";

/** `published 7:42 by Ana`. */
export function describePublication({ published_at, published_by }: Publication): string {
  return `published ${formatMoment(published_at)}${published_by ? ` by ${published_by}` : ""}`;
}

/** `12 min behind`, `3 min ahead`, `on time`. */
export function describeDelay(minutes: number): string {
  if (Math.round(minutes) === 0) return "on time";
  return `${formatDuration(Math.abs(minutes))} ${minutes > 0 ? "behind" : "ahead"}`;
}

/** The first few of a list, and how many more there are. */
export function someOf(names: string[], most = 6): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}
