import { useMutation } from "@tanstack/react-query";
import { Search } from "lucide-react";

import { api, unwrap } from "../../api/client";
import type { Located } from "../../map/coordinates";
import { Button, ErrorNotice, Field } from "../../ui";
import { isPlaceKind } from "../entries";
import { PlacesMap } from "../PlacesMap";
import { FieldInput } from "./controls";
import type { FieldSpec } from "./fields";
import type { RecordForm } from "./useRecordForm";

/** Every field of a record, with the less usual ones folded away, and a map for a place. */
export function RecordFields({ form }: { form: RecordForm }) {
  const groups = Map.groupBy(form.fields, (spec) => spec.group);
  return (
    <div className="entry-form">
      <form
        className="stack grow"
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          form.submit();
        }}
      >
        {[...groups].map(([group, specs]) =>
          group ? (
            <details
              key={group}
              open={specs.some((spec) => spec.read(form.entry) || form.errorOf(spec))}
            >
              <summary>{group}</summary>
              <Inputs form={form} specs={specs} />
            </details>
          ) : (
            <Inputs key="main" form={form} specs={specs} />
          ),
        )}
        <ErrorNotice error={form.error} />
        <button hidden type="submit" aria-label="Save" />
      </form>
      {isPlaceKind(form.section) && <PositionPicker form={form} />}
    </div>
  );
}

function Inputs({ form, specs }: { form: RecordForm; specs: FieldSpec[] }) {
  return (
    <div className="entry-fields">
      {specs.map((spec) => (
        <div key={spec.key} className={spec.control === "stops" ? "entry-wide" : undefined}>
          <Field label={spec.label} hint={spec.hint} error={form.errorOf(spec)}>
            {(control) => (
              <FieldInput
                {...control}
                spec={spec}
                known={form.known}
                disabled={spec.permanent && !form.isNew}
                value={form.textOf(spec)}
                onText={(text) => form.type(spec.key, text)}
              />
            )}
          </Field>
        </div>
      ))}
    </div>
  );
}

function PositionPicker({ form }: { form: RecordForm }) {
  const { draft, known, section } = form;
  const put = ({ lat, lon, x, y }: Located) =>
    lat != null ? form.type("lat", `${lat}, ${lon}`) : form.type("x", `${x}, ${y}`);
  const find = useMutation({
    mutationFn: async (address: string) => {
      const { matches } = await unwrap(
        api.POST("/api/v1/geocode", { body: { addresses: [address] } }),
      );
      return matches[0]!;
    },
    onSuccess: (match) => match.lat != null && put(match),
  });
  const match = find.variables === draft.address ? find.data : undefined;
  return (
    <div className="stack entry-picker">
      <PlacesMap
        label="Map"
        places={known[section]}
        depots={known.depots}
        chosen={draft}
        fitKey={match}
        onPoint={put}
        onMove={put}
      />
      <div className="row">
        <Button
          icon={Search}
          disabled={!draft.address}
          busy={find.isPending}
          onClick={() => find.mutate(draft.address!)}
        >
          Find the address
        </Button>
        <span className="muted small grow" role="status">
          {match &&
            (match.quality === "exact" ? match.label : `${match.note} Click the map to place it.`)}
        </span>
      </div>
    </div>
  );
}
