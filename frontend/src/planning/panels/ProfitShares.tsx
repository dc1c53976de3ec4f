import { formatKm, formatNumber } from "../../format";
import { type Column, Table } from "../../ui";
import type { Lane } from "../board";
import { useWorkspace } from "../context";
import type { Vehicle } from "../day";
import { hover, unhover, useIsHovered } from "../focus";
import { Swatch } from "../parts";

const profitOf = ({ route }: Lane) => (route ? route.reward - route.cost : 0);
const distanceOf = ({ route }: Lane) => route?.distance ?? 0;

/** Each driver's share of the profit beside their share of the distance. */
export function ProfitShares() {
  const { lanes } = useWorkspace().board;
  function share(header: string, part: (lane: Lane) => number, format: (value: number) => string) {
    const total = lanes.reduce((sum, lane) => sum + part(lane), 0);
    const cell = (lane: Lane) => (
      <>
        <span className="muted small">{format(part(lane))}</span>
        <strong className="share">
          {total ? `${((100 * part(lane)) / total).toFixed(1)}%` : "–"}
        </strong>
      </>
    );
    return { header, cell, numeric: true };
  }
  const columns: Column<Lane>[] = [
    {
      header: "Driver",
      cell: ({ vehicle }) => <Driver vehicle={vehicle} />,
    },
    share("Share of profit", profitOf, formatNumber),
    share("Share of distance", distanceOf, formatKm),
  ];
  return (
    <Table label="Profit shares" columns={columns} rows={lanes} rowKey={(l) => l.vehicle.id} />
  );
}

function Driver({ vehicle }: { vehicle: Vehicle }) {
  return (
    <span
      className={useIsHovered("vehicle", vehicle.id) ? "row hovered" : "row"}
      onPointerEnter={() => hover({ vehicle: vehicle.id })}
      onPointerLeave={unhover}
    >
      <Swatch colour={vehicle.colour} />
      {vehicle.label}
    </span>
  );
}
