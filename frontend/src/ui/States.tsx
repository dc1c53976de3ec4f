import type { UseQueryResult } from "@tanstack/react-query";
import { CircleAlert, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

import { errorMessage } from "../api/errors";
import { Button } from "./Button";

export function Spinner() {
  return <span className="spinner" aria-hidden />;
}

export function ProgressBar({ fraction, label }: { fraction: number; label: string }) {
  return <progress className="progress" value={fraction} aria-label={label} />;
}

export function Loading({ children = "Loading…" }: { children?: ReactNode }) {
  return (
    <div className="state" role="status">
      <Spinner />
      <p>{children}</p>
    </div>
  );
}

interface EmptyProps {
  icon?: LucideIcon;
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}

/** Says what is missing and offers the next step. */
export function EmptyState({ icon: Icon, title, actions, children }: EmptyProps) {
  return (
    <div className="state tone-info">
      {Icon && <Icon />}
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function ErrorState(props: { error: unknown; title?: string; onRetry?: () => void }) {
  const { error, title = "This could not be loaded", onRetry } = props;
  return (
    <div className="state tone-danger" role="alert">
      <CircleAlert />
      <h2>{title}</h2>
      <p>{errorMessage(error)}</p>
      {onRetry && <Button onClick={onRetry}>Try again</Button>}
    </div>
  );
}

/** A query's loading and error states, then its data: `<Loaded query={q}>{(data) => …}</Loaded>`. */
export function Loaded<T>(props: { query: UseQueryResult<T>; children: (data: T) => ReactNode }) {
  const { query, children } = props;
  if (query.data !== undefined) return children(query.data);
  if (query.isError) return <ErrorState error={query.error} onRetry={() => void query.refetch()} />;
  return <Loading />;
}
