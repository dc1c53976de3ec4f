import "./streets.css";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { useMayChange } from "../accounts/identity";
import { api, type Schemas, unwrap } from "../api/client";
import { refreshDays, useDayId } from "../days/queries";
import { Button, ErrorNotice, Loaded, toast } from "../ui";
import { type Networks, saveTravel, useNetworks } from "./queries";
import { type SourceDraft, SourceEditor, toChoice, toDraft } from "./SourceEditor";
import { toPeriods, toRows, type TrafficRow } from "./traffic";
import { TrafficEditor } from "./TrafficEditor";

/** A day's source of travel times, and its traffic. */
export default function TravelPage() {
  const dayId = useDayId();
  const networks = useNetworks();
  const travel = useQuery({
    queryKey: ["days", dayId, "travel"],
    queryFn: () =>
      unwrap(api.GET("/api/v1/days/{day_id}/travel", { params: { path: { day_id: dayId } } })),
  });
  return (
    <Loaded query={networks}>
      {(offer) => (
        <Loaded query={travel}>
          {(saved) => <TravelForm dayId={dayId} offer={offer} saved={saved} />}
        </Loaded>
      )}
    </Loaded>
  );
}

function TravelForm(props: { dayId: number; offer: Networks; saved: Schemas["DayTravel"] }) {
  const { dayId, offer, saved } = props;
  // Each half is unset until it is edited, so that saving one leaves the other exactly as it is.
  const [source, setSource] = useState<SourceDraft>();
  const [rows, setRows] = useState<TrafficRow[]>();
  const travel = source && toChoice(source);
  const traffic = rows && toPeriods(rows);
  const discard = () => {
    setSource(undefined);
    setRows(undefined);
  };
  const save = useMutation({
    mutationFn: () => saveTravel(dayId, { travel, traffic }),
    onSuccess: async () => {
      await refreshDays();
      discard();
      toast("Saved. The next plan will use it.", "success");
    },
    meta: { inlineError: true },
  });
  const mayChange = useMayChange();
  const savedSource = toDraft(saved.travel ?? {});
  const isEdited = Boolean(source ?? rows);
  const isValid = travel !== null && traffic?.length === rows?.length;
  return (
    <>
      <div className="page">
        <fieldset className="streets-travel" disabled={!mayChange}>
          <SourceEditor
            dayId={dayId}
            offer={offer}
            saved={savedSource.source}
            draft={source ?? savedSource}
            onChange={setSource}
          />
          <TrafficEditor rows={rows ?? toRows(saved.traffic ?? [])} onChange={setRows} />
        </fieldset>
      </div>
      {mayChange && (
        <div className="row streets-save">
          <Button
            variant="primary"
            disabled={!isEdited || !isValid}
            busy={save.isPending}
            onClick={() => save.mutate()}
          >
            Save
          </Button>
          <Button variant="ghost" disabled={!isEdited} onClick={discard}>
            Discard changes
          </Button>
          <div className="grow">
            {isEdited && <ErrorNotice error={save.error} title="Nothing was saved" />}
          </div>
        </div>
      )}
    </>
  );
}
