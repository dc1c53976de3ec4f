import { type ComponentProps, type ReactNode, useRef, useState } from "react";
import { flushSync } from "react-dom";

import { errorMessage } from "../api/errors";
import { toast } from "../ui";

export type InputProps = Omit<ComponentProps<"input">, "value" | "onChange" | "ref"> & {
  value: string;
  onText: (text: string) => void;
};

export function TextInput({ onText, ...rest }: InputProps) {
  return <input autoComplete="off" {...rest} onChange={(event) => onText(event.target.value)} />;
}

interface CellProps {
  label: string;
  text: string;
  /** What the cell reads when it is not being edited, if that is not `text`. */
  shown?: ReactNode;
  className?: string;
  title?: string;
  /** If it throws or rejects, the cell stays open and the cause is shown. */
  onSave: (text: string) => unknown;
  input?: (props: InputProps) => ReactNode;
}

/** A click opens the cell. Enter or leaving it saves, and Escape gives up. */
export function EditableCell(props: CellProps) {
  const { label, text, shown, className = "", title, onSave } = props;
  const { input = (control) => <TextInput {...control} /> } = props;
  const [draft, setDraft] = useState<string | null>(null);
  const [refused, setRefused] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const closing = useRef(false);

  async function close(typed: string, refocus: boolean) {
    if (closing.current) return;
    closing.current = true;
    try {
      if (typed !== text) await onSave(typed);
      flushSync(() => setDraft(null));
      if (refocus && document.activeElement === document.body) button.current?.focus();
    } catch (error) {
      setRefused(true);
      toast(errorMessage(error), "danger");
    }
    closing.current = false;
  }

  if (draft === null) {
    const open = () => {
      setRefused(false);
      setDraft(text);
    };
    return (
      <button
        ref={button}
        type="button"
        className={`entry-cell truncate ${className}`}
        title={title ?? text}
        onClick={open}
      >
        <span className="visually-hidden">{label}: </span>
        {shown ?? text}
      </button>
    );
  }
  return (
    <div
      role="presentation"
      className="grow"
      onBlur={() => void close(draft, false)}
      onKeyDown={(event) => {
        if (event.key !== "Enter" && event.key !== "Escape") return;
        event.preventDefault();
        void close(event.key === "Enter" ? draft : text, true);
      }}
    >
      {input({
        autoFocus: true,
        className: "input",
        "aria-label": label,
        "aria-invalid": refused,
        value: draft,
        onText: setDraft,
        onFocus: (event) => event.target.select?.(),
      })}
    </div>
  );
}
