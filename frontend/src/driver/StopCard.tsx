import { Check, Coffee, Navigation, Phone, Undo2, Warehouse, X } from "lucide-react";
import { useState } from "react";

import { formatClock, formatLoad, formatWindow } from "../format";
import { Badge, Button, ConfirmDialog, Field } from "../ui";
import type { Tap } from "./outbox";
import type { DriverRoute } from "./useDriverRoute";

type Row = DriverRoute["rows"][number];

interface Props {
  row: Row;
  status: Tap["status"];
  /** A tap on this stop that has not been sent yet. */
  waiting?: Tap;
  isNext: boolean;
  link: string | null;
  onTap: (status: Tap["status"], note?: string) => void;
}

const REASONS = ["Nobody there", "Refused", "Cannot find it", "Damaged"];

export function StopCard(props: Props) {
  const { row, status, isNext } = props;
  const title = row.number ? row.name : [row.action, row.name].filter(Boolean).join(": ");
  const Mark = row.type === "break" ? Coffee : Warehouse;
  return (
    <li
      className={`driver-stop ${status} ${row.number ? "" : "minor"}`}
      aria-current={isNext ? "step" : undefined}
    >
      <div className="driver-stop-head">
        <span className="driver-number">{row.number ?? <Mark />}</span>
        <h2 className="grow">{title}</h2>
        <strong className="numeric">{formatClock(row.start)}</strong>
      </div>
      {status === "open" ? (
        <>
          <Details row={row} />
          <Actions {...props} />
        </>
      ) : (
        <Reported {...props} />
      )}
    </li>
  );
}

function Details({ row }: { row: Row }) {
  const task = [`${row.action} ${formatLoad(row.size)}`, row.order, row.recipient];
  const until = row.leave > row.start && `Until ${formatClock(row.leave)}`;
  return (
    <div className="driver-details">
      {row.address && <p>{row.address}</p>}
      <p className="muted">{row.number ? task.filter(Boolean).join(" · ") : until}</p>
      <p className="row wrap">
        {row.windows.map(([opens, closes]) => (
          <Badge key={opens}>{formatWindow([opens!, closes!])}</Badge>
        ))}
        {row.compartment && <Badge tone="info">Locker, size {row.compartment}</Badge>}
        {row.due !== null && (
          <Badge tone={row.late ? "warning" : "neutral"}>Due {formatClock(row.due)}</Badge>
        )}
      </p>
      {row.notes && <p className="driver-notes">{row.notes}</p>}
    </div>
  );
}

function Actions({ row, link, onTap }: Props) {
  const [failing, setFailing] = useState(false);
  const dial = row.phone.replace(/[^+\d]/g, "");
  return (
    <div className="driver-actions">
      {link && row.type !== "start" && (
        <a className="button" href={link} target="_blank" rel="noreferrer">
          <Navigation />
          Navigate
        </a>
      )}
      {dial && (
        <a className="button" href={`tel:${dial}`}>
          <Phone />
          Call
        </a>
      )}
      {row.key && (
        <div className="driver-actions">
          {row.number && (
            <Button icon={X} onClick={() => setFailing(true)}>
              Failed
            </Button>
          )}
          <Button icon={Check} variant="primary" onClick={() => onTap("done")}>
            Done
          </Button>
        </div>
      )}
      {failing && <Failure row={row} onTap={onTap} onClose={() => setFailing(false)} />}
    </div>
  );
}

function Failure({ row, onTap, onClose }: Pick<Props, "row" | "onTap"> & { onClose: () => void }) {
  const [note, setNote] = useState("");
  return (
    <ConfirmDialog
      title={row.name}
      confirm="Report as failed"
      danger
      onConfirm={() => onTap("failed", note.trim())}
      onClose={onClose}
    >
      <div className="row wrap">
        {REASONS.map((reason) => (
          <Button key={reason} aria-pressed={note === reason} onClick={() => setNote(reason)}>
            {reason}
          </Button>
        ))}
      </div>
      <Field label="What happened?">
        {(control) => (
          <input
            {...control}
            maxLength={500}
            value={note}
            onChange={(e) => setNote(e.target.value)}
          />
        )}
      </Field>
    </ConfirmDialog>
  );
}

function Reported({ row, status, waiting, onTap }: Props) {
  const when = waiting ? ", not sent yet" : ` at ${formatClock(row.outcome!.minute)}`;
  const note = (waiting ?? row.outcome)?.note;
  return (
    <div className="row driver-reported">
      <p className="grow">
        <strong>{(status === "done" ? "Done" : "Failed") + when}</strong>
        {note && ` · ${note}`}
      </p>
      <Button variant="ghost" icon={Undo2} onClick={() => onTap("open")}>
        Undo
      </Button>
    </div>
  );
}
