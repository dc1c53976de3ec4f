import { useState } from "react";

import type { Schemas } from "../api/client";
import { formatClock, formatDuration, formatKm, formatNumber } from "../format";
import { Badge, Button, type Column, Table } from "../ui";
import { describeDelay } from "./words";

type Report = Schemas["Report"];
type Figures = Schemas["Figures"];
type Vehicle = Schemas["VehicleReport"];

const STOPS_AT_ONCE = 300;

/** The figures that a route and the whole fleet have in common; null where one is unknown. */
const FIGURES: [label: string, format: (of: Figures) => string | null][] = [
  ["Stops", ({ stops }) => formatNumber(stops)],
  ["Working time", ({ duration }) => formatDuration(duration)],
  ["Distance", ({ distance }) => (distance === null ? null : formatKm(distance))],
  ["Average speed", ({ speed }) => (speed === null ? null : `${formatNumber(speed)} km/h`)],
  ["Load factor", ({ load_factor: f }) => (f === null ? null : `${formatNumber(100 * f)}%`)],
  ["Cost", ({ cost }) => (cost ? formatNumber(cost, cost < 1000 ? 2 : 0) : null)],
];

export function Totals({ total, vehicles, fleet_size, unassigned }: Report) {
  const figures = [
    ["Vehicles used", `${vehicles.length} of ${fleet_size}`],
    ...FIGURES.map(([label, format]) => [label, format(total) ?? "–"]),
    ["Unassigned", formatNumber(unassigned)],
  ];
  return (
    <dl className="report-totals">
      {figures.map(([label, value]) => (
        <div key={label} className="card">
          <dt className="muted">{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Progress({ done, failed, stops, delay }: Figures) {
  return (
    <span className="row route-progress">
      {`${done} of ${stops} done`}
      {failed > 0 && <Badge tone="danger">{failed} failed</Badge>}
      {delay !== null && <span className="muted">{describeDelay(delay)}</span>}
    </span>
  );
}

export function VehiclesTable({ vehicles, total }: Report) {
  const known = FIGURES.filter(([, format]) => format(total) !== null);
  const columns: Column<Vehicle>[] = [
    {
      header: "Vehicle",
      cell: ({ name, colour }) => (
        <strong className="row">
          <i className="report-swatch" style={{ background: colour }} />
          {name}
        </strong>
      ),
    },
    { header: "Leaves", numeric: true, cell: ({ depart }) => formatClock(depart) },
    { header: "Finishes", numeric: true, cell: ({ end }) => formatClock(end) },
    ...known.map(([header, format]) => ({
      header,
      numeric: true,
      cell: (vehicle: Vehicle) => format(vehicle) ?? "–",
    })),
    { header: "Progress", cell: (vehicle) => <Progress {...vehicle} /> },
  ];
  return <Table label="Vehicles" rows={vehicles} rowKey={(v) => v.vehicle} columns={columns} />;
}

export function StopsTable({ stops }: Report) {
  const [shown, setShown] = useState(STOPS_AT_ONCE);
  const rows = stops.slice(0, shown).map((stop, index) => ({ ...stop, index }));
  const status = {
    done: <Badge tone="success">Done</Badge>,
    failed: <Badge tone="danger">Failed</Badge>,
  };
  return (
    <>
      <Table
        label="Planned against actual times"
        rows={rows}
        rowKey={({ index }) => index}
        columns={[
          { header: "Vehicle", cell: (stop) => stop.vehicle },
          { header: "Stop", cell: (stop) => `${stop.number}. ${stop.name}` },
          { header: "Task", cell: (stop) => `${stop.action} ${stop.order}` },
          { header: "Planned", numeric: true, cell: (stop) => formatClock(stop.planned) },
          { header: "Actual", numeric: true, cell: (stop) => formatClock(stop.actual) },
          { header: "Difference", numeric: true, cell: (s) => describeDelay(s.actual - s.planned) },
          { header: "Status", cell: (stop) => status[stop.status] },
          { header: "Driver's note", cell: (stop) => stop.note },
        ]}
      />
      {stops.length > shown && (
        <Button onClick={() => setShown(shown + STOPS_AT_ONCE)}>Show more</Button>
      )}
    </>
  );
}
