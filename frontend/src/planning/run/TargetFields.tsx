import { Crosshair } from "lucide-react";
import { useState } from "react";

import { parseDuration, parseNumber } from "../../format";
import { Button, TextField } from "../../ui";
import { formatValue, objective, type Values } from "../objectives";

interface TargetProps {
  objectives: string[];
  target: Values;
  onChange: (aims: Values) => void;
  onClear: () => void;
}

export function TargetFields({ objectives, target, onChange, onClear }: TargetProps) {
  const isSet = objectives.some((name) => name in target);
  return (
    <div className="target" role="group" aria-label="My target">
      <div className="target-title row">
        <Crosshair />
        <h3>My target</h3>
        <span className="muted small grow truncate">
          {isSet ? "Plan again to search near it." : "Optional: click the chart, or type."}
        </span>
        {isSet && (
          <Button compact variant="ghost" onClick={onClear}>
            Clear
          </Button>
        )}
      </div>
      {objectives.map((name) => (
        <Aim
          key={name}
          name={name}
          value={target[name]}
          onChange={(aim) => (aim === undefined ? onClear() : onChange({ [name]: aim }))}
        />
      ))}
    </div>
  );
}

function Aim(props: { name: string; value?: number; onChange: (aim?: number) => void }) {
  const { name, value, onChange } = props;
  const { label, unit } = objective(name);
  const [typed, setTyped] = useState<{ over?: number; text: string; refused?: boolean }>();
  const draft = typed?.over === value ? typed : undefined;

  function commit() {
    if (!draft) return;
    const text = draft.text.trim();
    const aim = unit === "minutes" ? parseDuration(text) : parseNumber(text.replace(/km|%/, ""));
    if (text && aim === null) return setTyped({ ...draft, refused: true });
    setTyped(undefined);
    onChange(aim ?? undefined);
  }

  return (
    <TextField
      label={label}
      placeholder="Any"
      value={draft?.text ?? (value === undefined ? "" : formatValue(name, value))}
      error={
        draft?.refused ? (unit === "minutes" ? "Type it as 7 h 30 min." : "Type a number.") : null
      }
      onChange={(event) => setTyped({ over: value, text: event.target.value })}
      onBlur={commit}
      onKeyDown={(event) => event.key === "Enter" && commit()}
    />
  );
}
