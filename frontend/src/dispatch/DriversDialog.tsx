import { useMutation, useQuery } from "@tanstack/react-query";
import { Copy, ExternalLink, FileText } from "lucide-react";
import { useState } from "react";

import { api, type Schemas, unwrap } from "../api/client";
import { useConfig } from "../api/config";
import { refreshDays } from "../days/queries";
import {
  Button,
  ConfirmDialog,
  Dialog,
  ErrorNotice,
  IconButton,
  LinkButton,
  Loaded,
  Notice,
  Table,
} from "../ui";
import { type Publication, reportQuery, useExport } from "./queries";
import { Progress } from "./ReportTables";

type Link = Schemas["DriverLink"];

/** Each driver's link to their phone page, and how far they have got. */
export function DriversDialog(props: { dayId: number; current: Publication; onClose: () => void }) {
  const { dayId: day_id, current, onClose } = props;
  const links = useQuery({
    queryKey: ["days", day_id, "driver-links", current.version],
    queryFn: () =>
      unwrap(api.GET("/api/v1/days/{day_id}/driver-links", { params: { path: { day_id } } })),
  });
  const report = useQuery({ ...reportQuery(day_id, current.plan_id), refetchInterval: 10_000 });
  const routes = new Map(report.data?.vehicles.map((route) => [route.vehicle, route]));
  const save = useExport(current.plan_id);
  const progress = ({ vehicle }: Link) => {
    const route = routes.get(vehicle);
    return route ? <Progress {...route} /> : <span className="muted">No route</span>;
  };
  const roadmap = ({ vehicle, name }: Link) => (
    <IconButton
      compact
      icon={FileText}
      label={`PDF roadmap of ${name}`}
      disabled={!routes.has(vehicle)}
      onClick={() => save.mutate({ format: "pdf", vehicle })}
    />
  );
  return (
    <Dialog title={`Drivers of version ${current.version}`} wide onClose={onClose}>
      <p className="muted">
        A link shows that driver's route alone, needs no sign-in, and follows each new version.
      </p>
      <PublicUrlNotice />
      <ErrorNotice error={save.error} />
      <Loaded query={links}>
        {(rows) => (
          <Table
            label="Drivers"
            rows={rows}
            rowKey={(link) => link.vehicle}
            columns={[
              { header: "Driver", cell: (link) => <strong>{link.name}</strong> },
              { header: "Progress", cell: progress },
              { header: "Phone page", cell: (link) => <LinkControls dayId={day_id} {...link} /> },
              { header: "PDF", cell: roadmap },
            ]}
          />
        )}
      </Loaded>
    </Dialog>
  );
}

function LinkControls({ dayId, vehicle, name, path, url }: Link & { dayId: number }) {
  const [asking, setAsking] = useState(false);
  const params = { path: { day_id: dayId } };
  const route = "/api/v1/days/{day_id}/driver-links";
  const create = useMutation({
    mutationFn: () => unwrap(api.POST(route, { params, body: { vehicle } })),
    onSuccess: refreshDays,
  });
  const revoke = useMutation({
    mutationFn: () => unwrap(api.DELETE(route, { params: { ...params, query: { vehicle } } })),
    onSuccess: () => refreshDays().then(() => setAsking(false)),
    meta: { inlineError: true },
  });
  if (!path) {
    return (
      <div className="row">
        <span className="muted grow">Revoked</span>
        <Button compact busy={create.isPending} onClick={() => create.mutate()}>
          Make a new link
        </Button>
      </div>
    );
  }
  return (
    <div className="row">
      <Address name={name} url={url ?? location.origin + path} />
      <LinkButton compact icon={ExternalLink} to={path} target="_blank" rel="noreferrer">
        Open
      </LinkButton>
      <Button compact variant="ghost" onClick={() => setAsking(true)}>
        Revoke
      </Button>
      {asking && (
        <ConfirmDialog
          title={`Revoke the link of ${name}?`}
          confirm="Revoke link"
          danger
          busy={revoke.isPending}
          error={revoke.error}
          onConfirm={() => revoke.mutate()}
          onClose={() => setAsking(false)}
        >
          <p>The link and its printed QR code stop working. What has been reported is kept.</p>
        </ConfirmDialog>
      )}
    </div>
  );
}

/** Browsers offer the clipboard only over HTTPS or on loopback; the field can always be selected. */
function Address({ name, url }: { name: string; url: string }) {
  const copy = useMutation({ mutationFn: (text: string) => navigator.clipboard.writeText(text) });
  return (
    <>
      <input
        className="input grow driver-address"
        aria-label={`Link of ${name}`}
        readOnly
        value={url}
        onFocus={(event) => event.target.select()}
      />
      {window.isSecureContext && (
        <Button compact icon={Copy} onClick={() => copy.mutate(url)}>
          {copy.isSuccess && copy.variables === url ? "Copied" : "Copy"}
        </Button>
      )}
    </>
  );
}

/** How to get QR codes; nothing once the server knows its public address. */
export function PublicUrlNotice() {
  const config = useConfig().data;
  if (!config || config.public_url) return null;
  return (
    <Notice title="Roadmaps have no QR code yet">
      Fleetfront does not know at which address phones can reach it. Serve it on your network, with
      accounts, and start it with that address set, as in{" "}
      <code>FLEETFRONT_PUBLIC_URL=https://routes.example.com</code>. The steps are in
      docs/dispatch.md.
    </Notice>
  );
}
