import { objective, type Values } from "../objectives";
import { type Axis, makeAxis } from "./axes";
import { type Mark, nearestMark, type PlotProps, pointerHandlers } from "./plot";

const MARGIN = { left: 62, right: 10, top: 4, bottom: 34 };

/** Two objectives: a dot a plan. */
export function Scatter(plot: PlotProps) {
  const { width, height, objectives, marks, shownId, hoveredId, target } = plot;
  const [left, right] = [MARGIN.left, width - MARGIN.right];
  const [top, bottom] = [MARGIN.top, height - MARGIN.bottom];
  const axis = (name: string, range: [number, number]) =>
    makeAxis(
      name,
      marks.map((mark) => mark.values[name]!),
      target?.[name],
      range,
    );
  const x = axis(objectives[0]!, [left, right]);
  const y = axis(objectives[1]!, [bottom, top]);
  const at = (values: Values) => ({ cx: x.scale(values[x.name]!), cy: y.scale(values[y.name]!) });

  const handlers = pointerHandlers(plot, (px, py) => {
    const distance = (mark: Mark) => Math.hypot(at(mark.values).cx - px, at(mark.values).cy - py);
    const mark = nearestMark(marks, distance, 10);
    if (mark) return { mark };
    if (px < left || px > right || py < top || py > bottom) return null;
    return { aims: { [x.name]: x.valueAt(px), [y.name]: y.valueAt(py) } };
  });

  return (
    <svg width={width} height={height} aria-hidden {...handlers}>
      <rect className="plot-area" x={left} y={top} width={right - left} height={bottom - top} />
      {target && <Region x={x} y={y} {...at(target)} />}
      {x.ticks.map(({ value, label }) => (
        <g key={value} transform={`translate(${x.scale(value)})`}>
          <line className="grid" y1={top} y2={bottom} />
          <text y={bottom + 13} textAnchor="middle">
            {label}
          </text>
        </g>
      ))}
      {y.ticks.map(({ value, label }) => (
        <g key={value} transform={`translate(0 ${y.scale(value)})`}>
          <line className="grid" x1={left} x2={right} />
          <text x={left - 4} dy="0.35em" textAnchor="end">
            {label}
          </text>
        </g>
      ))}
      <text className="axis-title" x={(left + right) / 2} y={height - 5}>
        {objective(x.name).label}
      </text>
      <text className="axis-title" transform={`translate(9 ${(top + bottom) / 2}) rotate(-90)`}>
        {objective(y.name).label}
      </text>
      {marks.map((mark) => (
        <Dot key={mark.id} mark={mark} {...at(mark.values)} />
      ))}
      {marks
        .filter(({ id }) => id === shownId || id === hoveredId)
        .map(({ id, values }) => (
          <circle
            key={id}
            className={id === shownId ? "ring shown" : "ring"}
            r={8}
            {...at(values)}
          />
        ))}
    </svg>
  );
}

function Dot({ mark, cx, cy }: { mark: Mark; cx: number; cy: number }) {
  const common = { className: `dot ${mark.kind}`, "data-plan": mark.id };
  if (mark.kind === "edited" || mark.kind === "broken") {
    return <path {...common} d={`M${cx} ${cy - 6}l6 6l-6 6l-6 -6z`} />;
  }
  if (mark.recommended) common.className += " recommended";
  const radius = mark.recommended ? 5 : mark.kind === "earlier" ? 2.5 : 3.8;
  return <circle {...common} cx={cx} cy={cy} r={radius} />;
}

/** The target, with the corner that beats it and the corner that it beats. */
function Region({ x, y, cx, cy }: { x: Axis; y: Axis; cx: number; cy: number }) {
  const edge = ({ name, scale }: Axis, best: boolean) =>
    scale.range()[best === Boolean(objective(name).maximised) ? 1 : 0];
  const corner = (best: boolean) => `M${cx} ${cy}H${edge(x, best)}V${edge(y, best)}H${cx}z`;
  return (
    <>
      <path className="region" d={corner(true)} />
      <path className="region beyond" d={corner(false)} />
      <circle className="aim" cx={cx} cy={cy} r={5} />
      <path className="aim" d={`M${cx - 9} ${cy}h18M${cx} ${cy - 9}v18`} />
    </>
  );
}
