import "./driver.css";

import { Link2Off, Truck } from "lucide-react";
import { useEffect, useState } from "react";
import { useParams } from "react-router";

import { formatClock, formatDate, plural } from "../format";
import { Button, EmptyState, Loaded, Notice, ProgressBar, SelectField } from "../ui";
import { type App, APPS, navigationLink } from "./navigation";
import { StopCard } from "./StopCard";
import { keepPageOffline, recall, remember } from "./storage";
import { type DriverRoute, useDriverRoute } from "./useDriverRoute";

type State = ReturnType<typeof useDriverRoute>;

/** One driver's route, for a phone. The link is all that it needs. */
export default function DriverPage() {
  const token = useParams().token!;
  const state = useDriverRoute(token);
  // Without this copy the page still works for as long as it stays open.
  useEffect(() => void keepPageOffline().catch(() => undefined), []);
  return (
    <main className="driver">
      {state.revoked ? (
        <EmptyState icon={Link2Off} title="This link does not work">
          Ask your dispatcher for a new one.
          {state.waiting.length > 0 &&
            ` Tell them that ${plural(state.waiting.length, "report")} could not be sent.`}
        </EmptyState>
      ) : (
        <Loaded query={state.query}>{(route) => <Route {...{ token, route, state }} />}</Loaded>
      )}
    </main>
  );
}

function Route({ token, route, state }: { token: string; route: DriverRoute; state: State }) {
  const [app, setApp] = useState<App>(() => recall<App>("navigation") ?? "google");
  const unsent = new Map(state.waiting.map((tap) => [tap.stop, tap]));
  const cards = route.rows.map((row) => {
    const waiting = unsent.get(row.key ?? "");
    return { row, waiting, status: waiting?.status ?? row.outcome?.status ?? "open" };
  });
  const stops = cards.filter(({ row }) => row.number);
  const left = stops.filter(({ status }) => status === "open");
  // Phones reload the page on the way back from a navigation app.
  useEffect(
    () => void document.querySelector("[aria-current=step]")?.scrollIntoView({ block: "nearest" }),
    [],
  );
  return (
    <>
      <title>{`${route.name} · Fleetfront`}</title>
      <header className="driver-header">
        <div className="row">
          <h1 className="grow truncate">{route.name}</h1>
          {stops.length > 0 && (
            <strong>{left.length ? `${left.length} of ${stops.length} to go` : "Finished"}</strong>
          )}
        </div>
        <p className="truncate">
          {[route.date && formatDate(route.date), route.title].filter(Boolean).join(" · ")}
        </p>
        <ProgressBar label="Stops reported" fraction={1 - left.length / (stops.length || 1)} />
        <Signal {...state} />
        <RouteChange token={token} route={route} />
      </header>
      {stops.length === 0 ? (
        <EmptyState icon={Truck} title="You have no route">
          If your dispatcher gives you one, it will appear here.
        </EmptyState>
      ) : (
        <>
          <ol className="plain-list driver-stops">
            {cards.map((card, index) => (
              <StopCard
                key={card.row.key ?? `${card.row.type}-${index}`}
                {...card}
                isNext={card === left[0]}
                link={navigationLink(
                  app,
                  route.geographic ? card.row.point : null,
                  card.row.address,
                )}
                onTap={(status, note) => void state.tap(card.row.key!, status, note)}
              />
            ))}
          </ol>
          <footer className="driver-footer">
            <SelectField
              label="Navigate with"
              value={app}
              onChange={({ target }) => {
                setApp(target.value as App);
                remember("navigation", target.value);
              }}
            >
              {Object.entries(APPS).map(([key, name]) => (
                <option key={key} value={key}>
                  {name}
                </option>
              ))}
            </SelectField>
          </footer>
        </>
      )}
    </>
  );
}

function Signal({ waiting, refusal, query }: State) {
  if (refusal) return <Notice tone="danger">{refusal}</Notice>;
  if (waiting.length > 0) {
    return (
      <div className="driver-waiting">
        <Notice tone="warning">
          {plural(waiting.length, "report")} saved on this phone, to be sent when there is a signal.
        </Notice>
      </div>
    );
  }
  if (!query.isError) return null;
  const seen = new Date(query.dataUpdatedAt);
  const since = query.dataUpdatedAt && formatClock(seen.getHours() * 60 + seen.getMinutes());
  return <Notice tone="warning">No signal{since ? ` since ${since}` : ""}. You can go on.</Notice>;
}

/** Says so when a new version alters this driver's stops, until they acknowledge it. */
function RouteChange({ token, route }: { token: string; route: DriverRoute }) {
  const stops = JSON.stringify(route.rows.map(({ key, place }) => [key, place]));
  const [seen, setSeen] = useState(() => recall<string>(`seen:${token}`) ?? stops);
  useEffect(() => remember(`seen:${token}`, seen), [token, seen]);
  if (seen === stops) return null;
  const accept = <Button onClick={() => setSeen(stops)}>OK</Button>;
  return <Notice action={accept}>Your dispatcher has changed your route.</Notice>;
}
