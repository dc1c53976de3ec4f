import { useId, useState } from "react";

import { useConfig, useHealth } from "../../api/config";
import { Button, Checkbox, Dialog, ErrorNotice, SelectField, TextField } from "../../ui";
import { OBJECTIVES } from "../objectives";
import type { Options } from "../queries";
import { formatOptions, parseOptions, type Settings } from "./settings";

const MAX_OBJECTIVES = 4;

interface SettingsProps {
  initial: Settings;
  options: Options;
  error: unknown;
  busy: boolean;
  onSave: (settings: Settings) => void;
  onPlan: (settings: Settings) => void;
  onClose: () => void;
}

export function SettingsDialog(props: SettingsProps) {
  const { initial, options, error, busy, onSave, onPlan, onClose } = props;
  const formId = useId();
  const [objectives, setObjectives] = useState(initial.objectives);
  const limit = useConfig().data?.max_time_limit;
  const submit = { type: "submit", form: formId, disabled: objectives.length === 0 } as const;
  const actions = (
    <>
      <Button {...submit} value="save">
        Save for later
      </Button>
      <Button {...submit} value="plan" variant="primary" busy={busy}>
        Plan with these
      </Button>
    </>
  );
  return (
    <Dialog wide title="What should the plans be good at?" onClose={onClose} actions={actions}>
      <form
        id={formId}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const pressed = (event.nativeEvent as SubmitEvent).submitter as HTMLButtonElement;
          const settings = readForm(new FormData(event.currentTarget), objectives);
          (pressed.value === "plan" ? onPlan : onSave)(settings);
        }}
      >
        <p className="muted">
          Choose one to four. Serving every required order always comes first; you then pick from
          plans that trade these against each other.
        </p>
        <ObjectiveChoices chosen={objectives} usable={options.available} onChange={setObjectives} />
        <div className="settings-fields">
          <TextField
            label="Search for (seconds)"
            hint="Longer finds better plans on large days."
            name="timeLimit"
            type="number"
            required
            min={0.1}
            max={limit}
            step="any"
            defaultValue={initial.timeLimit}
          />
        </div>
        <Advanced initial={initial} algorithms={options.algorithms} />
        <ErrorNotice error={error} title="Planning did not start" />
      </form>
    </Dialog>
  );
}

function ObjectiveChoices(props: {
  chosen: string[];
  usable: string[];
  onChange: (chosen: string[]) => void;
}) {
  const { chosen, usable, onChange } = props;
  return (
    <div className="objective-choices" role="group" aria-label="Objectives">
      {Object.entries(OBJECTIVES).map(([name, { label, description }]) => {
        const checked = chosen.includes(name);
        return (
          <label key={name} className="objective-choice">
            <input
              type="checkbox"
              checked={checked}
              disabled={!checked && (!usable.includes(name) || chosen.length >= MAX_OBJECTIVES)}
              onChange={() =>
                onChange(checked ? chosen.filter((n) => n !== name) : [...chosen, name])
              }
            />
            <strong>{label}</strong>
            <span className="muted small">
              {usable.includes(name) ? description : "Needs distances, which this day lacks."}
            </span>
          </label>
        );
      })}
    </div>
  );
}

function Advanced(props: { initial: Settings; algorithms: Record<string, string> }) {
  const { initial, algorithms } = props;
  const [algorithm, setAlgorithm] = useState(initial.algorithm ?? Object.keys(algorithms)[0]!);
  const workers = useHealth().data?.workers ?? 1;
  const maxIslands = useConfig().data?.max_islands;
  return (
    <details>
      <summary>Advanced</summary>
      <div className="settings-fields">
        <SelectField
          label="Algorithm"
          hint={algorithms[algorithm]}
          name="algorithm"
          value={algorithm}
          onChange={(event) => setAlgorithm(event.target.value)}
        >
          {Object.keys(algorithms).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </SelectField>
        <TextField
          label="Options"
          hint="key=value, separated by spaces."
          name="options"
          defaultValue={formatOptions(initial.options)}
          onChange={({ target }) =>
            target.setCustomValidity(parseOptions(target.value) ? "" : "Write each as key=value.")
          }
        />
        <TextField
          label="Seed"
          name="seed"
          type="number"
          min={0}
          placeholder="New each run"
          defaultValue={initial.seed}
        />
        {(workers > 1 || initial.islands > 1) && (
          <TextField
            label="Islands"
            hint={`Searches side by side; ${workers} can run now.`}
            name="islands"
            type="number"
            min={1}
            max={maxIslands}
            defaultValue={initial.islands}
          />
        )}
      </div>
      <Checkbox
        name="afresh"
        label="Start from scratch, instead of improving the plans on screen"
        defaultChecked={initial.afresh}
      />
    </details>
  );
}

function readForm(form: FormData, objectives: string[]): Settings {
  const text = (name: string) => String(form.get(name) ?? "");
  return {
    objectives,
    timeLimit: Number(text("timeLimit")),
    algorithm: text("algorithm"),
    options: parseOptions(text("options")) ?? {},
    seed: text("seed") ? Number(text("seed")) : undefined,
    islands: Number(text("islands")) || 1,
    afresh: form.has("afresh"),
  };
}
