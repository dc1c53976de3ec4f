import "./entry.css";

import { ArrowRight } from "lucide-react";

import { useMayChange } from "../accounts/identity";
import type { Schemas } from "../api/client";
import { plural } from "../format";
import { Button, ErrorNotice, LinkButton, Notice } from "../ui";
import { FindAddresses } from "./FindAddresses";
import { useDayChecks, useFixes } from "./queries";

type Fault = Schemas["Fault"];
type Fix = Schemas["Fix"] & { label: string; action: string };

const SHOWN = 100;
const TABS: Record<string, string> = {
  order: "orders",
  vehicle: "vehicles",
  stock: "stock",
  depot: "places/depots",
  client: "places/clients",
  locker: "places/lockers",
  travel: "travel",
};

/** What keeps a day from being planned or looks wrong with it, and otherwise the way to plan it. */
export function DayChecks({ dayId, hasWork }: { dayId: number; hasWork: boolean }) {
  const checks = useDayChecks(dayId);
  if (checks.isPending && hasWork) {
    return (
      <Notice tone="neutral" title="Checking the day…">
        Its orders, vehicles and places.
      </Notice>
    );
  }
  if (!checks.data) return <ErrorNotice error={checks.error} />;
  const { errors, warnings, unplaced } = checks.data;
  const plan = hasWork && (
    <LinkButton variant="primary" icon={ArrowRight} to={`/days/${dayId}`}>
      Go to planning
    </LinkButton>
  );
  return (
    <>
      {unplaced.length > 0 && <Unplaced dayId={dayId} places={unplaced} />}
      {errors.length > 0 && (
        <Notice
          tone="danger"
          title={`${plural(errors.length, "thing")} to put right before planning`}
        >
          <Findings dayId={dayId} faults={errors} />
        </Notice>
      )}
      {warnings.length > 0 && (
        <Notice
          tone="warning"
          title={`${plural(warnings.length, "warning")} about this day`}
          action={plan}
        >
          <Findings dayId={dayId} faults={warnings} />
        </Notice>
      )}
      {hasWork && errors.length + warnings.length + unplaced.length === 0 && (
        <Notice tone="success" title="Ready to plan" action={plan}>
          Nothing looks wrong with the orders, vehicles and places.
        </Notice>
      )}
    </>
  );
}

function Unplaced({ dayId, places }: { dayId: number; places: Schemas["Unplaced"][] }) {
  const fix = useFixes(dayId);
  const find = (
    <FindAddresses
      places={places}
      onFound={(pins) =>
        fix.mutate(
          places.flatMap(({ section, id }) =>
            pins[id] ? [{ section, id, set: { ...pins[id] } }] : [],
          ),
        )
      }
    />
  );
  const names = places.slice(0, 3).map((place) => place.name ?? place.id);
  return (
    <Notice
      tone="warning"
      title={`${plural(places.length, "place has", "places have")} no position yet`}
      action={find}
    >
      The day can be planned once {names.join(", ")}
      {places.length > names.length && " and the others"} {places.length > 1 ? "are" : "is"} on the
      map.
    </Notice>
  );
}

/** The page on which a fault's record is edited. */
function pageOf({ record, field }: Fault): string | undefined {
  const [noun = "", ...words] = record.split(" ");
  if (noun === "day") return ["vehicles", "stock", "orders"].includes(field) ? field : undefined;
  return TABS[noun] && `${TABS[noun]}?${new URLSearchParams({ show: words.join(" ") })}`;
}

/** Faults, each with its offered fix and a link to its record. */
function Findings({ dayId, faults }: { dayId: number; faults: Fault[] }) {
  const apply = useFixes(dayId);
  const mayChange = useMayChange();
  const fixOf = (fault: Fault) => (mayChange ? (fault.fix as Fix | null) : null);
  const fixes = faults.flatMap((fault) => fixOf(fault) ?? []);
  return (
    <ul className="plain-list entry-checks" tabIndex={0}>
      {fixes.length > 1 && (
        <li className="row">
          <Button compact busy={apply.isPending} onClick={() => apply.mutate(fixes)}>
            Make all {fixes.length} offered fixes
          </Button>
        </li>
      )}
      {faults.slice(0, SHOWN).map((fault, index) => {
        const [fix, page] = [fixOf(fault), pageOf(fault)];
        return (
          <li key={index} className="row">
            <span className="grow">
              {fault.record !== "day" && <strong>{fault.record}: </strong>}
              {fault.message}
            </span>
            {fix && (
              <Button compact disabled={apply.isPending} onClick={() => apply.mutate([fix])}>
                {fix.label}
              </Button>
            )}
            {page && (
              <LinkButton compact to={`/days/${dayId}/${page}`}>
                {fault.record === "day" ? `Open ${page}` : "Show"}
              </LinkButton>
            )}
          </li>
        );
      })}
      {faults.length > SHOWN && <li>… and {plural(faults.length - SHOWN, "other")}</li>}
    </ul>
  );
}
