import { objective, type Values } from "../objectives";
import { makeAxis } from "./axes";
import { type Mark, nearestMark, type PlotProps, pointerHandlers } from "./plot";

const TOP = 30;
const AXIS_REACH = 9;

/** One, three or four objectives: an axis each, best at the top, and a line a plan. */
export function Parallel(plot: PlotProps) {
  const { width, height, objectives, marks, shownId, hoveredId, target } = plot;
  const bottom = height - 4;
  const gap = width / objectives.length;
  const axes = objectives.map((name, index) => ({
    x: gap * (index + 0.5),
    ...makeAxis(
      name,
      marks.map((mark) => mark.values[name]!),
      target?.[name],
      objective(name).maximised ? [bottom, TOP] : [TOP, bottom],
    ),
  }));
  const [first, last] = [axes[0]!.x - gap * 0.25, axes.at(-1)!.x + gap * 0.25];

  /** A line's corners. It runs on past the outer axes, so that one axis alone gives a line too. */
  function corners(values: Values): [number, number][] {
    const points = axes.map(({ x, scale, name }): [number, number] => [x, scale(values[name]!)]);
    return [[first, points[0]![1]], ...points, [last, points.at(-1)![1]]];
  }
  const line = (values: Values) => `M${corners(values).join("L")}`;

  const handlers = pointerHandlers(plot, (px, py) => {
    if (py < TOP) return null;
    const axis = axes.find(({ x }) => Math.abs(x - px) <= AXIS_REACH);
    if (axis) return { aims: { [axis.name]: axis.valueAt(py) } };
    const distance = (mark: Mark) => Math.abs(heightAt(corners(mark.values), px) - py);
    const mark = nearestMark(marks, distance, 12);
    return mark ? { mark } : null;
  });

  return (
    <svg width={width} height={height} aria-hidden {...handlers}>
      {target && <path className="region" d={`${line(target)}V${TOP}H${first}z`} />}
      {target && <path className="region beyond" d={`${line(target)}V${bottom}H${first}z`} />}
      {marks.map(({ id, kind, values, recommended }) => (
        <path
          key={id}
          className={`strand ${kind} ${recommended ? "recommended" : ""}`}
          data-plan={id}
          d={line(values)}
        />
      ))}
      {marks
        .filter(({ id }) => id === shownId || id === hoveredId)
        .map(({ id, values }) => (
          <path key={id} className={id === shownId ? "ring shown" : "ring"} d={line(values)} />
        ))}
      {axes.map(({ name, x, scale, ticks }) => (
        <g key={name} transform={`translate(${x})`}>
          <line className="axis" data-objective={name} y1={TOP} y2={bottom} />
          <Title text={objective(name).label} />
          {ticks.map(({ value, label }) => (
            <text key={value} className="haloed" x={-4} y={scale(value)} dy="0.35em">
              {label}
            </text>
          ))}
          {target && <circle className="aim filled" cy={scale(target[name]!)} r={4.5} />}
        </g>
      ))}
    </svg>
  );
}

/** An axis title; one of three words goes on two lines. */
function Title({ text }: { text: string }) {
  const words = text.split(" ");
  const lines = words.length > 2 ? [words.slice(0, 2).join(" "), words[2]] : ["", text];
  return lines.map((words, row) => (
    <text key={row} className="axis-title" y={11 + 12 * row}>
      {words}
    </text>
  ));
}

function heightAt(corners: [number, number][], x: number): number {
  const next = corners.findIndex(([cornerX]) => cornerX >= x);
  if (next <= 0) return Infinity;
  const [[x0, y0], [x1, y1]] = [corners[next - 1]!, corners[next]!];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}
