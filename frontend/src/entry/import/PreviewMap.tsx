import { plural } from "../../format";
import { Notice } from "../../ui";
import { type Entry, hasPosition, keyOf, placeIdOf } from "../entries";
import { FindAddresses } from "../FindAddresses";
import { PlacesMap } from "../PlacesMap";
import { useBook } from "../queries";
import type { Row, SheetView } from "./sheet";

/** Where the rows are, and the way to place those that have only an address. */
export function PreviewMap({ kind, preview, correct, current, onCurrent }: SheetView) {
  const depots = useBook().data?.depots;
  const places: Entry[] = preview.places;
  const unplaced = places.filter((place) => place.address && !hasPosition(place));
  const placeId = ({ record }: Row) =>
    record && (kind === "orders" ? placeIdOf(record) : record.id);
  const row = preview.rows.find(({ number }) => number === current);
  function choose(place: Entry) {
    const first = preview.rows.find((each) => placeId(each) === keyOf(place));
    if (first) onCurrent(first.number);
  }
  const find = (
    <FindAddresses
      places={unplaced}
      onFound={(pins) => correct.choose({ pins: { ...preview.choices.pins, ...pins } })}
    />
  );
  return (
    <>
      <PlacesMap
        label="The sheet's places"
        places={places}
        depots={depots}
        chosen={row && places.find((place) => keyOf(place) === placeId(row))}
        fitKey={`${places.length - unplaced.length} ${places[0]?.lat}`}
        onChoose={choose}
      />
      {unplaced.length > 0 && (
        <Notice tone="warning" action={find}>
          {plural(unplaced.length, "place has", "places have")} only an address.
        </Notice>
      )}
    </>
  );
}
