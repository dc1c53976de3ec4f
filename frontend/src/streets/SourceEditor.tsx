import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";

import { api, type Schemas, unwrap } from "../api/client";
import { ImportMatrix } from "../entry/import/ImportMatrix";
import { formatKm, formatNumber, parseNumber, plural } from "../format";
import { ErrorNotice, Notice, SelectField, TextField } from "../ui";
import { AddNetwork } from "./AddNetwork";
import { Loads } from "./Loads";
import { type Networks, versionOf } from "./queries";

type Choice = Schemas["TravelChoice"];
type Source = NonNullable<Choice["source"]>;

/** A day's `travel` as it is typed. Empty numbers take their defaults. */
export interface SourceDraft {
  source: Source;
  network: string;
  speed: string;
  detour: string;
}

const FAR_PLACES_NAMED = 8;

export function toDraft({ source, network, speed, detour }: Partial<Choice>): SourceDraft {
  const [speedText, detourText] = [String(speed ?? ""), String(detour ?? "")];
  return {
    source: source ?? "estimate",
    network: network ?? "",
    speed: speedText,
    detour: detourText,
  };
}

/** Null while the draft is incomplete, or has a number that cannot be read. */
export function toChoice({ source, network, speed, detour }: SourceDraft): Choice | null {
  if (source === "streets") return network ? { source, network } : null;
  if (source === "matrix" || source === "osrm") return { source };
  if (numberError(speed)) return null;
  if (source === "plane") return { source, speed: parseNumber(speed) };
  return numberError(detour)
    ? null
    : { source, speed: parseNumber(speed), detour: parseNumber(detour) };
}

function numberError(text: string): string | null {
  return text.trim() === "" || (parseNumber(text) ?? 0) > 0 ? null : "A number above 0";
}

interface SourceEditorProps {
  dayId: number;
  offer: Networks;
  saved: Source;
  draft: SourceDraft;
  onChange: (draft: SourceDraft) => void;
}

export function SourceEditor({ dayId, offer, saved, draft, onChange }: SourceEditorProps) {
  const firstNetwork = offer.networks[0]?.name ?? "";
  const option = (source: Source, title: string, text: string, details?: ReactNode) => (
    <div className="card stack streets-choice" data-chosen={draft.source === source}>
      <label className="streets-option">
        <input
          type="radio"
          name="source"
          checked={draft.source === source}
          disabled={source === "osrm" && !offer.has_osrm}
          onChange={() => onChange({ ...draft, source, network: draft.network || firstNetwork })}
        />
        <strong>{title}</strong>
        <span className="muted">{text}</span>
      </label>
      {draft.source === source && details}
    </div>
  );
  const number = (key: "speed" | "detour", label: string, placeholder: string) => (
    <TextField
      label={label}
      inputMode="decimal"
      placeholder={placeholder}
      value={draft[key]}
      error={numberError(draft[key])}
      onChange={({ target }) => onChange({ ...draft, [key]: target.value })}
    />
  );
  return (
    <div className="card stack" role="radiogroup" aria-label="Travel times">
      <div>
        <h2>Travel times</h2>
        <p className="muted">How the time and distance between two places are worked out.</p>
      </div>
      {saved === "matrix" &&
        option("matrix", "The day's own table", "The travel times that were imported for it.")}
      {option(
        "plane",
        "Straight lines on a plane",
        "For places given as x and y.",
        number("speed", "Speed, km/h", "60"),
      )}
      {option(
        "streets",
        "Real streets",
        "The fastest way, with one-way streets, speed limits and forbidden turns.",
        <NetworkChoice
          dayId={dayId}
          offer={offer}
          name={draft.network}
          onChange={(network) => onChange({ ...draft, network })}
        />,
      )}
      {option(
        "estimate",
        "Estimates",
        "Straight lines, lengthened for detours. They know nothing of rivers or one-way streets.",
        <div className="row streets-period">
          {number("speed", "Average speed, km/h", "25")}
          {number("detour", "Detour factor", "1.3")}
        </div>,
      )}
      {option(
        "osrm",
        "Routing server (OSRM)",
        offer.has_osrm ? "Your organisation's own server." : "None is named in the settings.",
      )}
      <ImportMatrix dayId={dayId} />
      {saved === "matrix" && draft.source !== "matrix" && (
        <Notice tone="warning">
          Saving drops the day's own table. Download or copy the day first if you want to keep it.
        </Notice>
      )}
    </div>
  );
}

interface NetworkChoiceProps {
  dayId: number;
  offer: Networks;
  name: string;
  onChange: (name: string) => void;
}

function NetworkChoice({ dayId, offer, name, onChange }: NetworkChoiceProps) {
  const isStored = offer.networks.some((network) => network.name === name);
  return (
    <>
      <div className="row streets-inline">
        <SelectField label="Streets" value={name} onChange={({ target }) => onChange(target.value)}>
          {!isStored && <option value={name}>{name ? `${name} (not loaded)` : "None yet"}</option>}
          {offer.networks.map((network) => (
            <option key={network.name} value={network.name}>
              {network.name}
            </option>
          ))}
        </SelectField>
        <AddNetwork offer={offer} dayId={dayId} onStarted={onChange} />
      </div>
      <Loads loads={offer.loads} />
      {isStored && <Coverage dayId={dayId} network={name} version={versionOf(offer.networks)} />}
      <p className="muted small">{offer.credit}</p>
    </>
  );
}

function Coverage(props: { dayId: number; network: string; version: string }) {
  const { dayId, network, version } = props;
  const params = { path: { day_id: dayId }, query: { network } };
  const { data, error } = useQuery({
    queryKey: ["days", dayId, "coverage", network, version],
    queryFn: () => unwrap(api.GET("/api/v1/days/{day_id}/coverage", { params })),
  });
  if (error) return <ErrorNotice error={error} />;
  if (!data?.places) return null;
  const { places, far, limit } = data;
  if (far.length === 0) return <Notice tone="success">Every place is near a street.</Notice>;
  if (far.length === places) return <Notice tone="danger">They do not cover this day.</Notice>;
  const named = far.slice(0, FAR_PLACES_NAMED).map((p) => `${p.id} (${formatKm(p.metres / 1000)})`);
  return (
    <Notice
      tone="warning"
      title={`${plural(far.length, "place is", "places are")} over ${formatNumber(limit)} m from any street`}
    >
      Orders there will be left out: {named.join(", ")}
      {far.length > named.length && " and others"}.
    </Notice>
  );
}
