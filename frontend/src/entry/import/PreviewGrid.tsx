import { Undo2, X } from "lucide-react";
import { useMemo, useState } from "react";

import { Badge, ConfirmDialog, IconButton, TextField, type Tone } from "../../ui";
import { EditableCell } from "../EditableCell";
import { Grid, type GridColumn } from "../Grid";
import { FIELDS } from "../records/sections";
import { columnLetter, type Preview, type Row, type SheetKind, type SheetView } from "./sheet";

const OTHER_UNIT = "load:";
const STATUSES: Record<Row["status"], [Tone, string]> = {
  new: ["success", "New"],
  updated: ["info", "Update"],
  unchanged: ["neutral", "Same"],
  error: ["danger", "Error"],
  aside: ["neutral", "Left out"],
  waiting: ["neutral", "Unread"],
};
/** The fields whose reading is worth checking against the cells. */
const TELLING = [
  "from",
  "pickup_windows",
  "windows",
  "window",
  "shift",
  "size",
  "capacity",
  "service",
];

function readAs(kind: SheetKind, { record, aside }: Row): string {
  if (!record) return aside ?? "";
  const specs = TELLING.flatMap((key) =>
    FIELDS[kind].filter((spec) => spec.key === key && spec.read(record)),
  );
  return specs.map((spec) => (spec.key === "from" ? "from " : "") + spec.read(record)).join(" · ");
}

function widthOf(preview: Preview, column: number): number {
  const longest = Math.max(0, ...preview.rows.slice(0, 30).map((row) => row.cells[column]!.length));
  return Math.min(220, Math.max(116, 20 + 7 * longest));
}

/** The sheet as it is, under the field that each column is matched to. */
export function PreviewGrid(view: SheetView) {
  const { kind, preview, correct, current, onCurrent } = view;
  const problems = useMemo(
    () => new Map(preview.problems.toReversed().map((p) => [`${p.row} ${p.column}`, p])),
    [preview],
  );
  const status: GridColumn<Row> = {
    key: "status",
    header: "Row",
    width: 138,
    pinned: "left",
    cell: (row) => (
      <>
        <span className="muted numeric import-number">{row.number}</span>
        <span className="grow">
          <Badge tone={STATUSES[row.status][0]}>{STATUSES[row.status][1]}</Badge>
        </span>
        {row.aside ? (
          <IconButton
            compact
            icon={Undo2}
            label={`Read row ${row.number} after all`}
            onClick={() => correct.keep(row.number)}
          />
        ) : (
          <IconButton
            compact
            icon={X}
            label={`Set row ${row.number} aside`}
            onClick={() => correct.setAside([row.number])}
          />
        )}
      </>
    ),
  };
  const reading: GridColumn<Row> = {
    key: "reading",
    header: <span className="entry-cell">Read as</span>,
    width: 210,
    cell: (row) => (
      <span className="entry-cell truncate muted" title={readAs(kind, row)}>
        {readAs(kind, row)}
      </span>
    ),
  };
  const cells = preview.columns.flatMap(({ title, field, empty }, index): GridColumn<Row>[] => {
    if (empty && !title) return [];
    const cell = (row: Row) => {
      const problem = problems.get(`${row.number} ${index}`);
      return (
        <EditableCell
          label={`Cell ${columnLetter(index)}${row.number}`}
          text={row.cells[index]!}
          title={problem?.message}
          className={problem ? `import-${problem.severity}` : field ? "" : "muted"}
          onSave={(text) => correct.edit(row.number, { [index]: text })}
        />
      );
    };
    return [
      {
        key: `${index}`,
        width: widthOf(preview, index),
        header: <Matching {...view} index={index} />,
        cell,
      },
    ];
  });
  return (
    <Grid
      label="Rows of the sheet"
      columns={[
        status,
        ...cells,
        ...(preview.rows.some((row) => readAs(kind, row)) ? [reading] : []),
      ]}
      rows={preview.rows}
      rowKey={(row) => row.number}
      rowClass={(row) => (row.aside ? "muted" : undefined)}
      current={current}
      onRowFocus={(row) => onCurrent(row.number)}
    />
  );
}

function Matching({ preview, correct, index }: SheetView & { index: number }) {
  const { title, field, matched_by } = preview.columns[index]!;
  const [unit, setUnit] = useState<string | null>(null);
  const name = `${columnLetter(index)} ${title}`.trim();
  const isGuess = matched_by === "contents" || matched_by === "similar header";
  function matchUnit() {
    if (unit?.trim()) correct.match(index, OTHER_UNIT + unit.trim());
    setUnit(null);
  }
  return (
    <div id={`import-column-${index}`} className="import-matching">
      <span className="truncate" title={title}>
        <span className="muted">{columnLetter(index)}</span> {title}
      </span>
      <select
        className={`input ${field ? (isGuess ? "import-warning" : "import-matched") : ""}`}
        aria-label={`Column ${name}`}
        value={field ?? ""}
        onChange={({ target: { value } }) =>
          value === OTHER_UNIT ? setUnit("") : correct.match(index, value || null)
        }
      >
        <option value="">Not read</option>
        {[...Map.groupBy(preview.fields, ({ group }) => group)].map(([group, fields]) => (
          <optgroup key={group} label={group}>
            {fields.map(({ key, label }) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
            {fields[0]!.key.startsWith(OTHER_UNIT) && (
              <option value={OTHER_UNIT}>{group} in another unit…</option>
            )}
          </optgroup>
        ))}
      </select>
      {unit !== null && (
        <ConfirmDialog
          title={`The unit of column ${name}`}
          confirm="Match"
          onConfirm={matchUnit}
          onClose={() => setUnit(null)}
        >
          <TextField
            label="Unit"
            hint="Write it as in your vehicles' capacity, such as crates."
            maxLength={40}
            value={unit}
            onChange={({ target }) => setUnit(target.value)}
          />
        </ConfirmDialog>
      )}
    </div>
  );
}
