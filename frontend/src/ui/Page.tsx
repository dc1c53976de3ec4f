import type { ReactNode } from "react";

interface PageProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** A top-level page. A tab of a day, which has its heading already, uses the `page` class alone. */
export function Page({ title, description, actions, children }: PageProps) {
  return (
    <div className="page">
      <title>{`${title} · Fleetfront`}</title>
      <div className="page-header">
        <div className="grow">
          <h1>{title}</h1>
          {description && <p className="muted">{description}</p>}
        </div>
        {actions}
      </div>
      {children}
    </div>
  );
}
