import { useMutation } from "@tanstack/react-query";
import { useState } from "react";

import { ApiError, errorMessage } from "../../api/errors";
import {
  destinations,
  type Entry,
  freshId,
  isPlaceKind,
  type Known,
  placesOf,
  type Section,
} from "../entries";
import type { Shelf } from "../queries";
import type { FieldSpec } from "./fields";

export interface FormSetup {
  section: Section;
  fields: FieldSpec[];
  /** The stored record, or the first values of a new one. */
  entry: Entry;
  isNew: boolean;
  known: Known;
  shelf: Shelf;
  onSaved?: (entry: Entry) => void;
}

export type RecordForm = ReturnType<typeof useRecordForm>;

/** Only the fields that were typed in are written, so the others keep their exact values. */
export function useRecordForm(setup: FormSetup) {
  const { fields, entry, isNew, shelf, onSaved } = setup;
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [submitted, setSubmitted] = useState(false);
  const save = useMutation({
    mutationFn: (record: Entry) => (isNew ? shelf.add(record) : shelf.put(record)),
    onSuccess: (_, record) => onSaved?.(record),
    meta: { inlineError: true },
  });

  let draft = entry;
  const unreadable: Record<string, string> = {};
  for (const spec of fields.filter(({ key }) => key in typed)) {
    try {
      draft = spec.write(draft, typed[spec.key]!);
    } catch (error) {
      unreadable[spec.key] = errorMessage(error);
    }
  }
  const faults = save.error instanceof ApiError ? save.error.faults : [];
  const faultOf = (key: string) => faults.find((fault) => fault.field?.split("[")[0] === key);
  const allShown =
    faults.length > 0 && fields.filter(({ key }) => faultOf(key)).length === faults.length;

  const isReadable = Object.keys(unreadable).length === 0;

  return {
    ...setup,
    isReadable,
    draft,
    busy: save.isPending,
    /** A refusal that no field shows. */
    error: allShown ? null : save.error,
    textOf: (spec: FieldSpec) => typed[spec.key] ?? spec.read(entry),
    errorOf: ({ key }: FieldSpec) =>
      (submitted ? unreadable[key] : undefined) ?? faultOf(key)?.message,
    type: (key: string, text: string) => setTyped((texts) => ({ ...texts, [key]: text })),
    submit() {
      setSubmitted(true);
      if (isReadable && !save.isPending) save.mutate(withId(draft, setup));
    },
  };
}

function withId(record: Entry, { section, known }: FormSetup): Entry {
  const wanted = isPlaceKind(section)
    ? record.name || record.address
    : section === "orders" && (destinations(record)[0] ?? (record.from as string) ?? "Order");
  if (record.id || !wanted) return record;
  return { ...record, id: freshId(wanted, section === "orders" ? known.orders : placesOf(known)) };
}
