/** What the next run will be asked for. */
import type { Values } from "../objectives";
import type { Options, Run } from "../queries";

export interface Settings {
  objectives: string[];
  timeLimit: number;
  algorithm?: string;
  options: Record<string, string | number | boolean>;
  /** Absent: a new one for each run, so that planning again explores anew. */
  seed?: number;
  islands: number;
  /** Whether to ignore the plans on screen instead of improving on them. */
  afresh: boolean;
}

const DEFAULT_SECONDS = 10;

/** Those of the run on screen or, with none, what suits the day. */
export function initialSettings(run: Run | undefined, options: Options | undefined): Settings {
  return {
    objectives: run?.objectives ?? options?.objectives ?? [],
    timeLimit: run?.time_limit ?? DEFAULT_SECONDS,
    algorithm: run?.algorithm,
    options: (run?.options ?? {}) as Settings["options"],
    islands: run?.islands ?? 1,
    afresh: false,
  };
}

export function targetOf(run: Run | undefined): Values {
  return Object.fromEntries(run?.reference?.map((aim, i) => [run.objectives[i], aim]) ?? []);
}

/** The target in these objectives, or null unless it names them all. */
export function completeTarget(target: Values, objectives: string[]): Values | null {
  if (!objectives.length || !objectives.every((name) => name in target)) return null;
  return Object.fromEntries(objectives.map((name) => [name, target[name]!]));
}

export function formatOptions(options: Settings["options"]): string {
  return Object.entries(options)
    .map(([key, value]) => `${key}=${String(value)}`)
    .join(" ");
}

/** Reads `key=value` pairs, as `--option` takes them; null if one is malformed. */
export function parseOptions(text: string): Settings["options"] | null {
  const pairs = text
    .replace(/\s*=\s*/g, "=")
    .split(/\s+/)
    .filter(Boolean)
    .map((pair) => /^([^=]+)=(.+)$/.exec(pair));
  if (!pairs.every((pair) => pair !== null)) return null;
  return Object.fromEntries(pairs.map(([, key, value]) => [key, typed(value!)]));
}

function typed(value: string): string | number | boolean {
  if (value === "true" || value === "false") return value === "true";
  return Number.isFinite(Number(value)) ? Number(value) : value;
}
