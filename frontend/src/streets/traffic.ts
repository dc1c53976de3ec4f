/** A day's speed profile, as it is typed and as it is stored. */
import type { Schemas } from "../api/client";
import { formatClock, parseClock, parseNumber } from "../format";

/** From this minute on, vehicles move at `speed` times their free-flow speed. */
export interface Period {
  from: number;
  speed: number;
}

export interface TrafficRow {
  from: string;
  percent: string;
}

export const RUSH_HOURS: TrafficRow[] = [
  { from: "7:00", percent: "65" },
  { from: "9:30", percent: "90" },
  { from: "16:00", percent: "65" },
  { from: "19:00", percent: "100" },
];

export function toRows(traffic: readonly Schemas["TrafficChange"][]): TrafficRow[] {
  return traffic.map(({ from, speed }) => ({
    from: typeof from === "number" ? formatClock(from) : from,
    percent: String(Number((speed * 100).toPrecision(10))),
  }));
}

/** What is wrong with each cell of a row. */
export function rowErrors(row: TrafficRow, rows: readonly TrafficRow[]): Partial<TrafficRow> {
  const from = parseClock(row.from);
  const errors: Partial<TrafficRow> = {};
  if (from === null) errors.from = "A time such as 7:30";
  else if (rows.find((other) => parseClock(other.from) === from) !== row) {
    errors.from = "This time is listed twice";
  }
  if (!((parseNumber(row.percent) ?? 0) > 0)) errors.percent = "A number above 0";
  return errors;
}

/** The rows that can be read, in order of time. */
export function toPeriods(rows: readonly TrafficRow[]): Period[] {
  return rows
    .filter((row) => Object.keys(rowErrors(row, rows)).length === 0)
    .map((row) => ({ from: parseClock(row.from)!, speed: parseNumber(row.percent)! / 100 }))
    .toSorted((a, b) => a.from - b.from);
}
