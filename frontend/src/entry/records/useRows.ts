import { useDeferredValue, useMemo, useState } from "react";

import type { Entry } from "../entries";
import type { FieldSpec } from "./fields";

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });

export interface Sort {
  key: string;
  direction: "ascending" | "descending";
}

function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Numbers go by value, whatever their text; empty cells come last either way. */
function sorted(entries: Entry[], spec: FieldSpec, sign: number): Entry[] {
  const keyed = entries.map((entry) => {
    const value = entry[spec.key];
    const [first] = typeof value === "object" && value ? Object.values(value).flat() : [value];
    return { entry, text: spec.read(entry), figure: typeof first === "number" ? first : NaN };
  });
  keyed.sort(
    (a, b) =>
      Number(!a.text) - Number(!b.text) ||
      sign * (a.figure - b.figure || collator.compare(a.text, b.text)),
  );
  return keyed.map(({ entry }) => entry);
}

/** The records that match the search, in the chosen order. `about` adds words to search in. */
export function useRows(entries: Entry[], fields: FieldSpec[], about?: (entry: Entry) => string) {
  const [search, setSearch] = useState("");
  const [sort, setSort] = useState<Sort | null>(null);
  const wanted = useDeferredValue(plain(search).trim());
  const searching = wanted !== "";

  const ordered = useMemo(() => {
    const spec = fields.find(({ key }) => key === sort?.key);
    return spec ? sorted(entries, spec, sort?.direction === "descending" ? -1 : 1) : entries;
  }, [entries, fields, sort]);
  const texts = useMemo(() => {
    // Any few digits occur in some coordinate.
    const searched = fields.filter(({ key }) => key !== "lat" && key !== "x");
    const words = (entry: Entry) => [about?.(entry), ...searched.map((spec) => spec.read(entry))];
    return searching ? ordered.map((entry) => plain(words(entry).join(" "))) : [];
  }, [ordered, fields, about, searching]);
  const rows = useMemo(() => {
    const words = wanted.split(/\s+/);
    return wanted
      ? ordered.filter((_, i) => words.every((word) => texts[i]!.includes(word)))
      : ordered;
  }, [ordered, texts, wanted]);

  function sortBy(key: string) {
    const again = sort?.key === key && sort.direction === "ascending";
    setSort({ key, direction: again ? "descending" : "ascending" });
  }
  return { rows, search, setSearch, sort, sortBy };
}
