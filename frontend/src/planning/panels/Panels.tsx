import "./panels.css";

import { ChevronsDown, ChevronsUp, Lock } from "lucide-react";
import { useState } from "react";

import { ForDispatchers } from "../../accounts/ForDispatchers";
import { formatNumber, plural } from "../../format";
import { Badge, Button, IconButton, Tabs } from "../../ui";
import { isOptional } from "../board";
import { useWorkspace } from "../context";
import { dropTarget } from "../editing/drag";
import type { Shown } from "../useShown";
import { Picks } from "./Picks";
import { ProfitShares } from "./ProfitShares";
import { Stops } from "./Stops";
import { Unassigned } from "./Unassigned";

export type Panel = "picks" | "stops" | "unassigned" | "shares";

const SHARE_OBJECTIVES = ["profit", "unfairness"];

/** The lower half of the side column. */
export function Panels(props: { shown: Shown; panel: Panel; onPanel: (panel: Panel) => void }) {
  const { shown, onPanel } = props;
  const { board } = useWorkspace();
  const [tall, setTall] = useState(false);
  if (!board.plan || !shown.front) return <LockSummary />;

  const { leftovers } = board;
  const unassigned = (
    <span className="row" ref={dropTarget(() => ({ lane: null }))}>
      Unassigned
      <Badge tone={leftovers.every(isOptional) ? "neutral" : "warning"}>
        {formatNumber(leftovers.length)}
      </Badge>
    </span>
  );
  const hasShares = shown.front.objectives.some((name) => SHARE_OBJECTIVES.includes(name));
  const panel = props.panel === "shares" && !hasShares ? "picks" : props.panel;
  const tabs = [
    { key: "picks" as const, label: "Picks" },
    { key: "stops" as const, label: "Stops" },
    { key: "unassigned" as const, label: unassigned },
    ...(hasShares ? [{ key: "shares" as const, label: "Shares" }] : []),
  ];
  return (
    <section className={tall ? "panels tall" : "panels"} aria-label="Details">
      <div className="panels-header row">
        <Tabs label="Details" tabs={tabs} value={panel} onChange={onPanel} />
        <IconButton
          compact
          icon={tall ? ChevronsDown : ChevronsUp}
          label={tall ? "Show the chart" : "Hide the chart"}
          onClick={() => setTall(!tall)}
        />
      </div>
      <div className="panel" role="tabpanel" aria-label={panel}>
        {panel === "picks" && <Picks shown={shown} front={shown.front} />}
        {panel === "stops" && <Stops />}
        {panel === "unassigned" && <Unassigned />}
        {panel === "shares" && <ProfitShares />}
      </div>
      <LockSummary />
    </section>
  );
}

function LockSummary() {
  const { orders, frozen, releaseAll } = useWorkspace().locks;
  const held = [
    orders.size > 0 && plural(orders.size, "locked order"),
    frozen.length > 0 && plural(frozen.length, "frozen route"),
  ].filter(Boolean);
  if (held.length === 0) return null;
  return (
    <div className="panel-bar row small">
      <Lock />
      <span className="grow">Planning keeps {held.join(", ")}.</span>
      <ForDispatchers>
        <Button compact variant="ghost" onClick={releaseAll}>
          Release all
        </Button>
      </ForDispatchers>
    </div>
  );
}
