/** Times, durations and amounts as a dispatcher reads them. Times are minutes after midnight. */

const DAY = 24 * 60;

/** `8:30`; past midnight, `1:00 +1`. */
export function formatClock(minutes: number): string {
  const whole = Math.round(minutes);
  const days = Math.floor(whole / DAY);
  const rest = whole - days * DAY;
  const clock = `${Math.floor(rest / 60)}:${String(rest % 60).padStart(2, "0")}`;
  return days === 0 ? clock : `${clock} ${days > 0 ? "+" : "−"}${Math.abs(days)}`;
}

/** `69 h 34 min`, `2 h`, `41 min`. */
export function formatDuration(minutes: number): string {
  const whole = Math.round(Math.abs(minutes));
  const [hours, rest] = [Math.floor(whole / 60), whole % 60];
  const parts = [hours > 0 && `${formatNumber(hours)} h`, (rest > 0 || !hours) && `${rest} min`];
  return (minutes < 0 && whole > 0 ? "−" : "") + parts.filter(Boolean).join(" ");
}

export function formatWindow([start, end]: readonly [number, number]): string {
  return `${formatClock(start)}–${formatClock(end)}`;
}

const numberFormats: Intl.NumberFormat[] = [];

/** A number with thousands grouped and at most `decimals` decimals. */
export function formatNumber(value: number, decimals = 0): string {
  numberFormats[decimals] ??= new Intl.NumberFormat("en", {
    maximumFractionDigits: decimals,
    signDisplay: "negative",
  });
  return numberFormats[decimals].format(value).replace("-", "−");
}

export function formatKm(km: number): string {
  return `${formatNumber(km, Math.abs(km) < 100 ? 1 : 0)} km`;
}

/** `12.5 kg, 0.2 m3`. */
export function formatLoad(load: Record<string, number>): string {
  return Object.entries(load)
    .map(([unit, amount]) => `${formatNumber(amount, 2)} ${unit}`)
    .join(", ");
}

/** `1 order`, `1,200 orders`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

/** A calendar date such as `2026-03-02`, as `Mon, 2 Mar 2026`. */
export function formatDate(date: string): string {
  return new Date(`${date}T12:00`).toLocaleDateString("en-GB", {
    weekday: "short",
    day: "numeric",
    month: "short",
    year: "numeric",
  });
}

/** A server timestamp in the reader's time zone: `8:30` today, otherwise `2 Mar, 8:30`. */
export function formatMoment(timestamp: string): string {
  const moment = new Date(/Z|[+-]\d\d:\d\d$/.test(timestamp) ? timestamp : `${timestamp}Z`);
  const clock = formatClock(moment.getHours() * 60 + moment.getMinutes());
  if (moment.toDateString() === new Date().toDateString()) return clock;
  return `${moment.toLocaleDateString("en-GB", { day: "numeric", month: "short" })}, ${clock}`;
}

/** Reads `8`, `8:30`, `25:30` or `1:30 +1` as minutes; null for anything else. */
export function parseClock(text: string): number | null {
  const match = /^(\d{1,3})(?:[:h.]([0-5]\d))?(?:\s*\+(\d+))?$/.exec(text.trim());
  if (!match) return null;
  return Number(match[1]) * 60 + Number(match[2] ?? 0) + Number(match[3] ?? 0) * DAY;
}

/** Reads `70,000`, `12.5` or `12,5`; null for anything else. */
export function parseNumber(text: string): number | null {
  const plain = text.trim().replace("−", "-");
  if (/^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(plain)) return Number(plain.replaceAll(",", ""));
  return /^-?\d+([.,]\d+)?$/.test(plain) ? Number(plain.replace(",", ".")) : null;
}

/** Reads `69 h 34 min`, `69h34`, `69:34`, `1.5 h` or a bare number of minutes; else null. */
export function parseDuration(text: string): number | null {
  const match = /^(?:([\d.,]+)\s*(?:h|:)\s*)?(?:([\d.,]+)\s*(?:min|m)?)?$/i.exec(text.trim());
  if (!match || !(match[1] || match[2])) return null;
  const [hours, minutes] = [parseNumber(match[1] ?? "0"), parseNumber(match[2] ?? "0")];
  return hours === null || minutes === null ? null : hours * 60 + minutes;
}
