import { type ScaleLinear, scaleLinear } from "d3-scale";

import { formatDuration } from "../../format";
import { formatValue, type Objective, objective } from "../objectives";

export interface Axis {
  name: string;
  scale: ScaleLinear<number, number>;
  ticks: { value: number; label: string }[];
  /** The value at a pixel, rounded as it will be shown. */
  valueAt: (pixel: number) => number;
}

const MINUTE_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
const MAX_TICKS = 4.5;

/** A step that a clock finds round, and that cuts `span` minutes into at most `count` parts. */
export function minuteStep(span: number, count: number): number {
  return MINUTE_STEPS.find((step) => span / step <= count) ?? Math.ceil(span / count / 1440) * 1440;
}

/** 1, 2 or 5 times a power of ten. */
function decimalStep(span: number): number {
  const power = 10 ** Math.floor(Math.log10(span / MAX_TICKS));
  return power * ([1, 2, 5].find((factor) => span / (factor * power) <= MAX_TICKS) ?? 10);
}

function tickStep(unit: Objective["unit"], span: number, isWhole: boolean): number {
  if (isWhole && (unit === "count" || span < 3)) return Math.max(1, decimalStep(span));
  if (unit !== "minutes" || span < 3) return decimalStep(span);
  return span < 12 * 60 ? minuteStep(span, MAX_TICKS) : 60 * decimalStep(span / 60);
}

export function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/**
 * An axis with room around `values`. It grows for the target only when that lies outside, so that
 * the chart stays still under a click.
 */
export function makeAxis(
  name: string,
  values: number[],
  aim: number | undefined,
  range: [low: number, high: number],
): Axis {
  const { unit, maximised } = objective(name);
  // From an hour up, durations are written in whole minutes.
  const isWhole = unit === "count" || (unit === "minutes" && Math.max(...values) >= 60);
  let [low, high] = padded(values, isWhole ? 0.5 : 0);
  const slack = (high - low) * 0.01;
  if (aim !== undefined && (aim < low - slack || aim > high + slack)) {
    [low, high] = padded([...values, aim], isWhole ? 0.5 : 0);
  }
  const scale = scaleLinear([low, high], range);
  const ticks = multiples(tickStep(unit, high - low, isWhole), low, high)
    .filter((value) => value >= 0 || maximised)
    .map((value) => ({ value, label: tickLabel(name, value) }));
  function valueAt(pixel: number): number {
    const value = maximised ? scale.invert(pixel) : Math.max(0, scale.invert(pixel));
    const perUnit = unit === "count" || high - low > 60 ? 1 : 10;
    return Math.round(value * perUnit) / perUnit;
  }
  return { name, scale, ticks, valueAt };
}

function padded(values: number[], least: number): [number, number] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max(least, (high - low) * 0.1 || Math.abs(high) * 0.05 || 1);
  return [low - margin, high + margin];
}

function tickLabel(name: string, value: number): string {
  const long = objective(name).unit === "minutes" && value >= 60 && Number.isInteger(value);
  return long ? formatDuration(value).replace(" min", "") : formatValue(name, value);
}
