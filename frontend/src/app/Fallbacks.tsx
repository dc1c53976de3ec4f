import { Compass } from "lucide-react";
import { useRouteError } from "react-router";

import { EmptyState, ErrorState, LinkButton } from "../ui";

export function NotFound() {
  const back = <LinkButton to="/days">Go to the days</LinkButton>;
  return <EmptyState icon={Compass} title="There is no page at this address" actions={back} />;
}

export function Crashed() {
  const error = useRouteError();
  return <ErrorState title="This page stopped" error={error} onRetry={() => location.reload()} />;
}
