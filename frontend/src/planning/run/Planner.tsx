import "./run.css";

import { useMutation } from "@tanstack/react-query";
import { Play, SlidersHorizontal, Square } from "lucide-react";
import { useState } from "react";

import { useMayChange } from "../../accounts/identity";
import { api, unwrap } from "../../api/client";
import { queryClient } from "../../api/queryClient";
import { refreshDays } from "../../days/queries";
import { Button, toast } from "../../ui";
import { TradeOffs } from "../chart/TradeOffs";
import { useWorkspace } from "../context";
import type { Values } from "../objectives";
import { isActive, type Run, runQuery, useOptions } from "../queries";
import type { Shown } from "../useShown";
import { RunHistory } from "./RunHistory";
import { BeforePlans, RunStatus } from "./RunStatus";
import { completeTarget, initialSettings, type Settings, targetOf } from "./settings";
import { SettingsDialog } from "./SettingsDialog";
import { TargetFields } from "./TargetFields";

/** Starting and stopping runs, the chart of their plans, and the target for the next one. */
export function Planner({ dayId, shown }: { dayId: number; shown: Shown }) {
  const { run, front } = shown;
  const { board } = useWorkspace();
  const options = useOptions(dayId);
  const [settings, setSettings] = useDraft(run, initialSettings(run, options.data));
  const [target, setTarget] = useDraft(run, targetOf(run));
  const [editing, setEditing] = useState(false);
  const start = useStart(dayId, shown);
  const mayChange = useMayChange();
  const mayPlan = mayChange && !options.isError;

  function plan(chosen: Settings) {
    const aim = completeTarget(target, chosen.objectives);
    if (!aim && chosen === settings && chosen.objectives.some((name) => name in target)) {
      return toast("Give a target for every objective, or clear the target.", "warning");
    }
    start.mutate({ settings: chosen, aim }, { onSuccess: () => setEditing(false) });
  }

  /** Objectives that the dispatcher has not aimed at yet take the value of the plan on screen. */
  const aimAt = (aims: Values) => setTarget({ ...board.plan?.values, ...target, ...aims });

  return (
    <section className="planner" aria-label="Trade-offs">
      <div className="row">
        {mayChange && run && isActive(run) ? (
          <StopButton run={run} />
        ) : (
          <Button
            variant="primary"
            className="planner-go"
            icon={Play}
            busy={start.isPending}
            disabled={!mayPlan}
            onClick={() => plan(settings)}
          >
            {run ? "Plan again" : "Plan"}
          </Button>
        )}
        <Button
          icon={SlidersHorizontal}
          disabled={!mayPlan || !options.data}
          onClick={() => setEditing(true)}
        >
          Objectives
        </Button>
        <RunHistory shown={shown} />
      </div>
      <RunStatus
        run={run}
        startError={editing ? null : start.error}
        options={options}
        onPlan={() => plan(settings)}
      />
      {run && front?.plans.length ? (
        <TradeOffs
          shown={shown}
          run={run}
          front={front}
          target={completeTarget(target, run.objectives)}
          onTarget={mayChange ? aimAt : undefined}
        />
      ) : (
        <BeforePlans run={run} objectives={settings.objectives} />
      )}
      {mayPlan && settings.objectives.length > 0 && (
        <TargetFields
          objectives={settings.objectives}
          target={target}
          onChange={aimAt}
          onClear={() => setTarget({})}
        />
      )}
      {editing && options.data && (
        <SettingsDialog
          initial={settings}
          options={options.data}
          error={start.error}
          busy={start.isPending}
          onClose={() => setEditing(false)}
          onSave={(chosen) => {
            setSettings(chosen);
            setEditing(false);
          }}
          onPlan={plan}
        />
      )}
    </section>
  );
}

/** A value that the dispatcher may change, and that starts anew when another run is shown. */
function useDraft<T>(run: Run | undefined, initial: T) {
  const [draft, setDraft] = useState<{ runId?: number; value: T }>();
  const value = draft && draft.runId === run?.id ? draft.value : initial;
  return [value, (next: T) => setDraft({ runId: run?.id, value: next })] as const;
}

function useStart(day_id: number, { run, runs, show }: Shown) {
  return useMutation({
    mutationFn: ({ settings, aim }: { settings: Settings; aim: Values | null }) =>
      unwrap(
        api.POST("/api/v1/days/{day_id}/runs", {
          params: { path: { day_id } },
          body: {
            objectives: settings.objectives,
            reference: aim && Object.values(aim),
            time_limit: settings.timeLimit,
            algorithm: settings.algorithm,
            options: settings.options,
            seed: settings.seed ?? (runs[0] ? runs[0].seed + runs[0].islands : 0),
            islands: settings.islands,
            from_run: run?.plans && !settings.afresh ? run.id : null,
          },
        }),
      ),
    onSuccess: (started) => {
      queryClient.setQueryData(runQuery(day_id, started.id).queryKey, started);
      show(started.id);
      void refreshDays();
    },
    meta: { inlineError: true },
  });
}

function StopButton({ run }: { run: Run }) {
  const stop = useMutation({
    mutationFn: () =>
      unwrap(api.POST("/api/v1/runs/{run_id}/cancel", { params: { path: { run_id: run.id } } })),
  });
  return (
    <Button
      className="planner-go"
      icon={Square}
      title="Stop, and keep the plans found so far"
      busy={stop.isPending || stop.isSuccess}
      onClick={() => stop.mutate()}
    >
      Stop
    </Button>
  );
}
