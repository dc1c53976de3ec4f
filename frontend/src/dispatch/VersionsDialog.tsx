import { formatMoment } from "../format";
import { Badge, Button, Dialog, Loaded, Table } from "../ui";
import { type Publication, usePublications } from "./queries";

interface Props {
  dayId: number;
  onOpen: (runId: number, planId: number) => void;
  onClose: () => void;
}

export function VersionsDialog({ dayId, onOpen, onClose }: Props) {
  const versions = usePublications(dayId);
  const label = ({ version }: Publication) => (
    <span className="row">
      <strong>{version}</strong>
      {version === versions.data?.length && <Badge tone="success">With the drivers</Badge>}
    </span>
  );
  const open = ({ run_id, plan_id, version }: Publication) => (
    <Button compact aria-label={`Open version ${version}`} onClick={() => onOpen(run_id, plan_id)}>
      Open
    </Button>
  );
  return (
    <Dialog title="Published versions" wide onClose={onClose}>
      <p className="muted">To go back to an earlier version, open it and publish it again.</p>
      <Loaded query={versions}>
        {(rows) => (
          <Table
            label="Published versions"
            rows={rows}
            rowKey={({ version }) => version}
            columns={[
              { header: "Version", cell: label },
              { header: "Published", cell: (row) => formatMoment(row.published_at) },
              { header: "By", cell: (row) => row.published_by ?? "–" },
              { header: "Note", cell: (row) => row.note },
              { header: "Open", hideHeader: true, numeric: true, cell: open },
            ]}
          />
        )}
      </Loaded>
    </Dialog>
  );
}
