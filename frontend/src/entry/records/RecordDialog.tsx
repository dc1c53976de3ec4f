import type { ReactNode } from "react";

import { Button, Dialog } from "../../ui";
import { isPlaceKind, nameOf, NOUNS } from "../entries";
import { RecordFields } from "./RecordFields";
import { type FormSetup, type RecordForm, useRecordForm } from "./useRecordForm";

interface RecordDialogProps extends FormSetup {
  onClose: () => void;
  /** More buttons for the footer. */
  extras?: (form: RecordForm) => ReactNode;
}

export function RecordDialog({ onClose, extras, ...setup }: RecordDialogProps) {
  const form = useRecordForm(setup);
  const [noun] = NOUNS[setup.section];
  const actions = (
    <>
      <span className="grow">{extras?.(form)}</span>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" busy={form.busy} onClick={form.submit}>
        {setup.isNew ? `Add ${noun}` : "Save"}
      </Button>
    </>
  );
  const title = setup.isNew ? `New ${noun}` : `Edit ${noun} ${nameOf(setup.entry)}`;
  return (
    <Dialog wide={isPlaceKind(setup.section)} title={title} actions={actions} onClose={onClose}>
      <RecordFields form={form} />
    </Dialog>
  );
}
