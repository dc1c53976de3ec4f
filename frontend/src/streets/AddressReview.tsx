import "./streets.css";

import { useQuery } from "@tanstack/react-query";
import { useMemo, useState } from "react";

import { formatNumber, plural } from "../format";
import type { Located } from "../map/coordinates";
import { Button, Loaded, Loading, Notice } from "../ui";
import { AddNetwork } from "./AddNetwork";
import { Loads } from "./Loads";
import { findAddresses, type Match, type Pin, pinOf } from "./matches";
import { type Networks, useNetworks, versionOf } from "./queries";
import { type AddressRow, type Decision, type Entry, ReviewPanel } from "./ReviewPanel";

interface AddressReviewProps {
  rows: readonly AddressRow[];
  /** Places near which the map opens when no address is found. */
  home: readonly Located[];
  /** Gets the exact matches and the pins that a person accepted; never an unseen guess. */
  onDone: (pins: Record<string, Pin>) => void;
  onCancel: () => void;
}

/** Finds addresses, and has a person look at each doubtful one. */
export function AddressReview(props: AddressReviewProps) {
  return <Loaded query={useNetworks()}>{(offer) => <Lookup {...props} offer={offer} />}</Loaded>;
}

function Lookup({ rows, home, offer, onDone, onCancel }: AddressReviewProps & { offer: Networks }) {
  const [share, setShare] = useState(0);
  const [decisions, setDecisions] = useState<ReadonlyMap<string, Decision>>(new Map());
  const addresses = useMemo(() => rows.map((row) => row.address), [rows]);
  const matches = useQuery({
    queryKey: ["addresses", versionOf(offer.networks), addresses],
    queryFn: ({ signal }) => findAddresses(addresses, setShare, signal),
    staleTime: Infinity,
    gcTime: 0,
  });
  const entries = useMemo(
    () => matches.data?.map((match, index) => toEntry(rows[index]!, match, decisions)) ?? [],
    [matches.data, rows, decisions],
  );
  const decide = (changes: [string, Decision][]) =>
    setDecisions((before) => new Map([...before, ...changes]));
  const settled = entries.filter((entry) => entry.settled);
  const open = entries.length - settled.length;

  return (
    <div className="stack">
      <Loads loads={offer.loads} />
      {offer.networks.length === 0 && !offer.has_geocoder && (
        <Notice title="Add your area's streets first" action={<AddNetwork offer={offer} />}>
          Addresses are looked up in them, so no customer's address leaves this server.
        </Notice>
      )}
      {matches.isPending ? (
        <Loading>Finding addresses… {formatNumber(share * 100)}%</Loading>
      ) : (
        <Loaded query={matches}>
          {() => <ReviewPanel entries={entries} offer={offer} home={home} onDecide={decide} />}
        </Loaded>
      )}
      <div className="row">
        <span className="grow muted">
          {open > 0 && `${plural(open, "address", "addresses")} will stay without a position.`}
        </span>
        {offer.networks.length > 0 && open > 0 && <AddNetwork offer={offer} />}
        <Button onClick={onCancel}>Cancel</Button>
        <Button
          variant="primary"
          disabled={settled.length === 0}
          onClick={() => onDone(Object.fromEntries(settled.map(({ id, pin }) => [id, pin!])))}
        >
          Use {plural(settled.length, "position")}
        </Button>
      </div>
    </div>
  );
}

function toEntry(row: AddressRow, found: Match, decisions: ReadonlyMap<string, Decision>): Entry {
  const { match = found, pin } = decisions.get(row.id) ?? {};
  const settled = Boolean(pin) || match.quality === "exact";
  return { ...row, match, pin: pin ?? pinOf(match), settled, wasExact: found.quality === "exact" };
}
