/** Values as the text that is typed for them. `parse` throws an error that says what to type. */
import {
  formatClock,
  formatDuration,
  formatWindow,
  parseClock,
  parseDuration,
  parseNumber,
} from "../../format";

export interface Codec<T = never> {
  show: (value: T) => string;
  parse: (text: string) => unknown;
}

type Span = [number, number];

const DAY = 24 * 60;

function or<T>(value: T | null | undefined, text: string, example: string): T {
  if (value == null) throw new Error(`“${text.trim()}” cannot be read. Write it as ${example}.`);
  return value;
}

function readNumber(text: string): number {
  if (/^[1-9]\d{0,2},\d{3}$/.test(text.trim())) {
    throw new Error(`Write ${text.replace(",", "")} or ${text.replace(",", ".")}.`);
  }
  return or(parseNumber(text), text, "a number, such as 12.5");
}

function readClock(text: string): number {
  const half = /^(.*?)\s*([ap])m?$/i.exec(text.trim());
  const digits = (half?.[1] ?? text).trim().replace(/^(\d\d?)(\d\d)$/, "$1:$2");
  const minutes = or(parseClock(digits), text, "8:30");
  return half ? (minutes % (DAY / 2)) + (half[2]!.toLowerCase() === "p" ? DAY / 2 : 0) : minutes;
}

function readSpan(text: string): Span {
  const ends = text.split(/[-–—]| to /);
  const [start, end] = or(ends.length === 2 ? ends : null, text, "8:00-12:00").map(
    readClock,
  ) as Span;
  if (end >= start) return [start, end];
  if (start < 13 * 60 && end > 0) {
    const [later, next] = [formatClock(end + DAY / 2), formatClock(end + DAY)];
    throw new Error(`It ends before it starts. Write ${later}, or ${next} for the next day.`);
  }
  return [start, end + DAY];
}

function readLoad(text: string): Record<string, number> {
  const parts = text.split(/;|,(?!\d)/).filter((part) => part.trim());
  return Object.fromEntries(
    parts.map((part) => {
      const [, amount, unit] = or(/^\s*([\d.,]+)\s*(\D.*)?$/.exec(part), part, "12 or 30 kg");
      return [
        unit?.trim().replace("³", "3").replace(/^kg$/i, "kg") || "units",
        readNumber(amount!),
      ];
    }),
  );
}

function readPair(text: string, example: string): Span {
  const parts = [/;/, /,\s+/, /,/, /\s+/]
    .map((mark) => text.trim().split(mark))
    .find((p) => p.length === 2);
  const read = (part: string) => or(parseNumber(part.replace(",", ".")), text, example);
  return or(parts, text, example).map(read) as Span;
}

function listOf(text: string): string[] {
  return text
    .split(/[,;]/)
    .map((part) => part.trim())
    .filter(Boolean);
}

export const text: Codec<string> = { show: String, parse: (typed) => typed };
export const number: Codec<number> = { show: String, parse: readNumber };
export const flag: Codec<boolean> = { show: (on) => (on ? "yes" : ""), parse: () => true };
export const clock: Codec<number> = { show: formatClock, parse: readClock };
export const span: Codec<Span> = { show: formatWindow, parse: readSpan };
export const names: Codec<string[]> = { show: (list) => list.join(", "), parse: listOf };

export const duration: Codec<number> = {
  show: (minutes) => (Number.isInteger(minutes) ? formatDuration(minutes) : `${minutes} min`),
  parse: (typed) => or(parseDuration(typed), typed, "15 min or 8 h"),
};

/** A bare 8 is hours to whoever types it, and no working day is 8 minutes long. */
export const workingTime: Codec<number> = {
  show: duration.show,
  parse: (typed) => duration.parse((parseNumber(typed) ?? Infinity) <= 24 ? `${typed} h` : typed),
};

export const spans: Codec<Span[]> = {
  show: (list) => list.map(formatWindow).join(", "),
  parse: (typed) => listOf(typed).map(readSpan),
};

export const load: Codec<number | Record<string, number>> = {
  show: (amounts) =>
    Object.entries(typeof amounts === "number" ? { units: amounts } : amounts)
      .map(([unit, amount]) => (unit === "units" ? `${amount}` : `${amount} ${unit}`))
      .join(", "),
  parse: readLoad,
};

export function pair(example: string): Codec<Span> {
  return {
    show: (values) => values.map((value) => Number(value.toFixed(6))).join(", "),
    parse: (typed) => readPair(typed, example),
  };
}
