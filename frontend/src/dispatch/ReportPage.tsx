import "./dispatch.css";

import { useQuery } from "@tanstack/react-query";
import { ClipboardList, FileSpreadsheet, FileText } from "lucide-react";
import { useSearchParams } from "react-router";

import { useDayId } from "../days/queries";
import { frontQuery, runsQuery } from "../planning/queries";
import { Button, EmptyState, ErrorNotice, ErrorState, LinkButton, Loaded, Loading } from "../ui";
import { reportQuery, useExport, usePublications } from "./queries";
import { StopsTable, Totals, VehiclesTable } from "./ReportTables";

/** The report of the plan that the address names; else the published one; else the latest. */
export default function ReportPage() {
  const dayId = useDayId();
  const named = Number(useSearchParams()[0].get("plan")) || undefined;
  const versions = usePublications(dayId);
  const runs = useQuery(runsQuery(dayId));
  const runId = runs.data?.find((run) => run.plans > 0)?.id;
  const front = useQuery({ ...frontQuery(runId!), enabled: Boolean(runId) });
  const planId = named ?? (versions.data && (versions.data[0]?.plan_id ?? front.data?.recommended));
  if (planId) return <Report dayId={dayId} planId={planId} />;
  const error = versions.error ?? runs.error ?? front.error;
  if (error) return <ErrorState error={error} />;
  if (versions.isPending || runs.isPending || front.isLoading) return <Loading />;
  const plan = <LinkButton to={`/days/${dayId}`}>Go to planning</LinkButton>;
  return (
    <EmptyState icon={ClipboardList} title="There is nothing to report yet" actions={plan}>
      Plan the day to see its hours, distance, load and cost here.
    </EmptyState>
  );
}

function Report({ dayId, planId }: { dayId: number; planId: number }) {
  const query = useQuery({ ...reportQuery(dayId, planId), refetchInterval: 15_000 });
  const save = useExport(planId);
  const saving = (format: "pdf" | "xlsx") => ({
    busy: save.isPending && save.variables.format === format,
    onClick: () => save.mutate({ format }),
  });
  return (
    <Loaded query={query}>
      {(report) => (
        <div className="page report">
          <div className="page-header">
            <div className="grow">
              <h2>The day's report</h2>
              <p className="muted">{report.subtitle}</p>
            </div>
            <Button icon={FileText} {...saving("pdf")}>
              PDF
            </Button>
            <Button icon={FileSpreadsheet} {...saving("xlsx")}>
              Excel
            </Button>
          </div>
          <ErrorNotice error={save.error} />
          <Totals {...report} />
          <VehiclesTable {...report} />
          <h2>Planned against actual</h2>
          {report.stops.length > 0 ? (
            <StopsTable {...report} />
          ) : (
            <p className="muted">
              Once the plan is published, the stops that drivers mark on their phones appear here.
            </p>
          )}
        </div>
      )}
    </Loaded>
  );
}
