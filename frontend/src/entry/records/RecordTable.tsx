import { ArrowDown, ArrowUp, Pencil, Trash2 } from "lucide-react";

import { useMayChange } from "../../accounts/identity";
import { IconButton, toast } from "../../ui";
import { EditableCell } from "../EditableCell";
import { type Entry, hasPosition, keyOf, type Known } from "../entries";
import { Grid, type GridColumn } from "../Grid";
import { FieldInput } from "./controls";
import type { FieldSpec } from "./fields";
import type { useRows } from "./useRows";

interface RecordTableProps {
  label: string;
  fields: FieldSpec[];
  view: ReturnType<typeof useRows>;
  known: Known;
  places: Map<string, Entry>;
  /** A column before the record's own. */
  lead?: GridColumn<Entry>;
  isReadOnly?: (entry: Entry) => boolean;
  current: string | null;
  onCurrent: (key: string) => void;
  onSave: (entry: Entry) => unknown;
  onEdit: (entry: Entry) => void;
  onDelete: (entry: Entry) => void;
}

/** Records with sortable columns, and cells that are edited in place. */
export function RecordTable(props: RecordTableProps) {
  const { label, fields, view, lead, isReadOnly, current, onCurrent, onEdit, onDelete } = props;
  const mayChange = useMayChange();
  const columns = fields
    .filter((spec) => spec.width)
    .map((spec): GridColumn<Entry> => {
      const sorted = view.sort?.key === spec.key ? view.sort.direction : undefined;
      return {
        key: spec.key,
        width: spec.width!,
        sorted,
        header: (
          <button type="button" className="entry-sort" onClick={() => view.sortBy(spec.key)}>
            {spec.label}
            {sorted && (sorted === "ascending" ? <ArrowUp /> : <ArrowDown />)}
          </button>
        ),
        cell: (entry) => (
          <Cell {...props} spec={spec} entry={entry} isFixed={!mayChange || isReadOnly?.(entry)} />
        ),
      };
    });
  const actions: GridColumn<Entry> = {
    key: "actions",
    width: 66,
    pinned: "right",
    header: <span className="visually-hidden">Actions</span>,
    cell: (entry) =>
      !isReadOnly?.(entry) && (
        <>
          <IconButton
            compact
            icon={Pencil}
            label={`Edit ${keyOf(entry)}`}
            onClick={() => onEdit(entry)}
          />
          <IconButton
            compact
            icon={Trash2}
            label={`Delete ${keyOf(entry)}`}
            onClick={() => onDelete(entry)}
          />
        </>
      ),
  };
  return (
    <Grid
      label={label}
      columns={[...(lead ? [lead] : []), ...columns, ...(mayChange ? [actions] : [])]}
      rows={view.rows}
      rowKey={keyOf}
      rowClass={(entry) => (isReadOnly?.(entry) ? "muted" : undefined)}
      current={current}
      onRowFocus={(entry) => onCurrent(keyOf(entry))}
    />
  );
}

const underway = new WeakMap<Entry, Promise<Entry>>();

/** Two quick edits of one row build on each other, though the table shows neither yet. */
function saveInTurn(
  entry: Entry,
  change: (latest: Entry) => Entry,
  save: (entry: Entry) => unknown,
) {
  const before = underway.get(entry) ?? Promise.resolve(entry);
  const saved = before.then(async (latest) => {
    const changed = change(latest);
    await save(changed);
    return changed;
  });
  underway.set(
    entry,
    saved.catch(() => before),
  );
  return saved;
}

function Cell(props: RecordTableProps & { spec: FieldSpec; entry: Entry; isFixed?: boolean }) {
  const { spec, entry, known, places, isFixed, onSave } = props;
  const text = spec.read(entry);
  const place = spec.control === "place" ? places.get(text) : undefined;
  const shown = spec.options?.(known).find(([value]) => value === text)?.[1] ?? place?.name ?? text;
  if (spec.permanent || isFixed) {
    return (
      <span className="entry-cell truncate" title={shown}>
        {shown}
      </span>
    );
  }
  return (
    <EditableCell
      label={`${spec.label} of ${keyOf(entry)}`}
      text={text}
      shown={
        place?.name && place.address ? (
          <>
            {shown} <span className="muted">{place.address}</span>
          </>
        ) : (
          shown
        )
      }
      title={place?.address}
      input={(control) => <FieldInput {...control} spec={spec} known={known} />}
      onSave={async (typed) => {
        await saveInTurn(entry, (latest) => spec.write(latest, typed), onSave);
        if (spec.key === "address" && hasPosition(entry))
          toast("Its position is as before. If it has moved, drag its pin too.", "warning");
      }}
    />
  );
}
