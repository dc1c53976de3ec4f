import { type ComponentProps, type ReactNode, useId } from "react";

interface Labelled {
  label: ReactNode;
  hint?: ReactNode;
  error?: string | null;
}

interface ControlProps {
  id: string;
  className: string;
  "aria-invalid": boolean;
  "aria-describedby": string | undefined;
}

/** A label, hint and error around any control: `{(control) => <textarea {...control} />}`. */
export function Field(props: Labelled & { children: (control: ControlProps) => ReactNode }) {
  const { label, hint, error, children } = props;
  const id = useId();
  const note = error || hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        className: "input",
        "aria-invalid": Boolean(error),
        "aria-describedby": note ? `${id}-note` : undefined,
      })}
      {note && (
        <span id={`${id}-note`} className={error ? "field-error" : "muted small"}>
          {note}
        </span>
      )}
    </div>
  );
}

export function TextField({ label, hint, error, ...rest }: Labelled & ComponentProps<"input">) {
  return <Field {...{ label, hint, error }}>{(control) => <input {...control} {...rest} />}</Field>;
}

export function SelectField({ label, hint, error, ...rest }: Labelled & ComponentProps<"select">) {
  return (
    <Field {...{ label, hint, error }}>{(control) => <select {...control} {...rest} />}</Field>
  );
}

export function Checkbox({ label, ...rest }: { label: ReactNode } & ComponentProps<"input">) {
  return (
    <label className="checkbox">
      <input type="checkbox" {...rest} />
      {label}
    </label>
  );
}
