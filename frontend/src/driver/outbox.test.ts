import { beforeEach, expect, test, vi } from "vitest";

import { ApiError } from "../api/errors";
import { createOutbox, type Tap } from "./outbox";

beforeEach(() => {
  const kept = new Map<string, string>();
  vi.stubGlobal("localStorage", {
    getItem: (key: string) => kept.get(key) ?? null,
    setItem: (key: string, value: string) => kept.set(key, value),
  });
});

test("taps outlive the page, and go out in order under the same ids", async () => {
  const tried: Tap[] = [];
  const offline = createOutbox("t", (tap) => (tried.push(tap), Promise.reject(new ApiError(0))));
  await offline.add("delivery:A", "done");
  await offline.add("delivery:A", "open");

  const sent: Tap[] = [];
  const reopened = createOutbox("t", async (tap) => sent.push(tap));
  await Promise.all([reopened.flush(), reopened.flush()]);
  expect(sent.map((tap) => tap.status)).toEqual(["done", "open"]);
  expect(sent[0]).toEqual(tried[0]);
  expect(createOutbox("t", async () => {}).state.get().waiting).toEqual([]);
});

test("a tap that is refused for good is reported, and does not hold up the next", async () => {
  const send = vi.fn<(tap: Tap) => Promise<void>>();
  send.mockRejectedValueOnce(new ApiError(503));
  send.mockRejectedValueOnce(new ApiError(422, { detail: "No such stop." })).mockResolvedValue();
  const outbox = createOutbox("t", send);
  await outbox.add("delivery:Z", "done");
  expect(outbox.state.get().waiting).toHaveLength(1);
  await outbox.add("delivery:A", "done");
  expect(outbox.state.get()).toEqual({ waiting: [], refusal: "No such stop." });
});

test("a tap's time is the moment that it was made", async () => {
  const outbox = createOutbox("t", () => Promise.reject(new ApiError(0)));
  vi.stubEnv("TZ", "America/St_Johns");
  vi.setSystemTime("2026-01-05T12:00:00Z");
  await outbox.add("delivery:A", "done");
  vi.useRealTimers();
  vi.unstubAllEnvs();
  expect(outbox.state.get().waiting[0]!.at).toBe("2026-01-05T08:30:00.000-03:30");
});
