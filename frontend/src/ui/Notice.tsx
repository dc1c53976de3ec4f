import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

import { ApiError, errorMessage, type Fault, type Fix } from "../api/errors";
import { plural } from "../format";
import { Button } from "./Button";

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

/** Faults or warnings by record and field. With `onFix`, those that offer a fix get a button. */
export function FaultList({ faults, onFix }: { faults: Fault[]; onFix?: (fix: Fix) => void }) {
  return (
    <ul className="faults" tabIndex={0}>
      {faults.slice(0, FAULTS_SHOWN).map(({ record, field, message, fix }, index) => (
        <li key={index}>
          {(record || field) && <strong>{[record, field].filter(Boolean).join(", ")}: </strong>}
          {message}{" "}
          {fix && onFix && (
            <Button compact onClick={() => onFix(fix as unknown as Fix)}>
              {String(fix.label)}
            </Button>
          )}
        </li>
      ))}
      {faults.length > FAULTS_SHOWN && (
        <li>… and {plural(faults.length - FAULTS_SHOWN, "other")}</li>
      )}
    </ul>
  );
}

/** A failed request with its faults; nothing when there is no error. */
export function ErrorNotice(props: { error: unknown; title?: string; onFix?: (fix: Fix) => void }) {
  const { error, title, onFix } = props;
  if (!error) return null;
  const faults = error instanceof ApiError ? error.faults : [];
  const count = faults.length > 0 ? `${plural(faults.length, "thing")} to put right` : undefined;
  return (
    <Notice tone="danger" title={title ?? count}>
      {faults.length > 0 ? <FaultList faults={faults} onFix={onFix} /> : errorMessage(error)}
    </Notice>
  );
}
