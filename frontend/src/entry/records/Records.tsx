import { useMutation } from "@tanstack/react-query";
import { MapPinPlus, Plus, Search } from "lucide-react";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { useLocation } from "react-router";

import { ForDispatchers } from "../../accounts/ForDispatchers";
import { useMayChange } from "../../accounts/identity";
import { formatNumber, plural } from "../../format";
import type { Located } from "../../map/coordinates";
import { Button, EmptyState, toast } from "../../ui";
import {
  capitalised,
  type Entry,
  hasPosition,
  placeIdOf,
  isPlaceKind,
  keyOf,
  type Known,
  nameOf,
  NOUNS,
  placesOf,
  type Section,
} from "../entries";
import type { GridColumn } from "../Grid";
import { PlacesMap } from "../PlacesMap";
import type { Shelf } from "../queries";
import { DeleteRecord } from "./DeleteRecord";
import type { FieldSpec } from "./fields";
import { RecordDialog } from "./RecordDialog";
import { RecordTable } from "./RecordTable";
import { FIELDS } from "./sections";
import type { RecordForm } from "./useRecordForm";
import { useRows } from "./useRows";

interface RecordsProps {
  section: Section;
  entries: Entry[];
  known: Known;
  shelf: Shelf;
  fields?: FieldSpec[];
  /** More buttons beside "Add". */
  actions?: ReactNode;
  /** What the empty table says these records are for. */
  about: string;
  lead?: GridColumn<Entry>;
  isReadOnly?: (entry: Entry) => boolean;
  dialogExtras?: (form: RecordForm) => ReactNode;
}

type Task = { kind: "add" | "edit" | "delete"; entry: Entry };

/** The first values of a new record. */
export function blank(section: Section, known: Known): Entry {
  return section === "vehicles" ? { start: known.depots[0]?.id ?? null } : {};
}

/** The key of the record in hand. A link can name it, with `?show=`. */
function useCurrent() {
  const visit = useLocation();
  const [chosen, setChosen] = useState<{ visit: string; key: string }>();
  const linked = new URLSearchParams(visit.search).get("show");
  const choose = (key: string) => setChosen({ visit: visit.key, key });
  return [chosen?.visit === visit.key ? chosen.key : linked, choose] as const;
}

/** One kind of record: a table to search, sort and edit, and a map unless they are vehicles. */
export function Records(props: RecordsProps) {
  const { section, entries, known, shelf, fields = FIELDS[section], actions } = props;
  const [task, setTask] = useState<Task | null>(null);
  const [current, setCurrent] = useCurrent();
  const places = useMemo(() => new Map(placesOf(known).map((p) => [keyOf(p), p])), [known]);
  const placeOf = useCallback(
    (entry: Entry) => (isPlaceKind(section) ? entry : places.get(placeIdOf(entry))),
    [section, places],
  );
  const where = useCallback(
    (entry: Entry) => [placeOf(entry)?.name, placeOf(entry)?.address].join(" "),
    [placeOf],
  );
  const view = useRows(entries, fields, where);
  const [one, many] = NOUNS[section];
  const add = (at: Located = {}) =>
    setTask({ kind: "add", entry: { ...blank(section, known), ...at } });
  const buttons = (
    <ForDispatchers>
      <Button icon={Plus} onClick={() => add()}>
        Add {one}
      </Button>
      {actions}
    </ForDispatchers>
  );
  const close = () => setTask(null);
  return (
    <>
      {entries.length === 0 ? (
        <div className="card entry-empty">
          <EmptyState title={`No ${many} yet`} actions={buttons}>
            {props.about}
          </EmptyState>
        </div>
      ) : (
        <>
          <div className="row wrap">
            <label className="entry-search">
              <Search />
              <input
                type="search"
                className="input"
                aria-label={`Search ${many}`}
                placeholder="Search"
                value={view.search}
                onChange={(event) => view.setSearch(event.target.value)}
              />
            </label>
            <span className="muted grow" role="status">
              {view.search && `${formatNumber(view.rows.length)} of `}
              {plural(entries.length, one, many)}.
              <ForDispatchers> Click a cell to change it.</ForDispatchers>
            </span>
            {buttons}
          </div>
          <div className="entry-split">
            <RecordTable
              {...{ fields, view, known, places, current }}
              label={capitalised(many)}
              lead={props.lead}
              isReadOnly={props.isReadOnly}
              onCurrent={setCurrent}
              onSave={shelf.put}
              onEdit={(entry) => setTask({ kind: "edit", entry })}
              onDelete={(entry) => setTask({ kind: "delete", entry })}
            />
            {section !== "vehicles" && (
              <RecordsMap
                {...props}
                rows={view.rows}
                current={current}
                placeOf={placeOf}
                onCurrent={setCurrent}
                onAdd={add}
              />
            )}
          </div>
        </>
      )}
      {task?.kind === "delete" && (
        <DeleteRecord {...{ section, shelf }} entry={task.entry} onClose={close} />
      )}
      {task && task.kind !== "delete" && (
        <RecordDialog
          {...{ section, fields, known, shelf }}
          entry={task.entry}
          isNew={task.kind === "add"}
          extras={props.dialogExtras}
          onClose={close}
          onSaved={(entry) => {
            setCurrent(keyOf(entry));
            close();
          }}
        />
      )}
    </>
  );
}

interface RecordsMapProps extends RecordsProps {
  rows: Entry[];
  current: string | null;
  placeOf: (entry: Entry) => Entry | undefined;
  onCurrent: (key: string) => void;
  onAdd: (at: Located) => void;
}

/** Where the rows are. Places, as against orders, can be added and moved here. */
function RecordsMap({
  section,
  known,
  shelf,
  rows,
  current,
  placeOf,
  onCurrent,
  onAdd,
}: RecordsMapProps) {
  const [adding, setAdding] = useState(false);
  const mayChange = useMayChange();
  const places = useMemo(
    () => rows.map(placeOf).filter((place) => place !== undefined),
    [rows, placeOf],
  );
  const row = rows.find((entry) => keyOf(entry) === current);
  const chosen = row && placeOf(row);
  const move = useMutation({
    mutationFn: (place: Entry) => shelf.put(place),
    onSuccess: (_, place) => toast(`${nameOf(place)} is moved.`),
  });
  const choose = (place: Entry) =>
    onCurrent(keyOf(rows.find((entry) => placeOf(entry) === place)!));
  const shared = { label: "Map", places, chosen, depots: known.depots };
  if (!isPlaceKind(section) || !mayChange) return <PlacesMap {...shared} onChoose={choose} />;

  const unplaced = chosen && !hasPosition(chosen);
  const moveTo = (at: Located) => move.mutate({ ...chosen, ...at });
  function point(at: Located) {
    if (adding) onAdd(at);
    else if (unplaced) moveTo(at);
    setAdding(false);
  }
  const hint = adding || unplaced ? "Click where it is." : chosen && "Drag the pin to move it.";
  return (
    <PlacesMap {...shared} onChoose={adding ? undefined : choose} onMove={moveTo} onPoint={point}>
      <Button compact icon={MapPinPlus} aria-pressed={adding} onClick={() => setAdding(!adding)}>
        Add on the map
      </Button>
      {hint && <span className="small">{hint}</span>}
    </PlacesMap>
  );
}
