import { useState } from "react";

import type { Schemas } from "../api/client";
import { formatClock, parseClock, plural } from "../format";
import { Checkbox, Notice, Table, TextField } from "../ui";
import { someOf } from "./words";

type Outlook = Schemas["ReplanOutlook"];
type Vehicle = Outlook["vehicles"][number];
type State = Vehicle["state"];

const STATES: Record<State, string> = {
  working: "Working",
  out: "Out; its load stays aboard",
  unloaded: "Out; its load is at the depot",
};
const DAY = 24 * 60;

interface Props {
  id: string;
  outlook: Outlook;
  onSubmit: (request: Schemas["ReplanRequest"]) => void;
}

export function ReplanForm({ id, outlook, onSubmit }: Props) {
  const [time, setTime] = useState(() => formatClock(timeOfDay(outlook)));
  const [onSchedule, setOnSchedule] = useState(true);
  const [states, setStates] = useState(new Map(outlook.vehicles.map((v) => [v.vehicle, v.state])));
  const now = parseClock(time);
  const having = (...wanted: State[]) =>
    [...states].filter(([, state]) => wanted.includes(state)).map(([vehicle]) => vehicle);

  function submit(event: React.SyntheticEvent) {
    event.preventDefault();
    if (now === null) return;
    const out = { unavailable: having("out", "unloaded"), unloaded: having("unloaded") };
    onSubmit({ now, ...out, assume_on_schedule: onSchedule, expected_version: outlook.version });
  }
  const choice = ({ vehicle, name }: Vehicle) => (
    <select
      className="input"
      aria-label={`State of ${name}`}
      value={states.get(vehicle)}
      onChange={(event) => setStates(new Map(states).set(vehicle, event.target.value as State))}
    >
      {Object.entries(STATES).map(([state, label]) => (
        <option key={state} value={state}>
          {label}
        </option>
      ))}
    </select>
  );
  return (
    <form id={id} className="stack" onSubmit={submit}>
      <p>
        Completed stops stay, and loaded parcels stay on their vehicle. A vehicle that has left
        takes new orders from the depot only after a reload.
      </p>
      <Notice tone={outlook.new_orders.length > 0 ? "info" : "neutral"}>
        {outlook.new_orders.length > 0
          ? `${plural(outlook.new_orders.length, "new order")}: ${someOf(outlook.new_orders)}`
          : `No order has been added since version ${outlook.version}.`}
      </Notice>
      <div className="replan-time">
        <TextField
          label="Time now"
          value={time}
          error={now === null ? "Write a time such as 10:30." : null}
          onChange={(event) => setTime(event.target.value)}
        />
        <Checkbox
          label="Drivers who have reported nothing are on schedule"
          checked={onSchedule}
          onChange={(event) => setOnSchedule(event.target.checked)}
        />
      </div>
      <Table
        label="Vehicles"
        rows={outlook.vehicles}
        rowKey={({ vehicle }) => vehicle}
        columns={[
          { header: "Vehicle", cell: ({ name }) => <strong>{name}</strong> },
          { header: "Where it is", cell: (vehicle) => whereabouts(vehicle, now ?? 0) },
          { header: "For the rest of the day", cell: choice },
        ]}
      />
    </form>
  );
}

/** The wall clock, counted from the day's midnight while that day's routes may still be running. */
function timeOfDay({ date, last_end }: Outlook): number {
  const now = new Date();
  const clock = now.getHours() * 60 + now.getMinutes();
  if (!date) return clock;
  const days = Math.round((now.setHours(12, 0) - new Date(`${date}T12:00`).getTime()) / 864e5);
  if (days < 0) return 0;
  return days * DAY + clock <= last_end + DAY / 2 ? days * DAY + clock : clock;
}

function whereabouts({ depart, stops, reported }: Vehicle, now: number): string {
  if (depart === null) return "Has no route";
  if (reported > 0) return `On the road; ${reported} of ${plural(stops, "stop")} reported`;
  const time = formatClock(depart);
  return depart < now ? `Due out since ${time}; nothing reported` : `Leaves at ${time}`;
}
