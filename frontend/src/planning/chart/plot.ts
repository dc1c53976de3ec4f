import type { Values } from "../objectives";

/** One plan on the chart. */
export interface Mark {
  id: number;
  values: Values;
  /** `aside` is a plan of this run outside the target's region. */
  kind: "plan" | "aside" | "edited" | "broken" | "earlier";
  recommended?: boolean;
}

/** What a click would do: show a plan, or set (part of) the target. */
export type Hit = { mark: Mark; aims?: undefined } | { aims: Values; mark?: undefined };

export interface PlotProps {
  width: number;
  height: number;
  objectives: string[];
  /** In drawing order. */
  marks: Mark[];
  shownId?: number;
  hoveredId?: number;
  target: Values | null;
  onHover: (hit: Hit | null, event: React.MouseEvent) => void;
  onClick: (hit: Hit) => void;
}

/** The mark that `distance` puts nearest, if it is within `reach` pixels and can be shown. */
export function nearestMark(marks: Mark[], distance: (mark: Mark) => number, reach: number) {
  let nearest: Mark | undefined;
  for (const mark of marks) {
    if (mark.kind === "earlier" || distance(mark) > reach) continue;
    [nearest, reach] = [mark, distance(mark)];
  }
  return nearest;
}

/** Pointer handlers for a plot's svg element, given what lies at each pixel. */
export function pointerHandlers(plot: PlotProps, hitAt: (x: number, y: number) => Hit | null) {
  function locate(event: React.MouseEvent) {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    return hitAt(event.clientX - left, event.clientY - top);
  }
  return {
    onMouseMove: (event: React.MouseEvent) => plot.onHover(locate(event), event),
    onMouseLeave: (event: React.MouseEvent) => plot.onHover(null, event),
    onClick: (event: React.MouseEvent) => {
      const hit = locate(event);
      if (hit) plot.onClick(hit);
    },
  };
}
