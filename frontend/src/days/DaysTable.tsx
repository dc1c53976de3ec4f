import { useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";

import { ForDispatchers } from "../accounts/ForDispatchers";
import { api, type Schemas, unwrap } from "../api/client";
import { CopyDay } from "../entry/DayDialogs";
import { formatDate, formatMoment, formatNumber } from "../format";
import { Badge, type Column, ConfirmDialog, IconButton, Table } from "../ui";
import { dayName, refreshDays } from "./queries";

type Day = Schemas["DaySummary"];

export function DaysTable({ days }: { days: Day[] }) {
  const [doomed, setDoomed] = useState<Day | null>(null);
  const columns: Column<Day>[] = [
    {
      header: "Day",
      cell: (day) => (
        <span className="row">
          <Link to={`/days/${day.id}`} className="day-link">
            {dayName(day)}
          </Link>
          {day.demo && <Badge>Demo</Badge>}
        </span>
      ),
    },
    { header: "Date", cell: (day) => (day.date ? formatDate(day.date) : "–") },
    { header: "Orders", numeric: true, cell: (day) => formatNumber(day.orders) },
    { header: "Status", cell: (day) => <Status run={day.latest_run} /> },
    { header: "Changed", cell: (day) => formatMoment(day.updated_at) },
    {
      header: "Actions",
      hideHeader: true,
      numeric: true,
      cell: (day) => (
        <ForDispatchers>
          <CopyDay day={day} />
          <IconButton
            compact
            icon={Trash2}
            label={`Delete ${dayName(day)}`}
            onClick={() => setDoomed(day)}
          />
        </ForDispatchers>
      ),
    },
  ];
  return (
    <>
      <Table label="Days" columns={columns} rows={days} rowKey={(day) => day.id} />
      {doomed && <DeleteDay day={doomed} onClose={() => setDoomed(null)} />}
    </>
  );
}

function Status({ run }: { run: Day["latest_run"] }) {
  if (!run) return <Badge>Not planned</Badge>;
  if (run.status === "queued") return <Badge tone="info">Waiting</Badge>;
  if (run.status === "running") return <Badge tone="info">Planning</Badge>;
  if (run.status === "failed") return <Badge tone="danger">Planning failed</Badge>;
  if (run.out_of_date) return <Badge tone="warning">Plans out of date</Badge>;
  if (run.status === "cancelled") return <Badge>Stopped early</Badge>;
  return <Badge tone="success">Planned</Badge>;
}

function DeleteDay({ day, onClose }: { day: Day; onClose: () => void }) {
  const remove = useMutation({
    mutationFn: () =>
      unwrap(api.DELETE("/api/v1/days/{day_id}", { params: { path: { day_id: day.id } } })),
    onSuccess: () => refreshDays().then(onClose),
    meta: { inlineError: true },
  });
  return (
    <ConfirmDialog
      danger
      title={`Delete ${dayName(day)}?`}
      confirm="Delete day"
      busy={remove.isPending}
      error={remove.error}
      onConfirm={remove.mutate}
      onClose={onClose}
    >
      Its orders and all its plans are deleted for good. The address book stays as it is.
    </ConfirmDialog>
  );
}
