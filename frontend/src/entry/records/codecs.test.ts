import { expect, test } from "vitest";

import { load, pair, spans, workingTime } from "./codecs";

test("windows are read as they are typed, and again as they are shown", () => {
  const typed = [
    [480, 720],
    [870, 1080],
    [1380, 1500],
  ] as [number, number][];
  expect(spans.parse("8-12, 2:30pm to 1800; 23:00-1:00")).toEqual(typed);
  expect(spans.parse(spans.show(typed))).toEqual(typed);
});

test("nine to five is not taken for a night shift", () => {
  expect(() => spans.parse("9-5")).toThrow("17:00");
});

test("a load has named amounts, with either decimal mark", () => {
  expect(load.parse("4, 12,5 kg, 0.2 m³")).toEqual({ units: 4, kg: 12.5, m3: 0.2 });
  expect(() => load.parse("1,250 kg")).toThrow("1250 or 1.250");
});

test("a position may be pasted with either decimal mark", () => {
  for (const typed of ["50.776, 6.083", "50.776,6.083", "50,776; 6,083", "50,776 6,083"]) {
    expect(pair("").parse(typed)).toEqual([50.776, 6.083]);
  }
});

test("a short working time is in hours", () => {
  expect([workingTime.parse("8"), workingTime.parse("480")]).toEqual([480, 480]);
});
