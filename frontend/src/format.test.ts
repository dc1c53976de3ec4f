import { expect, test } from "vitest";

import { formatClock, formatDuration, parseClock, parseDuration, parseNumber } from "./format";

test.each([
  [510, "8:30"],
  [59.6, "1:00"],
  [1500, "1:00 +1"],
])("minute %d reads %s on the clock", (minutes, text) => {
  expect(formatClock(minutes)).toBe(text);
  expect(parseClock(text)).toBe(Math.round(minutes));
});

test.each([
  [4174, "69 h 34 min"],
  [119.7, "2 h"],
  [0, "0 min"],
  [60_001, "1,000 h 1 min"],
])("%d minutes read %s, and back", (minutes, text) => {
  expect(formatDuration(minutes)).toBe(text);
  expect(parseDuration(text)).toBe(Math.round(minutes));
});

test.each([
  ["69:34", 4174],
  ["69h34", 4174],
  ["1,5 h", 90],
  ["4,250", 4250],
  ["", null],
  ["soon", null],
  ["1..2 h", null],
])("the duration %j is %s minutes", (text, minutes) => {
  expect(parseDuration(text)).toBe(minutes);
});

test("a comma groups thousands only where it can", () => {
  expect(["80,000", "12,5", "0,125", "1,2,3"].map(parseNumber)).toEqual([80000, 12.5, 0.125, null]);
});
