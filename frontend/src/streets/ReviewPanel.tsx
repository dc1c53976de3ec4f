import { useMutation } from "@tanstack/react-query";
import { Check, Search } from "lucide-react";
import { useMemo, useState } from "react";

import { formatNumber, plural } from "../format";
import { BaseMap } from "../map/BaseMap";
import type { Located } from "../map/coordinates";
import { Badge, Button, Checkbox, TextField } from "../ui";
import { findAddresses, type Match, MatchSummary, type Pin } from "./matches";
import { Dots, PinMarker } from "./pins";
import { corners, type Networks } from "./queries";

const PAGE = 50;

export interface AddressRow {
  id: string;
  name?: string | null;
  address: string;
}

/** What a person did about a row: looked up another spelling, or settled its pin. */
export interface Decision {
  match?: Match;
  pin?: Pin;
}

export interface Entry extends AddressRow {
  match: Match;
  pin: Pin | undefined;
  settled: boolean;
  wasExact: boolean;
}

interface ReviewProps {
  entries: Entry[];
  offer: Networks;
  home: readonly Located[];
  onDecide: (changes: [string, Decision][]) => void;
}

/** The doubtful addresses in a list, beside a map with the chosen one's pin. */
export function ReviewPanel({ entries, offer, home, onDecide }: ReviewProps) {
  const doubtful = entries.filter((entry) => !entry.wasExact);
  const [chosenId, setChosenId] = useState(doubtful[0]?.id);
  const [showAll, setShowAll] = useState(doubtful.length === 0);
  const [limit, setLimit] = useState(PAGE);
  const chosen = entries.find((entry) => entry.id === chosenId);
  const listed = showAll ? entries : doubtful;
  const likely = doubtful.filter((entry) => !entry.settled && entry.match.quality === "near");
  const dots = useMemo(
    () => entries.flatMap(({ id, pin, settled }) => (pin ? [{ id, settled, ...pin }] : [])),
    [entries],
  );
  const accept = (some: Entry[]) =>
    onDecide(some.map(({ id, match, pin }) => [id, { match, pin }]));
  const overview = dots.length > 0 ? dots : [...home, ...offer.networks.flatMap(corners)];

  return (
    <>
      <div className="row wrap">
        <strong className="grow">
          {formatNumber(entries.length - doubtful.length)} of{" "}
          {plural(entries.length, "address", "addresses")} found exactly
        </strong>
        <Checkbox
          label="List the exact ones too"
          checked={showAll}
          onChange={({ target }) => setShowAll(target.checked)}
        />
        {likely.length > 1 && (
          <Button compact icon={Check} onClick={() => accept(likely)}>
            Accept all {formatNumber(likely.length)} suggested houses
          </Button>
        )}
      </div>
      <div className="streets-split streets-review">
        <ul className="plain-list stack streets-side" aria-label="Addresses">
          {listed.slice(0, limit).map((entry) => (
            <EntryCard
              key={entry.id}
              entry={entry}
              chosen={entry === chosen}
              onChoose={() => setChosenId(entry.id)}
              onFound={(match) => onDecide([[entry.id, { match }]])}
              onAccept={() => {
                accept([entry]);
                setChosenId(nextOpen(doubtful, entry)?.id);
              }}
            />
          ))}
          {listed.length > limit && (
            <li>
              <Button onClick={() => setLimit(limit + PAGE)}>Show more</Button>
            </li>
          )}
        </ul>
        <div className="streets-map">
          <BaseMap
            label="Map of the addresses"
            places={chosen?.pin ? [chosen.pin] : overview}
            fitKey={chosen?.match}
          >
            <Dots dots={dots} onPick={setChosenId} />
            {chosen && (
              <>
                <PinMarker
                  pin={chosen.pin}
                  label={chosen.address}
                  onMove={(pin) => onDecide([[chosen.id, { match: chosen.match, pin }]])}
                />
                <p className="map-overlay streets-hint">
                  {chosen.pin ? "Drag the pin or click the map to move" : "Click the map to place"}{" "}
                  <strong>{chosen.name || chosen.address}</strong>
                </p>
              </>
            )}
          </BaseMap>
        </div>
      </div>
    </>
  );
}

function nextOpen(entries: Entry[], after: Entry): Entry | undefined {
  const index = entries.indexOf(after);
  return [...entries.slice(index + 1), ...entries.slice(0, index)].find((next) => !next.settled);
}

interface EntryCardProps {
  entry: Entry;
  chosen: boolean;
  onChoose: () => void;
  onAccept: () => void;
  onFound: (match: Match) => void;
}

function EntryCard({ entry, chosen, onChoose, onAccept, onFound }: EntryCardProps) {
  const { name, address, match, pin, settled } = entry;
  const [text, setText] = useState(address);
  const search = useMutation({
    mutationFn: () => findAddresses([text]),
    onSuccess: ([found]) => onFound(found!),
  });
  const moved = pin?.lat !== match.lat || pin?.lon !== match.lon;
  return (
    <li className="card stack streets-choice" data-chosen={chosen}>
      <button type="button" className="streets-pick" aria-pressed={chosen} onClick={onChoose}>
        <strong>{name && name !== address ? `${name}, ${address}` : address}</strong>
        {settled && (moved || match.quality !== "exact") ? (
          <Badge tone="success">{moved ? "Placed by you" : "Accepted"}</Badge>
        ) : (
          <MatchSummary match={match} />
        )}
      </button>
      {chosen && (
        <form
          className="row streets-inline"
          onSubmit={(event) => {
            event.preventDefault();
            search.mutate();
          }}
        >
          <TextField
            label="Look for another spelling"
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
          <Button type="submit" icon={Search} aria-label="Find" busy={search.isPending} />
          {pin && !settled && (
            <Button variant="primary" onClick={onAccept}>
              Accept
            </Button>
          )}
        </form>
      )}
    </li>
  );
}
