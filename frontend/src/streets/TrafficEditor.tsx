import { Clock, Plus, X } from "lucide-react";

import { formatClock } from "../format";
import { Button, IconButton, TextField } from "../ui";
import { type Period, rowErrors, RUSH_HOURS, toPeriods, type TrafficRow } from "./traffic";

const CHART = { left: 40, right: 500, top: 8, bottom: 108 };
const HOUR = 60;

interface TrafficEditorProps {
  rows: TrafficRow[];
  onChange: (rows: TrafficRow[]) => void;
}

export function TrafficEditor({ rows, onChange }: TrafficEditorProps) {
  const periods = toPeriods(rows);
  const change = (index: number, cells: Partial<TrafficRow>) =>
    onChange(rows.with(index, { ...rows[index]!, ...cells }));
  const nextFrom = formatClock((periods.at(-1)?.from ?? 6 * HOUR) + HOUR);
  return (
    <section className="card stack">
      <div>
        <h2>Traffic</h2>
        <p className="muted">From each time on, vehicles move at a share of their usual speed.</p>
      </div>
      <Profile periods={periods} />
      {rows.map((row, index) => {
        const errors = rowErrors(row, rows);
        return (
          <div key={index} className="row streets-period">
            <TextField
              label="From"
              value={row.from}
              error={errors.from}
              onChange={({ target }) => change(index, { from: target.value })}
            />
            <TextField
              label="Speed, %"
              inputMode="decimal"
              value={row.percent}
              error={errors.percent}
              onChange={({ target }) => change(index, { percent: target.value })}
            />
            <IconButton
              icon={X}
              label={`Remove the change at ${row.from}`}
              onClick={() => onChange(rows.toSpliced(index, 1))}
            />
          </div>
        );
      })}
      <div className="row wrap">
        <Button icon={Plus} onClick={() => onChange([...rows, { from: nextFrom, percent: "100" }])}>
          Add a change
        </Button>
        <Button icon={Clock} onClick={() => onChange(RUSH_HOURS)}>
          Rush hours
        </Button>
        <Button variant="ghost" disabled={rows.length === 0} onClick={() => onChange([])}>
          No traffic
        </Button>
      </div>
    </section>
  );
}

/** Speed through the day, as a stepped area. */
function Profile({ periods }: { periods: Period[] }) {
  const steps = [{ from: 0, speed: 1 }, ...periods];
  const days = Math.floor(steps.at(-1)!.from / (24 * HOUR)) + 1;
  const fastest = Math.max(...steps.map((step) => step.speed));
  const x = (minute: number) =>
    CHART.left + ((CHART.right - CHART.left) * minute) / (days * 24 * HOUR);
  const y = (speed: number) => CHART.bottom - ((CHART.bottom - CHART.top) * speed) / fastest;
  const outline = steps.map(({ from, speed }) => `H${x(from)}V${y(speed)}`).join("");
  const line = `M${CHART.left} ${y(1)}${outline}H${CHART.right}`;
  return (
    <svg className="streets-profile" viewBox="0 0 520 128" role="img" aria-label="Speed by time">
      <path className="area" d={`${line}V${CHART.bottom}H${CHART.left}Z`} />
      <path className="line" d={line} />
      {[0, 0.5, 1].map((speed) => (
        <text key={speed} x={CHART.left - 6} y={y(speed) + 4} textAnchor="end">
          {speed * 100}%
        </text>
      ))}
      {[0, 4, 8, 12, 16, 20].map((hour) => (
        <text key={hour} x={x(hour * days * HOUR)} y={CHART.bottom + 16} textAnchor="middle">
          {formatClock(hour * days * HOUR)}
        </text>
      ))}
    </svg>
  );
}
