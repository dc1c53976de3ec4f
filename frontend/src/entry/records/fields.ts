/** A field of a record: how it is shown, typed and stored. Every field is edited as text. */
import type { Entry, Known } from "../entries";
import type { Codec } from "./codecs";

export type Option = [value: string, label: string];

export interface FieldSpec {
  /** The record's key, with a dot for a nested one. The server names faults by it. */
  key: string;
  label: string;
  read: (entry: Entry) => string;
  write: (entry: Entry, text: string) => Entry;
  /** The heading that it is folded under in a form; none for the fields that always show. */
  group?: string;
  /** Its width as a column; none for a field that only the form has. */
  width?: number;
  hint?: string;
  placeholder?: string;
  options?: (known: Known) => Option[];
  control?: "place" | "places" | "stops";
  /** An id, which cannot change once the record is stored. */
  permanent?: boolean;
}

type Extras = Partial<Omit<FieldSpec, "key" | "label">>;

/** A copy with a key set. An undefined value removes it, and a parent that this leaves empty. */
export function withValue(entry: Entry, key: string, value: unknown): Entry {
  const [head, inner] = key.split(".") as [string, string?];
  const { [head]: former, ...rest } = entry;
  const next = inner ? withValue((former ?? {}) as Entry, inner, value) : value;
  const isEmpty = next === undefined || (inner && Object.keys(next as Entry).length === 0);
  return isEmpty ? rest : { ...rest, [head]: next };
}

function valueAt(entry: Entry, key: string): unknown {
  return key.split(".").reduce<unknown>((parent, step) => (parent as Entry | null)?.[step], entry);
}

export function field(key: string, label: string, codec: Codec, extras: Extras = {}): FieldSpec {
  return {
    key,
    label,
    read: (entry) => {
      const value = valueAt(entry, key);
      return value == null ? "" : codec.show(value as never);
    },
    write: (entry, text) =>
      withValue(entry, key, text.trim() ? codec.parse(text.trim()) : undefined),
    ...extras,
  };
}

/** Two keys that are typed together, such as latitude and longitude. */
export function pairField(
  keys: [string, string],
  label: string,
  codec: Codec,
  extras: Extras,
): FieldSpec {
  return {
    key: keys[0],
    label,
    read: (entry) =>
      entry[keys[0]] == null ? "" : codec.show(keys.map((key) => entry[key]) as never),
    write: (entry, text) => {
      const [first, second] = text.trim() ? (codec.parse(text) as number[]) : [];
      return withValue(withValue(entry, keys[0], first), keys[1], second);
    },
    ...extras,
  };
}

export function grouped(group: string, fields: FieldSpec[]): FieldSpec[] {
  return fields.map((spec) => ({ ...spec, group }));
}
