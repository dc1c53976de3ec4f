/** A sheet on its way in. The server keeps nothing, so each request sends the file and the choices. */
import { keepPreviousData, useQuery } from "@tanstack/react-query";

import { api, type Schemas, unwrap } from "../../api/client";
import type { BookKind } from "../entries";

export type SheetKind = BookKind | "orders";
export type Preview = Schemas["Preview"];
export type Problem = Schemas["Problem"];
export type Row = Schemas["PreviewRow"];
export type Choices = Partial<Preview["choices"]>;
export type Update = (change: (choices: Choices) => Choices) => void;
export type Corrections = ReturnType<typeof corrections>;

export interface Upload {
  /** Tells two uploads of one file name apart. */
  serial: number;
  file: File;
  kind: SheetKind;
  dayId?: number;
}

/** What the parts of the preview share. `current` is the number of the row in hand. */
export interface SheetView {
  kind: SheetKind;
  preview: Preview;
  correct: Corrections;
  current: number | null;
  onCurrent: (row: number) => void;
}

function request({ file, kind, dayId }: Upload, choices: Choices) {
  const form = new FormData();
  form.set("file", file);
  form.set("choices", JSON.stringify(choices));
  return {
    params: { path: { kind }, query: { day_id: dayId } },
    body: { file: "", choices: "" },
    bodySerializer: () => form,
  };
}

export function usePreview(upload: Upload, choices: Choices) {
  return useQuery({
    queryKey: ["sheet", upload.serial, choices],
    queryFn: ({ signal }) =>
      unwrap(api.POST("/api/v1/imports/{kind}/preview", { ...request(upload, choices), signal })),
    placeholderData: keepPreviousData,
    structuralSharing: false,
    staleTime: Infinity,
    gcTime: 0,
  });
}

export function importSheet(upload: Upload, choices: Choices) {
  return unwrap(api.POST("/api/v1/imports/{kind}", request(upload, choices)));
}

export function columnLetter(index: number): string {
  const prefix = index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : "";
  return prefix + String.fromCharCode(65 + (index % 26));
}

/** The changes that a user can make to how a sheet is read. */
export function corrections(preview: Preview, update: Update) {
  const choose = (changes: Choices) => update((choices) => ({ ...choices, ...changes }));
  const rematch = (change: (fields: (string | null)[]) => (string | null)[]) =>
    update((choices) => ({
      ...choices,
      fields: change(choices.fields ?? preview.columns.map(({ field }) => field)),
    }));
  return {
    choose,
    /** Another sheet or header row has other columns, so what was chosen for these goes. */
    restart: (changes: Choices) =>
      update(({ sheet, encoding }) => ({ sheet, encoding, ...changes })),
    match(column: number, key: string | null) {
      const repeats = preview.fields.find((field) => field.key === key)?.repeats;
      rematch((fields) => fields.map((f) => (f === key && !repeats ? null : f)).with(column, key));
    },
    keepAsNotes: () =>
      rematch((fields) => fields.map((f, i) => f ?? (preview.columns[i]!.empty ? null : "notes"))),
    swapAxes: () =>
      rematch((fields) =>
        fields.map(
          (f) => f?.replace(/(lat|lon)$/, (axis) => (axis === "lat" ? "lon" : "lat")) ?? null,
        ),
      ),
    edit: (row: number, cells: Record<string, string>) =>
      update((choices) => ({
        ...choices,
        edits: { ...choices.edits, [row]: { ...choices.edits?.[row], ...cells } },
      })),
    setAside: (rows: number[]) =>
      update((choices) => ({ ...choices, set_aside: [...(choices.set_aside ?? []), ...rows] })),
    keep: (row: number) =>
      update(({ set_aside = [], keep = [], ...rest }) => ({
        ...rest,
        set_aside: set_aside.filter((number) => number !== row),
        keep: set_aside.includes(row) ? keep : [...keep, row],
      })),
  };
}
