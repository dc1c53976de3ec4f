import { Navigate, useParams } from "react-router";

import { ForDispatchers } from "../../accounts/ForDispatchers";
import { formatNumber } from "../../format";
import { NavTabs } from "../../ui";
import { capitalised, PLACE_KINDS } from "../entries";
import { dayShelf } from "../queries";
import { Records } from "../records/Records";
import { DayTab, type DayView } from "./DayTab";

export default function PlacesPage() {
  return <DayTab content={Places} />;
}

function Places({ dayId, day, known }: DayView) {
  const asked = useParams().kind;
  const kind = PLACE_KINDS.find((each) => each === asked);
  if (!kind) return <Navigate replace to={`/days/${dayId}/places/clients`} />;
  const tabs = PLACE_KINDS.map((each) => ({
    to: `/days/${dayId}/places/${each}`,
    label: `${capitalised(each)} (${formatNumber(day[each].length)})`,
  }));
  return (
    <>
      <div className="row">
        <NavTabs label="Kind of place" tabs={tabs} />
        <ForDispatchers>
          <span className="muted grow numeric">
            A place from the address book changes there too.
          </span>
        </ForDispatchers>
      </div>
      <Records
        key={kind}
        section={kind}
        entries={day[kind]}
        known={known}
        shelf={dayShelf(dayId, kind)}
        about="Places appear here when the day's orders, vehicles or stock name them."
      />
    </>
  );
}
