import { useQuery } from "@tanstack/react-query";
import { FileDown, FileSpreadsheet, FileText, Globe, Map, Navigation } from "lucide-react";
import { useState } from "react";

import { Button, Dialog, ErrorNotice, Loaded, Notice, SelectField } from "../ui";
import { PublicUrlNotice } from "./DriversDialog";
import { reportQuery, useExport, usePublications } from "./queries";

const FORMATS = [
  { key: "pdf", icon: FileText, name: "PDF", use: "Roadmaps to print, with map and loading list" },
  { key: "xlsx", icon: FileSpreadsheet, name: "Excel", use: "A summary and a sheet a driver" },
  { key: "csv", icon: FileDown, name: "CSV", use: "Every stop in one table" },
  { key: "html", icon: Map, name: "Map", use: "One file that opens with no network" },
  { key: "gpx", icon: Navigation, name: "GPX", use: "For navigation devices" },
  { key: "geojson", icon: Globe, name: "GeoJSON", use: "For mapping software" },
] as const;

export function ExportDialog(props: { dayId: number; planId: number; onClose: () => void }) {
  const { dayId, planId, onClose } = props;
  const [vehicle, setVehicle] = useState("");
  const report = useQuery(reportQuery(dayId, planId));
  const isPublished = usePublications(dayId).data?.[0]?.plan_id === planId;
  const save = useExport(planId);
  return (
    <Dialog title="Export roadmaps" onClose={onClose}>
      <Loaded query={report}>
        {({ vehicles }) => (
          <SelectField label="For" value={vehicle} onChange={(e) => setVehicle(e.target.value)}>
            <option value="">All drivers</option>
            {vehicles.map((route) => (
              <option key={route.vehicle} value={route.vehicle}>
                {route.name}
              </option>
            ))}
          </SelectField>
        )}
      </Loaded>
      <ul className="plain-list formats">
        {FORMATS.map(({ key, icon, name, use }) => (
          <li key={key} className="row">
            <Button
              icon={icon}
              variant={key === "pdf" ? "primary" : "secondary"}
              busy={save.isPending && save.variables.format === key}
              onClick={() => save.mutate({ format: key, vehicle })}
            >
              {name}
            </Button>
            <span className="muted">{use}</span>
          </li>
        ))}
      </ul>
      <ErrorNotice error={save.error} />
      {isPublished ? (
        <PublicUrlNotice />
      ) : (
        <Notice tone="neutral">
          This is not the published plan. Publish it to give each driver a page for their phone.
        </Notice>
      )}
    </Dialog>
  );
}
