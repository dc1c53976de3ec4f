import { useMutation } from "@tanstack/react-query";
import { FileSpreadsheet } from "lucide-react";
import { useMemo } from "react";
import { Link } from "react-router";

import { useMayChange } from "../../accounts/identity";
import { useDaySummary } from "../../days/queries";
import { LinkButton } from "../../ui";
import { type Entry, keyOf } from "../entries";
import type { GridColumn } from "../Grid";
import { dayShelf, useBook } from "../queries";
import { Records } from "../records/Records";
import { FIELDS, FIXED_BEGINNING } from "../records/sections";
import { DayTab, type DayView } from "./DayTab";

const DAY_FIELDS = [...FIELDS.vehicles, ...FIXED_BEGINNING];

export default function VehiclesPage() {
  return <DayTab content={Vehicles} />;
}

/** The address book's vehicles, ticked if they work on this day, and those that only it has. */
function Vehicles({ dayId, day, known }: DayView) {
  const isDemo = Boolean(useDaySummary(dayId).data?.demo);
  const fleet = useBook().data?.vehicles;
  const mayChange = useMayChange();
  const shelf = dayShelf(dayId, "vehicles");
  const working = useMemo(() => new Map(day.vehicles.map((v) => [keyOf(v), v])), [day]);
  const usual = useMemo(
    () => new Map((isDemo ? [] : fleet)?.map((v) => [keyOf(v), v])),
    [isDemo, fleet],
  );
  const entries = useMemo(() => [...new Map([...usual, ...working]).values()], [usual, working]);
  const works = (vehicle: Entry) => working.has(keyOf(vehicle));
  const toggle = useMutation({
    mutationFn: (vehicle: Entry) =>
      works(vehicle) ? shelf.remove(vehicle) : shelf.put({ ...vehicle, fixed: null }),
  });
  const lead: GridColumn<Entry> = {
    key: "works",
    header: "Works",
    width: 56,
    pinned: "left",
    cell: (vehicle) => (
      <input
        type="checkbox"
        aria-label={`${keyOf(vehicle)} works on this day`}
        checked={works(vehicle)}
        disabled={!mayChange || !usual.has(keyOf(vehicle))}
        onChange={() => toggle.mutate(vehicle)}
      />
    ),
  };
  const importing = (
    <LinkButton icon={FileSpreadsheet} to={`/days/${dayId}/vehicles/import`}>
      Import a spreadsheet
    </LinkButton>
  );
  return (
    <>
      <Records
        {...{ entries, known, shelf, lead }}
        section="vehicles"
        fields={DAY_FIELDS}
        isReadOnly={(vehicle) => !works(vehicle)}
        about="A vehicle that you add here joins the address book too."
        actions={!isDemo && importing}
      />
      {mayChange && (
        <p className="muted">
          Changes here hold for this day only. To change a vehicle for good, use the{" "}
          <Link to="/address-book/vehicles">address book</Link>.
        </p>
      )}
    </>
  );
}
