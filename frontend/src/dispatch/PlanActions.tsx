import "./dispatch.css";

import { Columns2, Download, History, RefreshCw, Send, Smartphone } from "lucide-react";
import { useState } from "react";

import { ForDispatchers } from "../accounts/ForDispatchers";
import { Button } from "../ui";
import { CompareDialog } from "./CompareDialog";
import { DriversDialog } from "./DriversDialog";
import { ExportDialog } from "./ExportDialog";
import { PublishDialog } from "./PublishDialog";
import { usePublications } from "./queries";
import { ReplanDialog } from "./ReplanDialog";
import { VersionsDialog } from "./VersionsDialog";

interface Props {
  dayId: number;
  planId: number;
  onOpen: (runId: number, planId?: number) => void;
}

type Task = "compare" | "export" | "publish" | "versions" | "drivers" | "replan";

/** What can be done with the plan on screen, and with the day's published plan. */
export function PlanActions({ dayId, planId, onOpen }: Props) {
  // A dialog keeps the plan that it was opened on, even while a search goes on improving it.
  const [open, setOpen] = useState<{ task: Task; planId: number }>();
  const current = usePublications(dayId).data?.[0];
  const isPublished = current?.plan_id === planId;
  const opener = (task: Task) => ({ compact: true, onClick: () => setOpen({ task, planId }) });
  const shared = { dayId, planId: open?.planId ?? planId, onClose: () => setOpen(undefined) };
  function show(runId: number, plan?: number) {
    setOpen(undefined);
    onOpen(runId, plan);
  }
  return (
    <div className="plan-actions">
      <Button icon={Columns2} {...opener("compare")}>
        Compare
      </Button>
      <Button icon={Download} {...opener("export")}>
        Export
      </Button>
      {current && (
        <>
          <ForDispatchers>
            <Button icon={Smartphone} {...opener("drivers")}>
              Drivers
            </Button>
            <Button icon={RefreshCw} {...opener("replan")}>
              Re-plan
            </Button>
          </ForDispatchers>
          <Button icon={History} className={isPublished ? "published" : ""} {...opener("versions")}>
            {isPublished ? `Published, version ${current.version}` : "Versions"}
          </Button>
        </>
      )}
      {!isPublished && (
        <ForDispatchers>
          <Button icon={Send} variant="primary" {...opener("publish")}>
            Publish
          </Button>
        </ForDispatchers>
      )}
      {open?.task === "compare" && <CompareDialog {...shared} />}
      {open?.task === "export" && <ExportDialog {...shared} />}
      {open?.task === "publish" && <PublishDialog {...shared} />}
      {open?.task === "versions" && <VersionsDialog {...shared} onOpen={show} />}
      {open?.task === "drivers" && current && <DriversDialog {...shared} current={current} />}
      {open?.task === "replan" && <ReplanDialog {...shared} onOpen={show} />}
    </div>
  );
}
