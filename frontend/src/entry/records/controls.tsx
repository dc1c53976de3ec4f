/** The inputs that edit a field's text. */
import { Plus, X } from "lucide-react";
import { type ComponentProps, useId } from "react";

import { Button, IconButton } from "../../ui";
import { type InputProps, TextInput } from "../EditableCell";
import { destinations, type Entry, keyOf, type Known, placesOf } from "../entries";
import type { FieldSpec, Option } from "./fields";

const SUGGESTIONS = 30;
const STOP_TYPES = ["delivery", "pickup", "stock", "reload", "break"];

export function FieldInput({
  spec,
  known,
  ...input
}: InputProps & { spec: FieldSpec; known: Known }) {
  if (spec.options) return <Choice options={spec.options(known)} {...input} />;
  if (spec.control === "places") return <PlaceList known={known} {...input} />;
  if (spec.control === "stops") return <StopList known={known} {...input} />;
  if (spec.control === "place") {
    const placeholder = spec.placeholder ?? "Search by name or address";
    return <Picker entries={placesOf(known)} placeholder={placeholder} {...input} />;
  }
  return <TextInput placeholder={spec.placeholder} {...input} />;
}

function Choice({ options, onText, ...rest }: InputProps & { options: Option[] }) {
  const isListed = options.some(([value]) => value === rest.value);
  return (
    <select
      {...(rest as ComponentProps<"select">)}
      onChange={(event) => onText(event.target.value)}
    >
      {!isListed && <option>{rest.value}</option>}
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** An id, with suggestions for what has been typed of it, the name or the address. */
function Picker({ entries, ...input }: InputProps & { entries: Entry[] }) {
  const list = useId();
  const typed = input.value.toLowerCase();
  const describe = (entry: Entry) => [entry.name, entry.address].filter(Boolean).join(", ");
  const found = entries.filter((entry) =>
    `${keyOf(entry)} ${describe(entry)}`.toLowerCase().includes(typed),
  );
  return (
    <>
      <TextInput list={list} {...input} />
      <datalist id={list}>
        {found.slice(0, SUGGESTIONS).map((entry) => (
          <option key={keyOf(entry)} value={keyOf(entry)}>
            {describe(entry)}
          </option>
        ))}
      </datalist>
    </>
  );
}

/** Place ids, one a line. An empty line at the end takes the next. */
function PlaceList({ known, value, onText, id }: InputProps & { known: Known }) {
  const lines = [...value.split("\n").filter(Boolean), ""];
  return lines.map((line, index) => (
    <Picker
      key={index}
      id={index === 0 ? id : undefined}
      aria-label={index === 0 ? undefined : `Other place ${index + 1}`}
      className="input"
      placeholder="A client or locker"
      entries={placesOf(known)}
      value={line}
      onText={(typed) => onText(lines.with(index, typed).filter(Boolean).join("\n"))}
    />
  ));
}

interface FixedStop {
  type: string;
  order?: string;
  place?: string;
}

/** The stops of a fixed beginning. The field's text is their JSON, which the user never sees. */
function StopList({ known, value, onText }: InputProps & { known: Known }) {
  const stops: FixedStop[] = JSON.parse(value || "[]");
  const save = (next: FixedStop[]) => onText(next.length > 0 ? JSON.stringify(next) : "");
  return (
    <div className="stack">
      {stops.map((stop, index) => (
        <div key={index} className="row">
          <StopInputs
            stop={stop}
            number={index + 1}
            known={known}
            onChange={(next) => save(stops.with(index, next))}
          />
          <IconButton
            icon={X}
            label={`Remove stop ${index + 1}`}
            onClick={() => save(stops.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div>
        <Button compact icon={Plus} onClick={() => save([...stops, { type: "delivery" }])}>
          Add a stop
        </Button>
      </div>
    </div>
  );
}

interface StopProps {
  stop: FixedStop;
  number: number;
  known: Known;
  onChange: (stop: FixedStop) => void;
}

function StopInputs({ stop, number, known, onChange }: StopProps) {
  function chooseOrder(id: string) {
    const order = known.orders.find((entry) => entry.id === id);
    const place = order && (stop.type === "pickup" ? order.from : destinations(order)[0]);
    onChange({
      ...stop,
      order: id || undefined,
      place: (place as string | undefined) ?? stop.place,
    });
  }
  return (
    <>
      <Choice
        className="input"
        aria-label={`Kind of stop ${number}`}
        options={STOP_TYPES.map((type) => [type, type])}
        value={stop.type}
        onText={(type) => onChange({ type })}
      />
      {["delivery", "pickup"].includes(stop.type) && (
        <Picker
          className="input grow"
          aria-label={`Order of stop ${number}`}
          placeholder="Order"
          entries={known.orders}
          value={stop.order ?? ""}
          onText={chooseOrder}
        />
      )}
      {stop.type !== "break" && (
        <Picker
          className="input grow"
          aria-label={`Place of stop ${number}`}
          placeholder="Place"
          entries={placesOf(known)}
          value={stop.place ?? ""}
          onText={(place) => onChange({ ...stop, place: place || undefined })}
        />
      )}
    </>
  );
}
