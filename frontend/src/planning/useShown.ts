/** Which run and plan are on screen. The address bar decides; it is filled in when it is silent. */
import { useQuery } from "@tanstack/react-query";
import { useCallback, useEffect, useMemo } from "react";
import { useSearchParams } from "react-router";

import { usePublications } from "../dispatch/queries";
import { buildBoard } from "./board";
import {
  frontQuery,
  isActive,
  planQuery,
  runQuery,
  runsQuery,
  useDay,
  useRunEvents,
} from "./queries";

export type Show = (run: number, plan?: number, options?: { replace?: boolean }) => void;

export function useShown(dayId: number) {
  const [search, setSearch] = useSearchParams();
  const named = (key: string) => Number(search.get(key)) || undefined;
  const show = useCallback<Show>(
    (run, plan, options) => setSearch({ run: `${run}`, ...(plan && { plan: `${plan}` }) }, options),
    [setSearch],
  );

  const runs = useQuery(runsQuery(dayId));
  const runId = named("run") ?? (runs.isFetchedAfterMount ? runs.data?.[0]?.id : undefined);
  const run = useQuery({ ...runQuery(dayId, runId!), enabled: Boolean(runId) });
  const front = useQuery({ ...frontQuery(runId!), enabled: Boolean(runId) });
  useRunEvents(run.data);

  // Until the dispatcher picks a plan, the screen shows this run's published one or else follows
  // the recommended one as it improves.
  const publications = usePublications(dayId);
  const published = publications.data?.slice(0, 1).find(({ run_id }) => run_id === runId);
  const planId = named("plan") ?? published?.plan_id ?? front.data?.recommended ?? undefined;
  const plan = useQuery({
    ...planQuery(planId!),
    enabled: Boolean(planId),
    placeholderData: (previous) => (previous?.run_id === runId ? previous : undefined),
  });
  const day = useDay(dayId, runId, Boolean(runId) || runs.isFetchedAfterMount);

  const settled =
    run.isSuccess && !isActive(run.data) && !front.isFetching && !publications.isPending;
  const complete = settled && front.data?.version === run.data.front_version;
  const unnamed = !named("run") || (complete && planId && !named("plan"));
  useEffect(() => {
    if (runId && unnamed) show(runId, complete ? planId : undefined, { replace: true });
  }, [runId, planId, unnamed, complete, show]);

  const drawn = day.isPlaceholderData ? undefined : plan.data;
  const board = useMemo(() => day.data && buildBoard(day.data, drawn), [day.data, drawn]);
  const foreign = (run.data && run.data.day_id !== dayId) || (drawn && drawn.run_id !== runId);
  const failed = [runs, run, front, day, plan].find((query) => query.isError && !query.data);
  return {
    runs: runs.data ?? [],
    run: run.data,
    front: front.data,
    planId,
    board,
    show,
    error: foreign ? new Error("This address mixes up days, runs or plans.") : failed?.error,
  };
}

export type Shown = ReturnType<typeof useShown>;
