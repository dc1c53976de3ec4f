import type { Schemas } from "../api/client";
import { formatClock, plural } from "../format";
import { Loaded, Notice, Table } from "../ui";
import { useComparison } from "./queries";
import { someOf } from "./words";

type Driver = Schemas["DriverChange"];

/** What changes for whom if the drivers who have one plan are given another. */
export function Changes({ from, to }: { from: number; to: number }) {
  return (
    <Loaded query={useComparison(from, to)}>
      {({ drivers, orders }) => {
        const affected = drivers.filter((driver) => driver.change !== "none");
        const unserved = orders.filter((order) => !order.after && order.status !== "removed");
        return (
          <>
            {unserved.length > 0 && (
              <Notice tone="warning" title={`${plural(unserved.length, "order")} now on no route`}>
                {someOf(unserved.map(({ order }) => order))}
              </Notice>
            )}
            {affected.length > 0 && (
              <Table
                label="What changes for whom"
                rows={affected}
                rowKey={(driver) => driver.vehicle}
                columns={[
                  { header: "Driver", cell: (driver) => <strong>{driver.name}</strong> },
                  { header: "What changes", cell: (driver) => <News driver={driver} /> },
                  { header: "Finishes", cell: finish, numeric: true },
                ]}
              />
            )}
            {affected.length < drivers.length && (
              <p className="muted">
                Nothing changes for {plural(drivers.length - affected.length, "driver")}.
              </p>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function News({ driver: { change, before, after, gained, lost } }: { driver: Driver }) {
  const leaves = after && formatClock(after.depart);
  const lines = [
    !after && "No longer has a route",
    after && !before && `Now has a route, leaving at ${leaves}`,
    after && before && leaves !== formatClock(before.depart) && `Now leaves at ${leaves}`,
    gained.length > 0 && `Takes on ${someOf(gained)}`,
    lost.length > 0 && `Gives up ${someOf(lost)}`,
    change === "reordered" && "The same orders, on a different route",
    change === "retimed" && "The same stops, at other times",
  ];
  return lines.map((line, index) => line && <p key={index}>{line}</p>);
}

function finish({ before, after }: Driver): string {
  if (!after) return "–";
  const times = [before ?? after, after].map((route) => formatClock(route.end));
  return [...new Set(times)].join(" → ");
}
