import { expect, test } from "vitest";

import { describeChange, inTargetRegion } from "./objectives";
import { namePicks } from "./picks";

test("a price is put in words, without changes too small to show", () => {
  expect(describeChange({ total_time: 41, longest_route: -80, distance: 0.001 })).toBe(
    "41 min more in total; the longest day is 1 h 20 min shorter",
  );
  expect(describeChange({ vehicles: -1, profit: 1200 })).toBe("1 vehicle fewer; 1,200 more profit");
  expect(describeChange({ cost: 0 })).toBe("no change");
});

test.each([
  [{ profit: 120, total_time: 50 }, true],
  [{ profit: 80, total_time: 70 }, true],
  [{ profit: 100, total_time: 60 }, true],
  [{ profit: 120, total_time: 70 }, false],
  [{ profit: 80, total_time: 50 }, false],
])("%j is in the target's region: %s", (values, inside) => {
  expect(inTargetRegion(values, { profit: 100, total_time: 60 })).toBe(inside);
});

test("picks name the compromise and each objective's best, every plan once", () => {
  const plans = [
    { id: 1, values: { profit: 90, unfairness: 30 } },
    { id: 2, values: { profit: 70, unfairness: 10 } },
    { id: 3, values: { profit: 40, unfairness: 5 } },
  ];
  const named = (recommended: number) =>
    namePicks({ objectives: ["profit", "unfairness"], recommended, plans }).map((pick) => [
      pick.id,
      pick.names.join(),
      pick.against?.id,
    ]);
  expect(named(2)).toEqual([
    [2, "Recommended", 1],
    [1, "Most profitable", 2],
    [3, "Fairest shares", 2],
  ]);
  expect(named(1)).toEqual([
    [1, "Recommended,Most profitable", 3],
    [3, "Fairest shares", 1],
  ]);
});
