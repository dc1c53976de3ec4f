import "./streets.css";

import { useMutation } from "@tanstack/react-query";
import { Route, Search, Trash2 } from "lucide-react";
import { useState } from "react";

import { ForDispatchers } from "../accounts/ForDispatchers";
import { api, unwrap } from "../api/client";
import { formatKm, formatMoment, plural } from "../format";
import { BaseMap } from "../map/BaseMap";
import {
  Badge,
  Button,
  ConfirmDialog,
  EmptyState,
  IconButton,
  Loaded,
  Page,
  TextField,
} from "../ui";
import { AddNetwork } from "./AddNetwork";
import { Loads } from "./Loads";
import { findAddresses, MatchSummary, pinOf } from "./matches";
import { PinMarker } from "./pins";
import { corners, type Network, type Networks, refreshNetworks, useNetworks } from "./queries";

export default function NetworksPage() {
  const query = useNetworks();
  return (
    <Page
      title="Streets"
      description="Real road times for your days, and addresses found without leaving this server."
      actions={
        query.data && (
          <ForDispatchers>
            <AddNetwork primary offer={query.data} />
          </ForDispatchers>
        )
      }
    >
      <Loaded query={query}>
        {(offer) => (
          <>
            <Loads loads={offer.loads} />
            {offer.networks.length > 0 ? (
              <Stored offer={offer} />
            ) : (
              <EmptyState icon={Route} title="No streets yet">
                Until you add the streets of your area, travel times are straight-line estimates.
                Then choose them on a day's Travel tab.
              </EmptyState>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Stored({ offer: { networks, credit } }: { offer: Networks }) {
  const [chosen, setChosen] = useState<string>();
  const [address, setAddress] = useState("");
  const search = useMutation({ mutationFn: async () => (await findAddresses([address]))[0]! });
  const shown = networks.find((network) => network.name === chosen) ?? networks[0]!;
  const pin = pinOf(search.data);
  return (
    <div className="streets-split">
      <div className="stack streets-side">
        {networks.map((network) => (
          <NetworkCard
            key={network.name}
            network={network}
            shown={network === shown}
            onShow={() => {
              setChosen(network.name);
              search.reset();
            }}
          />
        ))}
        <ForDispatchers>
          <form
            className="card stack"
            onSubmit={(event) => {
              event.preventDefault();
              search.mutate();
            }}
          >
            <div className="row streets-inline">
              <TextField
                required
                label="Try an address"
                maxLength={500}
                value={address}
                onChange={({ target }) => setAddress(target.value)}
              />
              <Button type="submit" icon={Search} busy={search.isPending}>
                Find
              </Button>
            </div>
            <div role="status">{search.data && <MatchSummary match={search.data} />}</div>
          </form>
        </ForDispatchers>
        <p className="muted small">Street and address data {credit}, under the ODbL.</p>
      </div>
      <div className="streets-map">
        <BaseMap
          label={`Map of ${shown.name}`}
          places={pin ? [pin] : corners(shown)}
          fitKey={search.data ?? shown}
        >
          {pin && <PinMarker pin={pin} label={address} />}
        </BaseMap>
      </div>
    </div>
  );
}

function NetworkCard(props: { network: Network; shown: boolean; onShow: () => void }) {
  const { network, shown, onShow } = props;
  const { name } = network;
  const [deleting, setDeleting] = useState(false);
  const remove = useMutation({
    mutationFn: () => unwrap(api.DELETE("/api/v1/networks/{name}", { params: { path: { name } } })),
    onSuccess: refreshNetworks,
    meta: { inlineError: true },
  });
  return (
    <div className="card row streets-choice" data-chosen={shown}>
      <button type="button" className="grow streets-pick" aria-pressed={shown} onClick={onShow}>
        <strong>{name}</strong>
        <span>
          {formatKm(network.km)} of streets, {plural(network.houses, "house number")}
        </span>
        <span className="muted small">
          {plural(network.restrictions, "turn restriction")} · loaded{" "}
          {formatMoment(network.loaded_at)}
        </span>
        {!network.readable && <Badge tone="warning">From another version: load it again</Badge>}
      </button>
      <ForDispatchers>
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setDeleting(true)} />
      </ForDispatchers>
      {deleting && (
        <ConfirmDialog
          danger
          title={`Delete ${name}?`}
          confirm="Delete"
          busy={remove.isPending}
          error={remove.error}
          onConfirm={() => remove.mutate()}
          onClose={() => {
            setDeleting(false);
            remove.reset();
          }}
        >
          <p>Earlier plans that were made on these streets can then not be edited or exported.</p>
        </ConfirmDialog>
      )}
    </div>
  );
}
