import { X } from "lucide-react";

import { IconButton } from "./Button";
import { Notice, type Tone } from "./Notice";
import { createStore, useStore } from "./store";

const latest = createStore<{ message: string; tone: Tone } | null>(null);
let timer: number | undefined;

/** A short message near the top of the window, in place of the one before. */
export function toast(message: string, tone: Tone = "success"): void {
  latest.set({ message, tone });
  window.clearTimeout(timer);
  timer = window.setTimeout(() => latest.set(null), tone === "success" ? 4000 : 12_000);
}

export function Toasts() {
  const shown = useStore(latest, (value) => value);
  const dismiss = <IconButton compact icon={X} label="Dismiss" onClick={() => latest.set(null)} />;
  return (
    <div className="toasts" aria-live="polite">
      {shown && (
        <Notice tone={shown.tone} action={dismiss}>
          {shown.message}
        </Notice>
      )}
    </div>
  );
}
