import { useMutation } from "@tanstack/react-query";
import { useEffect, useMemo, useState } from "react";

import { api, unwrap } from "../../api/client";
import { queryClient } from "../../api/queryClient";
import { plural } from "../../format";
import { toast } from "../../ui";
import type { Board, Plan } from "../board";
import { describeChange, difference } from "../objectives";
import { frontQuery, planQuery } from "../queries";
import type { Show } from "../useShown";
import type { Edit } from "./moves";

export interface Editor {
  /** Does nothing with null, or while the edit before is still on its way. */
  apply: (edit: Edit | null) => void;
  undo?: () => void;
  redo?: () => void;
}

/** Every edit makes a new plan that names its parent, so undoing is showing the parent. */
export function useEditor({ plan }: Board, show: Show): Editor {
  const [undone, setUndone] = useState<Record<number, number>>({});
  const { mutate, isPending } = useMutation({
    mutationFn: ({ parent, body }: { parent: Plan; body: Edit }) =>
      unwrap(
        api.POST("/api/v1/plans/{plan_id}/edits", {
          params: { path: { plan_id: parent.id } },
          body,
        }),
      ),
    onSuccess: (edited) => {
      queryClient.setQueryData(planQuery(edited.id).queryKey, edited);
      void queryClient.invalidateQueries(frontQuery(edited.run_id));
    },
  });

  const editor = useMemo((): Editor => {
    if (!plan) return { apply: () => {} };
    const [parentId, childId] = [plan.edited_from, undone[plan.id]];
    function onSuccess(edited: Plan) {
      show(edited.run_id, edited.id);
      setUndone({});
      const { words, harmful } = judge(edited, plan!);
      toast(`Edited: ${words}.`, harmful ? "warning" : "success");
    }
    function undo(parent: number) {
      setUndone({ ...undone, [parent]: plan!.id });
      show(plan!.run_id, parent);
    }
    return {
      apply: (body) => body && !isPending && mutate({ parent: plan, body }, { onSuccess }),
      undo: parentId ? () => undo(parentId) : undefined,
      redo: childId ? () => show(plan.run_id, childId) : undefined,
    };
  }, [plan, undone, isPending, mutate, show]);

  useShortcuts(editor);
  return editor;
}

type Judged = Pick<Plan, "values" | "routes">;

/** What an edit costs, and whether it breaks rules that held before. */
export function judge(after: Judged, before: Judged): { words: string; harmful: boolean } {
  const broken = ({ routes }: Judged) => routes.flatMap((route) => route.violations ?? []).length;
  const added = broken(after) - broken(before);
  const change = describeChange(difference(after.values ?? {}, before.values ?? {}));
  return {
    words: added > 0 ? `${change}; breaks ${plural(added, "rule")}` : change,
    harmful: added > 0,
  };
}

function useShortcuts({ undo, redo }: Editor): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
      if ((event.target as Element).closest("input, textarea, dialog")) return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo)?.();
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, [undo, redo]);
}
