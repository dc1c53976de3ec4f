/** The fields of each kind of record. Together they cover every key of the day format's lists. */
import {
  destinations,
  type Entry,
  keyOf,
  type Known,
  nameOf,
  type Section,
  singlesOf,
} from "../entries";
import {
  clock,
  type Codec,
  duration,
  flag,
  load,
  names,
  number,
  pair,
  span,
  spans,
  text,
  workingTime,
} from "./codecs";
import { field, type FieldSpec, grouped, type Option, pairField, withValue } from "./fields";

const WINDOWS = { placeholder: "Any time", hint: "Such as 8-12; 14:30-18" };
const YES_NO = (): Option[] => [
  ["", "No"],
  ["yes", "Yes"],
];
/** Stands for a route's open end among depot ids, which are never blank. */
const OPEN = " ";

const exact = (key: string) => (entry: Entry, id: string) => withValue(entry, key, id || undefined);
const id = (label: string, extras = {}) =>
  field("id", label, text, { width: 130, permanent: true, ...extras });

const place = [
  field("name", "Name", text, { width: 170 }),
  id("Id", { placeholder: "Same as the name", hint: "Spreadsheets can name it by this" }),
  field("address", "Address", text, { width: 220 }),
  pairField(["lat", "lon"], "Position", pair("50.7766, 6.0834"), {
    width: 150,
    placeholder: "Latitude, longitude",
    hint: "Click the map, or paste coordinates",
  }),
];
const contact = grouped("Phone, notes and more", [
  field("phone", "Phone", text, { width: 120 }),
  field("notes", "Notes", text, { width: 200 }),
  pairField(["x", "y"], "Position on a plane", pair("12, 7.5"), {
    hint: "X, Y in km, for days without a map",
  }),
]);
const visited = [
  ...place,
  field("windows", "Open", spans, { width: 130, ...WINDOWS }),
  field("parking", "Time to park", duration, { width: 105, placeholder: "0 min" }),
];
const free = ["S", "M", "L"].map((size) =>
  field(`free.${size}`, `Free ${size}`, number, {
    width: 75,
    hint: size === "S" ? "Leave all three empty for no limit" : undefined,
  }),
);

function depotField(
  key: "start" | "end",
  label: string,
  others: Option[],
  width: number,
): FieldSpec {
  return {
    key,
    label,
    width,
    options: (known) => [...known.depots.map((d): Option => [keyOf(d), nameOf(d)]), ...others],
    read: (entry) => (entry[key] === null ? OPEN : String(entry[key] ?? "")),
    write: (entry, value) => withValue(entry, key, value === OPEN ? null : value || undefined),
  };
}

const vehicles = [
  id("Vehicle", { hint: "Such as van, or a number plate" }),
  field("count", "How many", number, {
    width: 95,
    placeholder: "1",
    hint: "Vehicles that are alike",
  }),
  field("capacity", "Capacity", load, {
    width: 130,
    placeholder: "No limit",
    hint: "In your orders' units: 60, or 900 kg, 8 m3",
  }),
  field("shift", "Shift", span, { width: 120, placeholder: "Any time", hint: "Such as 7-17" }),
  depotField("start", "Starts at", [[OPEN, "Its first stop"]], 130),
  depotField(
    "end",
    "Ends at",
    [
      ["", "Where it starts"],
      [OPEN, "Its last stop"],
    ],
    130,
  ),
  ...grouped("Driver, skills and working time", [
    field("name", "Driver or name", text, { width: 130 }),
    field("skills", "Skills", names, { width: 120, hint: "Such as chilled, tail lift" }),
    field("max_duration", "Longest day", workingTime, {
      width: 110,
      placeholder: "No limit",
      hint: "Such as 8 h",
    }),
    field("max_trips", "Most trips", number, { width: 95, placeholder: "1" }),
    field("break.duration", "Break", duration, { placeholder: "None", hint: "Such as 30 min" }),
    field("break.window", "Break starts between", span, { hint: "Such as 11:30-13" }),
    field("reload_time", "Time to reload", duration, { placeholder: "0 min" }),
  ]),
  ...grouped("Costs", [
    field("fixed_cost", "Cost a day", number, { placeholder: "0" }),
    field("cost_per_km", "Cost a km", number, { placeholder: "0" }),
    field("cost_per_hour", "Cost an hour", number, { placeholder: "0" }),
  ]),
];

const stops: Codec<unknown[]> = {
  show: (list) => (list.length > 0 ? JSON.stringify(list) : ""),
  parse: JSON.parse,
};

/** A fixed beginning has a list of stops even if it is empty, and goes once nothing else is set. */
function fixedField(...spec: Parameters<typeof field>): FieldSpec {
  const plain = field(...spec);
  const write = (entry: Entry, typed: string) => {
    const written = plain.write(entry, typed);
    const { stops: list = [], ...rest } = (written.fixed ?? {}) as { stops?: unknown[] };
    const isSet = list.length > 0 || Object.values(rest).some((value) => value != null);
    return withValue(written, "fixed", isSet ? { ...rest, stops: list } : undefined);
  };
  return { ...plain, write };
}

/** Only one day's single vehicle can have these. */
export const FIXED_BEGINNING = grouped("Fixed beginning of the route", [
  fixedField("fixed.depart", "Leaves at", clock, { hint: "Such as 7:30" }),
  fixedField("fixed.free_at", "Goes on no earlier than", clock),
  fixedField("fixed.stops", "First stops", stops, { control: "stops" }),
  fixedField("fixed.closed", "Takes no more stops", flag, { options: YES_NO }),
]);

function withDestinations(order: Entry, places: (string | undefined)[]): Entry {
  const named = places.filter(Boolean);
  return withValue(order, "to", named.length > 0 ? named : undefined);
}

const fleet = (known: Known): Option[] => [
  ["", "Any"],
  ...known.vehicles.flatMap(singlesOf).map((single): Option => [single, single]),
];

const orders: FieldSpec[] = [
  id("Order", { width: 110, placeholder: "Its number, if it has one" }),
  {
    key: "to",
    label: "Deliver to",
    width: 270,
    control: "place",
    hint: "Empty for a collection",
    read: (order) => destinations(order)[0] ?? "",
    write: (order, first) => withDestinations(order, [first, ...destinations(order).slice(1)]),
  },
  field("windows", "Window", spans, {
    width: 120,
    ...WINDOWS,
    placeholder: "The client's opening hours",
  }),
  field("size", "Size", load, { width: 110, hint: "Such as 4, or 30 kg, 0.2 m3" }),
  field("service", "Time at stop", duration, { width: 105, placeholder: "0 min" }),
  ...grouped("Pickup", [
    field("from", "Pick up at", text, {
      width: 130,
      control: "place",
      placeholder: "The depot",
      write: exact("from"),
    }),
    field("pickup_windows", "Pickup window", spans, { width: 125, ...WINDOWS }),
    field("pickup_service", "Time at pickup", duration, { placeholder: "0 min" }),
    field("ready", "Ready at the depot", clock, { hint: "Such as 9:30" }),
  ]),
  ...grouped("Recipient and notes", [
    field("name", "Recipient", text),
    field("phone", "Phone", text, { width: 120 }),
    field("notes", "Notes", text, { width: 220 }),
  ]),
  ...grouped("Deadline, vehicle and reward", [
    field("due", "Due by", clock, { hint: "It may be late, at a price" }),
    field("priority", "Priority", number, {
      placeholder: "1",
      hint: "How much its lateness weighs",
    }),
    field("skills", "Skills needed", names, { hint: "Such as chilled, tail lift" }),
    field("vehicle", "Must go with", text, { options: fleet, write: exact("vehicle") }),
    field("optional", "May be left out", flag, { options: YES_NO }),
    field("reward", "Reward", number, { placeholder: "0", hint: "What serving it earns" }),
  ]),
  ...grouped("Lockers and other places", [
    {
      key: "alternatives",
      label: "May also go to",
      control: "places",
      read: (order) => destinations(order).slice(1).join("\n"),
      write: (order, others) =>
        withDestinations(order, [destinations(order)[0], ...others.split("\n")]),
    },
    field("compartment", "Locker compartment", text, {
      options: () => [
        ["S", "S"],
        ["", "M"],
        ["L", "L"],
      ],
    }),
  ]),
];

export const FIELDS: Record<Section, FieldSpec[]> = {
  depots: [
    ...place,
    field("window", "Open", span, { width: 130, ...WINDOWS, hint: "Such as 6-20" }),
    ...contact,
  ],
  clients: [...visited, ...contact],
  lockers: [...visited, ...free, ...contact],
  vehicles,
  orders,
  stock: [
    field("place", "Place", text, {
      width: 220,
      control: "place",
      permanent: true,
      write: exact("place"),
    }),
    field("supply", "Has spare", number, { width: 110, hint: "A visit takes all of it" }),
    field("demand", "Needs", number, { width: 110, hint: "Brought in one visit" }),
    field("service", "Time at stop", duration, { width: 120, placeholder: "0 min" }),
    field("windows", "Window", spans, { width: 180, ...WINDOWS }),
  ],
};
