/** What the planning screen reads from the server. */
import { queryOptions, useQueries, useQuery } from "@tanstack/react-query";
import { useEffect } from "react";

import { api, type Schemas, unwrap } from "../api/client";
import { queryClient } from "../api/queryClient";
import { refreshDays } from "../days/queries";
import { type DayFile, indexDay } from "./day";

export type Run = Schemas["Run"];
export type Front = Schemas["FrontSummary"];
export type PlanSummary = Schemas["PlanSummary"];
export type Options = Schemas["PlanningOptions"];

const EARLIER_RUNS_SHOWN = 4;

export function isActive(run: Run | undefined): boolean {
  return run?.status === "queued" || run?.status === "running";
}

/** The objectives, algorithms and warnings of a day; a 422 when it cannot be planned. */
export function useOptions(day_id: number) {
  return useQuery({
    queryKey: ["days", day_id, "planning-options"],
    queryFn: () =>
      unwrap(api.GET("/api/v1/days/{day_id}/options", { params: { path: { day_id } } })),
  });
}

export function runsQuery(day_id: number) {
  return queryOptions({
    queryKey: ["days", day_id, "runs"],
    queryFn: async () =>
      (await unwrap(api.GET("/api/v1/days/{day_id}/runs", { params: { path: { day_id } } }))).items,
  });
}

export function runQuery(dayId: number, run_id: number) {
  return queryOptions({
    queryKey: ["days", dayId, "run", run_id],
    queryFn: () => unwrap(api.GET("/api/v1/runs/{run_id}", { params: { path: { run_id } } })),
  });
}

export function frontQuery(run_id: number) {
  return queryOptions({
    queryKey: ["front", run_id],
    queryFn: () => unwrap(api.GET("/api/v1/runs/{run_id}/front", { params: { path: { run_id } } })),
  });
}

/** Plans never change. Large ones are let go soon after they leave the screen. */
export function planQuery(plan_id: number) {
  return queryOptions({
    queryKey: ["plan", plan_id],
    queryFn: () => unwrap(api.GET("/api/v1/plans/{plan_id}", { params: { path: { plan_id } } })),
    staleTime: Infinity,
    gcTime: 60_000,
  });
}

/** The day as a run froze it or, with no run, as it stands. */
export function useDay(day_id: number, run_id: number | undefined, enabled: boolean) {
  const query = { matrix: false };
  return useQuery({
    queryKey: run_id ? ["frozen-day", run_id] : ["days", day_id, "planning-day"],
    queryFn: async () => {
      const file = run_id
        ? unwrap(api.GET("/api/v1/runs/{run_id}/day", { params: { path: { run_id }, query } }))
        : unwrap(api.GET("/api/v1/days/{day_id}", { params: { path: { day_id }, query } }));
      return indexDay((await file) as DayFile);
    },
    enabled,
    staleTime: run_id ? Infinity : 0,
    placeholderData: (previous) => previous,
  });
}

/** The plans of the runs just before this one that measured the same objectives. */
export function useEarlierPlans(runs: Run[], run: Run): PlanSummary[] {
  const earlier = runs
    .filter((other) => other.id < run.id && other.plans > 0)
    .filter((other) => run.objectives.every((name) => other.objectives.includes(name)))
    .slice(0, EARLIER_RUNS_SHOWN);
  return useQueries({
    queries: earlier.map((other) => frontQuery(other.id)),
    combine: (fronts) => fronts.flatMap((front) => front.data?.plans ?? []),
  });
}

/** While a run is going, keep it and its front fresh from the server's events. */
export function useRunEvents(run: Run | undefined): void {
  const [dayId, runId] = isActive(run) ? [run!.day_id, run!.id] : [];
  useEffect(() => {
    if (!dayId || !runId) return;
    const [runKey, frontKey] = [runQuery(dayId, runId).queryKey, frontQuery(runId).queryKey];
    const source = new EventSource(`/api/v1/runs/${runId}/events`);
    const keep = (key: readonly unknown[]) => (event: MessageEvent<string>) =>
      queryClient.setQueryData(key, JSON.parse(event.data));
    source.addEventListener("run", keep(runKey));
    source.addEventListener("front", keep(frontKey));
    // The browser reconnects by itself, but not after a proxy's error page, so ask as well.
    const fallback = window.setInterval(() => {
      if (source.readyState === EventSource.OPEN) return;
      void queryClient.invalidateQueries({ queryKey: runKey });
      void queryClient.invalidateQueries({ queryKey: frontKey });
    }, 3000);
    return () => {
      source.close();
      window.clearInterval(fallback);
      // The stream is closed as soon as the run has ended, perhaps before its last front came.
      void queryClient.invalidateQueries({ queryKey: frontKey });
      void refreshDays();
    };
  }, [dayId, runId]);
}
