import { useMutation } from "@tanstack/react-query";

import { ApiError } from "../../api/errors";
import { ConfirmDialog, FaultList, Notice } from "../../ui";
import { type Entry, keyOf, NOUNS, type Section } from "../entries";
import type { Shelf } from "../queries";

interface DeleteProps {
  section: Section;
  entry: Entry;
  shelf: Shelf;
  onClose: () => void;
}

/** Asks first. If days use the record, it says which, and offers to leave them a copy. */
export function DeleteRecord({ section, entry, shelf, onClose }: DeleteProps) {
  const remove = useMutation({
    mutationFn: (leaveCopies: boolean) => shelf.remove(entry, leaveCopies),
    onSuccess: onClose,
    meta: { inlineError: true },
  });
  const { error } = remove;
  const used =
    error instanceof ApiError && error.status === 409 && error.faults.length > 0 ? error : null;
  return (
    <ConfirmDialog
      danger
      title={`Delete ${NOUNS[section][0]} ${keyOf(entry)}?`}
      confirm={used ? "Delete from the address book" : "Delete"}
      busy={remove.isPending}
      error={used ? null : error}
      onConfirm={() => remove.mutate(used !== null)}
      onClose={onClose}
    >
      {used && (
        <Notice tone="warning" title={used.message}>
          <FaultList faults={used.faults} />
        </Notice>
      )}
      <p>
        {used
          ? "If you delete it, those days and their plans keep a copy, and new days cannot use it."
          : "Plans that were already made keep their copy of it."}
      </p>
    </ConfirmDialog>
  );
}
