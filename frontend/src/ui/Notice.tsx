import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

import { ApiError, errorMessage, type Fault } from "../api/errors";
import { plural } from "../format";

const ICONS = {
  neutral: Info,
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};
const FAULTS_SHOWN = 200;

export type Tone = keyof typeof ICONS;

interface NoticeProps {
  tone?: Tone;
  title?: ReactNode;
  action?: ReactNode;
  children?: ReactNode;
}

export function Notice({ tone = "info", title, action, children }: NoticeProps) {
  const Icon = ICONS[tone];
  return (
    <div className={`notice tone-${tone}`} role={tone === "danger" ? "alert" : "status"}>
      <Icon />
      <div className="grow">
        {title && <p className="notice-title">{title}</p>}
        {children}
      </div>
      {action}
    </div>
  );
}

export function Badge(props: { tone?: Tone; title?: string; children: ReactNode }) {
  const { tone = "neutral", ...rest } = props;
  return <span className={`badge tone-${tone}`} {...rest} />;
}

/** Faults or warnings, each with its record, field and remedy. */
export function FaultList({ faults }: { faults: Fault[] }) {
  return (
    <ul className="faults" tabIndex={0}>
      {faults.slice(0, FAULTS_SHOWN).map(({ record, field, message, fix }, index) => (
        <li key={index}>
          {(record || field) && <strong>{[record, field].filter(Boolean).join(", ")}: </strong>}
          {message} {fix && <span className="muted">{fix}</span>}
        </li>
      ))}
      {faults.length > FAULTS_SHOWN && (
        <li>… and {plural(faults.length - FAULTS_SHOWN, "other")}</li>
      )}
    </ul>
  );
}

/** A failed request with its faults; nothing when there is no error. */
export function ErrorNotice({ error, title }: { error: unknown; title?: string }) {
  if (!error) return null;
  const faults = error instanceof ApiError ? error.faults : [];
  const count = faults.length > 0 ? `${plural(faults.length, "thing")} to put right` : undefined;
  return (
    <Notice tone="danger" title={title ?? count}>
      {faults.length > 0 ? <FaultList faults={faults} /> : errorMessage(error)}
    </Notice>
  );
}
