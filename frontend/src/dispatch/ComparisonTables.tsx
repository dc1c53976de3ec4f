import type { Schemas } from "../api/client";
import { formatClock, formatDuration, formatNumber, plural } from "../format";
import { formatValue, objective, worseBy } from "../planning/objectives";
import { Badge, Table } from "../ui";

type Comparison = Schemas["Comparison"];
type Workload = Schemas["Workload"] | null;

const ORDERS_SHOWN = 500;

/** `before` is the other plan, and `after` the one on screen. */
export function ComparisonTables({ comparison }: { comparison: Comparison }) {
  return (
    <>
      <Objectives {...comparison} />
      <h3>Each driver's hours</h3>
      <Drivers {...comparison} />
      <h3>{plural(comparison.orders.length, "order changes", "orders change")} hands</h3>
      {comparison.orders.length > 0 && <Orders {...comparison} />}
    </>
  );
}

function Objectives({
  objectives,
  unassigned_before: before,
  unassigned_after: after,
}: Comparison) {
  const rows = [
    ...objectives.map(({ objective: name, before, after }) => ({
      label: objective(name).label,
      values: [before, after].map((value) => (value === null ? "–" : formatValue(name, value))),
      change: before !== null && after !== null && (
        <Difference
          change={after - before}
          worse={worseBy(name, after, before) > 0}
          format={(size) => formatValue(name, size)}
        />
      ),
    })),
    {
      label: "Unassigned",
      values: [formatNumber(before), formatNumber(after)],
      change: <Difference change={after - before} worse={after > before} format={formatNumber} />,
    },
  ];
  return (
    <Table
      label="Objectives"
      rows={rows}
      rowKey={(row) => row.label}
      columns={[
        { header: "Objective", cell: (row) => <strong>{row.label}</strong> },
        { header: "Other plan", cell: (row) => row.values[0], numeric: true },
        { header: "This plan", cell: (row) => row.values[1], numeric: true },
        { header: "Difference", cell: (row) => row.change, numeric: true },
      ]}
    />
  );
}

function Difference(props: { change: number; worse?: boolean; format: (size: number) => string }) {
  const { change, worse, format } = props;
  const size = format(Math.abs(change));
  if (size === format(0)) return <span className="muted">same</span>;
  const tone = worse === undefined ? "neutral" : worse ? "warning" : "success";
  return <Badge tone={tone}>{`${change > 0 ? "+" : "−"}${size}`}</Badge>;
}

function Drivers({ drivers }: Comparison) {
  const minutes = (route: Workload) => route?.duration ?? 0;
  const longest = Math.max(1, ...drivers.flatMap((d) => [minutes(d.before), minutes(d.after)]));
  const hours = (route: Workload, side: string) =>
    route ? (
      <div className={`hours ${side}`}>
        <strong>{formatDuration(route.duration)}</strong>
        <span className="muted small">
          {formatClock(route.depart)}–{formatClock(route.end)} · {plural(route.stops, "stop")}
        </span>
        <i style={{ width: `${(100 * route.duration) / longest}%` }} />
      </div>
    ) : (
      <span className="muted">Not used</span>
    );
  return (
    <Table
      label="Each driver's hours"
      rows={drivers}
      rowKey={(driver) => driver.vehicle}
      columns={[
        { header: "Driver", cell: (driver) => <strong>{driver.name}</strong> },
        { header: "Other plan", cell: (driver) => hours(driver.before, "before") },
        { header: "This plan", cell: (driver) => hours(driver.after, "after") },
        {
          header: "Difference",
          numeric: true,
          cell: ({ before, after }) => (
            <Difference change={minutes(after) - minutes(before)} format={formatDuration} />
          ),
        },
      ]}
    />
  );
}

function Orders({ orders, drivers }: Comparison) {
  const names = new Map(drivers.map(({ vehicle, name }) => [vehicle, name]));
  const holder = (vehicle: string | null, absent: boolean) =>
    vehicle ? names.get(vehicle) : <Badge>{absent ? "Not in the day" : "Unassigned"}</Badge>;
  return (
    <>
      <Table
        label="Orders that change hands"
        rows={orders.slice(0, ORDERS_SHOWN)}
        rowKey={({ order }) => order}
        columns={[
          { header: "Order", cell: ({ order }) => <strong>{order}</strong> },
          { header: "For", cell: ({ name }) => name },
          { header: "Other plan", cell: (o) => holder(o.before, o.status === "new") },
          { header: "This plan", cell: (o) => holder(o.after, o.status === "removed") },
        ]}
      />
      {orders.length > ORDERS_SHOWN && (
        <p className="muted">… and {plural(orders.length - ORDERS_SHOWN, "other")}</p>
      )}
    </>
  );
}
