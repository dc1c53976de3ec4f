import { createContext, use } from "react";

import type { Board, Lane } from "./board";
import type { Editor } from "./editing/useEditor";
import type { Locks } from "./editing/useLocks";
import type { Focus } from "./focus";
import type { Deliveries } from "./useDeliveries";

/** What the map, the timeline and the lists share. */
export interface Workspace {
  board: Board;
  /** The route whose stops are listed, and the stop or unassigned order that was clicked. */
  selected: { lane?: Lane; key?: string };
  select: (focus: Focus) => void;
  editor: Editor;
  locks: Locks;
  deliveries: Deliveries;
}

export const WorkspaceContext = createContext<Workspace | null>(null);

export function useWorkspace(): Workspace {
  return use(WorkspaceContext)!;
}
