import { api, type Schemas, unwrap } from "../api/client";
import { formatMoment } from "../format";
import type { Column } from "../ui";
import { GrowingTable } from "./GrowingTable";

const COLUMNS: Column<Schemas["AuditEntry"]>[] = [
  { header: "When", cell: (entry) => formatMoment(entry.at) },
  { header: "Who", cell: (entry) => entry.user ?? <span className="muted">Not signed in</span> },
  { header: "Did", cell: (entry) => entry.action },
  { header: "To", cell: (entry) => entry.subject },
  { header: "Details", cell: (entry) => entry.detail },
];

/** Who changed what, newest first. */
export function Changes() {
  return (
    <GrowingTable
      label="Changes"
      columns={COLUMNS}
      empty="Nothing has been changed yet."
      load={(offset) => unwrap(api.GET("/api/v1/audit", { params: { query: { offset } } }))}
    />
  );
}
