import type { ReactNode } from "react";

import { useDayId } from "../../days/queries";
import { Loaded } from "../../ui";
import { DayChecks } from "../DayChecks";
import type { Known } from "../entries";
import { useDayRecords, useKnown } from "../queries";

export interface DayView {
  dayId: number;
  /** The day's own records. */
  day: Known;
  /** The same, with the rest of the address book's places. */
  known: Known;
}

type Content = (view: DayView) => ReactNode;

/** A tab that edits a day, under what is still wrong with that day. */
export function DayTab({ content }: { content: Content }) {
  const dayId = useDayId();
  return (
    <div className="page">
      <Loaded query={useDayRecords(dayId)}>
        {(day) => <Body dayId={dayId} day={day} content={content} />}
      </Loaded>
    </div>
  );
}

function Body({ dayId, day, content: Content }: { dayId: number; day: Known; content: Content }) {
  const known = useKnown(day);
  return (
    <>
      <DayChecks dayId={dayId} hasWork={day.orders.length + day.stock.length > 0} />
      <Content dayId={dayId} day={day} known={known} />
    </>
  );
}
