import { useMutation } from "@tanstack/react-query";
import { type ReactNode, type SyntheticEvent, useId } from "react";

import { Button, Dialog, ErrorNotice, TextField } from "../ui";

type ReadField = (name: string) => string;

/** A form's `onSubmit` that hands over a reader of its fields. */
export function submitted(handle: (field: ReadField) => void) {
  return (event: SyntheticEvent<HTMLFormElement>) => {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    handle((name) => String(data.get(name) ?? ""));
  };
}

interface FormDialogProps {
  title: string;
  /** The verb on the submitting button. */
  submit: string;
  danger?: boolean;
  send: (field: ReadField) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog that closes once `send` succeeds, and shows why if it does not. */
export function FormDialog({ title, submit, danger, send, onClose, children }: FormDialogProps) {
  const id = useId();
  const sending = useMutation({
    mutationFn: send,
    onSuccess: onClose,
    meta: { inlineError: true },
  });
  const variant = danger ? "danger" : "primary";
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" form={id} variant={variant} busy={sending.isPending}>
        {submit}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={actions}>
      <form id={id} className="stack" onSubmit={submitted(sending.mutate)}>
        {children}
      </form>
      <ErrorNotice error={sending.error} />
    </Dialog>
  );
}

/** The field named "password". */
export function NewPasswordField({ label = "New password", required = true }) {
  return (
    <TextField
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      hint="At least 10 characters."
      minLength={10}
      required={required}
    />
  );
}
