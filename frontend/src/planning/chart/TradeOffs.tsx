import "./chart.css";

import { type KeyboardEvent, useEffect, useRef, useState } from "react";

import { queryClient } from "../../api/queryClient";
import { plural } from "../../format";
import { useSize } from "../../ui/useSize";
import type { Plan } from "../board";
import { useWorkspace } from "../context";
import { formatValue, inTargetRegion, objective, type Values } from "../objectives";
import { Floating } from "../parts";
import { type Front, isActive, planQuery, type Run, useEarlierPlans } from "../queries";
import type { Shown } from "../useShown";
import { Parallel } from "./Parallel";
import type { Hit, Mark } from "./plot";
import { Scatter } from "./Scatter";

interface TradeOffsProps {
  shown: Shown;
  run: Run;
  front: Front;
  target: Values | null;
  onTarget?: (aims: Values) => void;
}

const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  Home: -Infinity,
  End: Infinity,
};

/** The front as a chart. To the keyboard it is a slider over the plans, from left to right. */
export function TradeOffs({ shown, run, front, target, onTarget }: TradeOffsProps) {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const [pointer, setPointer] = useState<{ hit: Hit; x: number; y: number }>();
  const earlier = useEarlierPlans(shown.runs, run);
  const own = marksOf(front, useWorkspace().board.plan, target);
  const marks = [...earlier.map((plan): Mark => ({ ...plan, kind: "earlier" })), ...own];

  const across = front.objectives[0]!;
  const ordered = own.toSorted((a, b) => a.values[across]! - b.values[across]!);
  const index = ordered.findIndex(({ id }) => id === shown.planId);
  const hoveredId = pointer?.hit.mark?.id;
  usePrefetch(hoveredId, true);
  usePrefetch(ordered[index - 1]?.id, !isActive(run));
  usePrefetch(ordered[index + 1]?.id, !isActive(run));

  function step(event: KeyboardEvent) {
    const by = STEPS[event.key];
    if (!by || event.altKey) return;
    event.preventDefault();
    const next = ordered[Math.min(ordered.length - 1, Math.max(0, index + by))]!;
    shown.show(run.id, next.id, { replace: true });
  }

  const Plot = front.objectives.length === 2 ? Scatter : Parallel;
  return (
    <div className="trade-offs">
      <div
        ref={frame}
        className={`chart ${pointer?.hit.mark ? "over-plan" : pointer ? "over-target" : ""}`}
        role="slider"
        tabIndex={0}
        aria-label="Plans"
        aria-valuemin={1}
        aria-valuemax={ordered.length}
        aria-valuenow={Math.max(1, index + 1)}
        aria-valuetext={spell(ordered[index]?.values ?? {}).join(", ")}
        onKeyDown={step}
      >
        {size.width > 0 && (
          <Plot
            {...size}
            objectives={front.objectives}
            marks={marks}
            shownId={shown.planId}
            hoveredId={hoveredId}
            target={target}
            onHover={(hit, { clientX: x, clientY: y }) =>
              setPointer(hit ? { hit, x, y } : undefined)
            }
            onClick={({ mark, aims }) => (mark ? shown.show(run.id, mark.id) : onTarget?.(aims))}
          />
        )}
      </div>
      <Legend run={run} marks={marks} targeted={target !== null} />
      {pointer && (
        <Floating at={pointer}>
          <strong>{pointer.hit.mark ? "Show this plan" : "Set my target here"}</strong>
          {spell(pointer.hit.aims ?? pointer.hit.mark.values).map((line) => (
            <span key={line}>{line}</span>
          ))}
        </Floating>
      )}
    </div>
  );
}

/** The front, the edited plans, and the plan on screen if it is neither any longer. */
function marksOf(front: Front, shown: Plan | undefined, target: Values | null): Mark[] {
  const marks: Mark[] = [
    ...front.plans.map(({ id, values }): Mark => {
      const kind = !target || inTargetRegion(values, target) ? "plan" : "aside";
      return { id, values, kind, recommended: id === front.recommended };
    }),
    ...front.edited.map((plan): Mark => ({ ...plan, kind: plan.violations ? "broken" : "edited" })),
  ].sort((a, b) => Number(a.recommended ?? true) - Number(b.recommended ?? true));
  if (shown?.values && !marks.some(({ id }) => id === shown.id)) {
    const broken = shown.routes.some((route) => route.violations?.length);
    const kind = broken ? "broken" : shown.edited_from ? "edited" : "aside";
    marks.push({ id: shown.id, values: shown.values, kind });
  }
  return marks;
}

function Legend({ run, marks, targeted }: { run: Run; marks: Mark[]; targeted: boolean }) {
  const count = (...kinds: Mark["kind"][]) => marks.filter((m) => kinds.includes(m.kind)).length;
  return (
    <p className="chart-legend">
      <span className="key plan">
        {targeted && `${count("plan")} of `}
        {plural(run.plans, "plan")}
        {targeted ? " near target" : isActive(run) && " so far"}
      </span>
      <span className="key recommended">Recommended</span>
      {count("edited", "broken") > 0 && (
        <span className={count("edited") ? "key edited" : "key broken"}>Edited</span>
      )}
      {count("earlier") > 0 && <span className="key earlier">Earlier</span>}
    </p>
  );
}

function spell(values: Values): string[] {
  return Object.entries(values).map(
    ([name, value]) => `${objective(name).label}: ${formatValue(name, value)}`,
  );
}

/** Fetch a plan that is likely to be asked for next, unless the pointer is only passing by. */
function usePrefetch(planId: number | undefined, enabled: boolean): void {
  useEffect(() => {
    if (!planId || !enabled) return;
    const timer = setTimeout(() => void queryClient.prefetchQuery(planQuery(planId)), 80);
    return () => clearTimeout(timer);
  }, [planId, enabled]);
}
