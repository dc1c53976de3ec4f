import "./days.css";

import { ChevronRight } from "lucide-react";
import { Link, Outlet } from "react-router";

import { NotFound } from "../app/Fallbacks";
import { DAY_TABS } from "../app/navigation";
import { DayActions } from "../entry/DayDialogs";
import { formatDate } from "../format";
import { Loaded, NavTabs } from "../ui";
import { dayName, useDayId, useDaySummary } from "./queries";

/** The heading and tabs that every page of one day shares. */
export function DayLayout() {
  const dayId = useDayId();
  return Number.isInteger(dayId) ? <Day key={dayId} dayId={dayId} /> : <NotFound />;
}

function Day({ dayId }: { dayId: number }) {
  return (
    <Loaded query={useDaySummary(dayId)}>
      {(day) => (
        <>
          <title>{`${dayName(day)} · Fleetfront`}</title>
          <div className="day-header">
            <Link to="/days">Days</Link>
            <ChevronRight className="muted" />
            <h1 className="truncate">{dayName(day)}</h1>
            {day.name && day.date && <span className="muted numeric">{formatDate(day.date)}</span>}
            <NavTabs label="This day" tabs={DAY_TABS} />
            <DayActions day={day} />
          </div>
          <Outlet />
        </>
      )}
    </Loaded>
  );
}
