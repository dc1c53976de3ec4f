import { formatDate, plural } from "../../format";
import { Button, Checkbox } from "../../ui";
import type { SheetView } from "./sheet";

const HEADER_ROWS = 50;
const ENCODINGS = {
  "utf-8": "Unicode (UTF-8)",
  "utf-16": "Unicode (UTF-16)",
  cp1252: "Western European (Windows)",
  cp1250: "Central European (Windows)",
  "iso8859-2": "Central European (ISO)",
  cp1251: "Cyrillic (Windows)",
  cp1253: "Greek (Windows)",
  cp1254: "Turkish (Windows)",
  cp1257: "Baltic (Windows)",
  cp932: "Japanese (Windows)",
  gb18030: "Chinese (GB)",
  cp949: "Korean (Windows)",
  "mac-roman": "Western European (Mac)",
  cp850: "Western European (DOS)",
};

interface OptionProps {
  label: string;
  value: string;
  options: [value: string, label: string][];
  onChange: (value: string) => void;
}

function Option({ label, value, options, onChange }: OptionProps) {
  return (
    <label className="row">
      <span className="muted">{label}</span>
      <select className="input" value={value} onChange={({ target }) => onChange(target.value)}>
        {!options.some(([each]) => each === value) && <option>{value}</option>}
        {options.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** The choices that concern the whole sheet. Each shows only where it can matter. */
export function ReadingOptions({ kind, preview, correct }: SheetView) {
  const { sheets, encoding, choices, totals } = preview;
  const dates = Object.entries(preview.dates);
  const isGuessed =
    choices.encoding || preview.problems.some(({ question }) => question === "encoding");
  const unnumbered = kind === "orders" && !preview.columns.some(({ field }) => field === "id");
  return (
    <div className="row wrap import-options">
      {sheets.length > 1 && (
        <Option
          label="Sheet"
          value={preview.sheet ?? ""}
          options={sheets.map((name) => [name, name])}
          onChange={(sheet) => correct.restart({ sheet })}
        />
      )}
      <Option
        label="Headers"
        value={String(preview.header_row)}
        options={Array.from({ length: HEADER_ROWS + 1 }, (_, row) => [
          String(row),
          row ? `In row ${row}` : "None",
        ])}
        onChange={(row) => correct.restart({ header_row: Number(row) })}
      />
      {encoding && isGuessed && (
        <Option
          label="Encoding"
          value={encoding}
          options={Object.entries(ENCODINGS)}
          onChange={(chosen) => correct.choose({ encoding: chosen })}
        />
      )}
      {dates.length > 1 && (
        <Option
          label="Orders of"
          value={preview.date ?? ""}
          options={dates.map(([date, rows]) => [
            date,
            `${formatDate(date)} (${plural(rows, "row")})`,
          ])}
          onChange={(date) => correct.choose({ date })}
        />
      )}
      {unnumbered && (choices.always_add || totals.updated + totals.unchanged > 0) && (
        <Checkbox
          label="These are further orders, and do not replace the clients' earlier ones"
          checked={choices.always_add}
          onChange={({ target }) => correct.choose({ always_add: target.checked })}
        />
      )}
      {preview.remembered && (
        <span className="row muted">
          Columns are matched as you did last time.
          <Button compact onClick={() => correct.choose({ recall: false })}>
            Match afresh
          </Button>
        </span>
      )}
    </div>
  );
}
