import { expect, test } from "vitest";

import { makeAxis } from "./axes";

test("durations get ticks at round times", () => {
  const { ticks } = makeAxis("total_time", [4135, 4230], undefined, [0, 300]);
  expect(ticks.map((tick) => tick.label)).toEqual(["69 h", "69 h 30", "70 h", "70 h 30"]);
});

test("long durations that hardly differ get a tick a minute", () => {
  const { ticks } = makeAxis("total_time", [750.9, 752.4], undefined, [0, 300]);
  expect(ticks.map((tick) => tick.label)).toEqual(["12 h 31", "12 h 32"]);
});

test("an axis stays still for a target on it, and grows for one beyond it", () => {
  const domain = (aim?: number) => makeAxis("cost", [100, 200], aim, [0, 300]).scale.domain();
  expect(domain(205)).toEqual(domain());
  expect(domain(400)[1]).toBeGreaterThan(400);
});

test("vehicles are counted whole, even when every plan uses as many", () => {
  const axis = makeAxis("vehicles", [7, 7], undefined, [0, 300]);
  expect(axis.ticks.map((tick) => tick.value)).toEqual([7]);
  expect(axis.valueAt(170)).toBe(7);
});
