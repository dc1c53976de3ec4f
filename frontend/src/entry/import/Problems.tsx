import { useState } from "react";

import { plural } from "../../format";
import { Button, Notice } from "../../ui";
import { columnLetter, type Problem, type SheetView } from "./sheet";

const SHOWN = 30;

type Answer = [label: string, act: () => void];

/** The remedies that take one click. */
function answers(
  { question, row, corrections = {} }: Problem,
  { kind, correct }: SheetView,
): Answer[] {
  const texts = Object.values(corrections);
  if (row && texts.length > 0) {
    return [
      [texts.some(Boolean) ? "Swap them" : "Empty them", () => correct.edit(row, corrections)],
    ];
  }
  const byQuestion: Partial<Record<NonNullable<Problem["question"]>, Answer[]>> = {
    decimal_mark: [
      ["Decimal point (12.5)", () => correct.choose({ decimal_mark: "." })],
      ["Decimal comma (12,5)", () => correct.choose({ decimal_mark: "," })],
    ],
    number_times: [
      ["Clock times", () => correct.choose({ number_times: "clock" })],
      ["Minutes after midnight", () => correct.choose({ number_times: "minutes" })],
    ],
    keep: [["It is right as shown", () => correct.keep(row!)]],
    swap: [["Swap them", correct.swapAxes]],
    notes: kind === "vehicles" ? [] : [["Keep them as notes", correct.keepAsNotes]],
  };
  return (question && byQuestion[question]) ?? [];
}

/** Errors first, each with its row, cell, cause and remedies; then what was guessed or left out. */
export function Problems(view: SheetView) {
  const { preview, correct } = view;
  const { error: errors = [], warning: warnings = [] } = Object.groupBy(
    preview.problems,
    ({ severity }) => severity,
  );
  const badRows = [...new Set(errors.flatMap(({ row }) => row ?? []))];
  const list = (problems: Problem[], noun: string) => (
    <>
      {problems.slice(0, SHOWN).map((problem) => (
        <ProblemCard
          key={`${problem.row} ${problem.column} ${problem.message}`}
          {...view}
          problem={problem}
        />
      ))}
      {problems.length > SHOWN && (
        <p className="muted">… and {plural(problems.length - SHOWN, `other ${noun}`)}.</p>
      )}
    </>
  );
  return (
    <section className="stack import-problems" aria-label="Errors and warnings" tabIndex={0}>
      {badRows.length > 1 && (
        <div className="row">
          <strong className="grow">{plural(badRows.length, "row")} with errors</strong>
          <Button compact onClick={() => correct.setAside(badRows)}>
            Set them all aside
          </Button>
        </div>
      )}
      {list(errors, "error")}
      {errors.length === 0 && (
        <Notice tone="success">No errors. Check the columns, then import.</Notice>
      )}
      {list(warnings, "warning")}
    </section>
  );
}

function ProblemCard({ problem, ...view }: SheetView & { problem: Problem }) {
  const { preview, correct, onCurrent } = view;
  const { row, column, message, severity } = problem;
  const offered = answers(problem, view);
  const cell =
    column == null ? undefined : preview.rows.find(({ number }) => number === row)?.cells[column];
  const heading =
    column == null ? "" : `, ${columnLetter(column)} ${preview.columns[column]!.title}`;
  const isError = severity === "error";
  const title = row && (
    <button
      type="button"
      className="import-where"
      onClick={() => {
        onCurrent(row);
        document
          .getElementById(`import-column-${column}`)
          ?.scrollIntoView({ block: "nearest", inline: "center" });
      }}
    >
      Row {row}
      {heading}
    </button>
  );
  return (
    <Notice tone={isError ? "danger" : "warning"} title={title}>
      <p>{message}</p>
      <div className="row wrap import-remedies">
        {offered.map(([label, act]) => (
          <Button key={label} compact onClick={act}>
            {label}
          </Button>
        ))}
        {isError && row && cell !== undefined && offered.length === 0 && (
          <Retype
            label={`Row ${row}${heading}`}
            cell={cell}
            onSave={(text) => correct.edit(row, { [column!]: text })}
          />
        )}
        {isError && row && (
          <Button compact onClick={() => correct.setAside([row])}>
            Set aside
          </Button>
        )}
      </div>
    </Notice>
  );
}

function Retype({
  label,
  cell,
  onSave,
}: {
  label: string;
  cell: string;
  onSave: (text: string) => void;
}) {
  const [text, setText] = useState(cell);
  return (
    <form
      className="row grow"
      onSubmit={(event) => {
        event.preventDefault();
        onSave(text);
      }}
    >
      <input
        className="input grow"
        aria-label={label}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <Button compact type="submit" disabled={text === cell}>
        Fix
      </Button>
    </form>
  );
}
