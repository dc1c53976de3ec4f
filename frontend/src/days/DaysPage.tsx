import "./days.css";

import { useSearchParams } from "react-router";

import { useMayChange } from "../accounts/identity";
import { NewDay } from "../entry/DayDialogs";
import { FirstUse } from "../entry/FirstUse";
import { formatNumber } from "../format";
import { Button, EmptyState, Loaded, Page } from "../ui";
import { DaysTable } from "./DaysTable";
import { Demos } from "./Demos";
import { PAGE_SIZE, useDays } from "./queries";
import { UploadDay } from "./UploadDay";

export default function DaysPage() {
  const [search, setSearch] = useSearchParams();
  const offset = Math.max(0, Math.floor(Number(search.get("offset"))) || 0);
  const days = useDays(offset);
  const mayChange = useMayChange();
  return (
    <Page
      title="Days"
      description={`Open a day to ${mayChange ? "plan" : "see"} its routes.`}
      actions={
        mayChange && (
          <>
            <UploadDay />
            <NewDay />
          </>
        )
      }
    >
      <section className="stack">
        <Loaded query={days}>
          {({ items, total }) => (
            <>
              {mayChange && total === items.length && items.every((day) => day.demo) && (
                <FirstUse />
              )}
              {total === 0 && !mayChange && <EmptyState title="No days yet" />}
              {total > 0 && <DaysTable days={items} />}
              <Pager offset={offset} total={total} go={(to) => setSearch({ offset: `${to}` })} />
            </>
          )}
        </Loaded>
      </section>
      {mayChange && <Demos />}
    </Page>
  );
}

function Pager({ offset, total, go }: { offset: number; total: number; go: (to: number) => void }) {
  if (offset === 0 && total <= PAGE_SIZE) return null;
  const end = Math.min(offset + PAGE_SIZE, total);
  return (
    <div className="row">
      <span className="muted grow">
        {formatNumber(Math.min(offset + 1, end))}–{formatNumber(end)} of {formatNumber(total)}
      </span>
      <Button disabled={offset === 0} onClick={() => go(Math.max(0, offset - PAGE_SIZE))}>
        Newer
      </Button>
      <Button disabled={end >= total} onClick={() => go(end)}>
        Older
      </Button>
    </div>
  );
}
