import type { ReactNode } from "react";

import { useMayChange } from "./identity";

/** Keeps from viewers the controls that the server would refuse them. */
export function ForDispatchers({ children }: { children: ReactNode }) {
  return useMayChange() ? children : null;
}
