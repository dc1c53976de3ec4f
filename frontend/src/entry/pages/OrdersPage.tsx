import { useMutation } from "@tanstack/react-query";
import { FileSpreadsheet, Plus, Trash2 } from "lucide-react";
import { useState } from "react";

import { ForDispatchers } from "../../accounts/ForDispatchers";
import { plural } from "../../format";
import { Button, ConfirmDialog, IconButton, LinkButton } from "../../ui";
import { type Entry, keyOf } from "../entries";
import { dayShelf, deleteOrders, useFixes } from "../queries";
import { RecordDialog } from "../records/RecordDialog";
import { Records } from "../records/Records";
import { FIELDS } from "../records/sections";
import type { RecordForm } from "../records/useRecordForm";
import { DayTab, type DayView } from "./DayTab";

const USUAL_STOP_MINUTES = [2, 5, 10, 15];

export default function OrdersPage() {
  return <DayTab content={Orders} />;
}

function Orders({ dayId, day, known }: DayView) {
  const count = day.orders.length;
  const actions = (
    <>
      <LinkButton
        variant={count > 0 ? "secondary" : "primary"}
        icon={FileSpreadsheet}
        to={`/days/${dayId}/orders/import`}
      >
        Import a spreadsheet
      </LinkButton>
      {count > 0 && <DeleteAll dayId={dayId} count={count} />}
    </>
  );
  return (
    <>
      <ForDispatchers>
        <StopTime dayId={dayId} orders={day.orders} />
      </ForDispatchers>
      <Records
        section="orders"
        entries={day.orders}
        known={known}
        shelf={dayShelf(dayId, "orders")}
        about="Bring them in from the spreadsheet that you already have, or add them one by one."
        actions={actions}
        dialogExtras={(form) => <NewClient dayId={dayId} order={form} />}
      />
    </>
  );
}

/** Few sheets say how long a stop takes, and a plan in which it takes no time cannot be driven. */
function StopTime({ dayId, orders }: { dayId: number; orders: Entry[] }) {
  const fix = useFixes(dayId);
  if (orders.length === 0 || orders.some((order) => order.service || order.pickup_service))
    return null;
  const give = (minutes: number) =>
    fix.mutate(
      orders.map((order) => ({
        section: "orders",
        id: keyOf(order),
        set: { [order.to ? "service" : "pickup_service"]: minutes },
      })),
    );
  return (
    <div className="row">
      <span className="muted">No order says how long its stop takes. Give each of them</span>
      {USUAL_STOP_MINUTES.map((minutes) => (
        <Button key={minutes} compact disabled={fix.isPending} onClick={() => give(minutes)}>
          {minutes} min
        </Button>
      ))}
    </div>
  );
}

/** Adds a client from inside an order's form, and sends the order there. */
function NewClient({ dayId, order }: { dayId: number; order: RecordForm }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Plus} onClick={() => setOpen(true)}>
        New client
      </Button>
      {open && (
        <RecordDialog
          isNew
          section="clients"
          fields={FIELDS.clients}
          entry={{}}
          known={order.known}
          shelf={dayShelf(dayId, "clients")}
          onClose={() => setOpen(false)}
          onSaved={(client) => {
            order.type("to", keyOf(client));
            setOpen(false);
          }}
        />
      )}
    </>
  );
}

function DeleteAll({ dayId, count }: { dayId: number; count: number }) {
  const [asking, setAsking] = useState(false);
  const remove = useMutation({
    mutationFn: () => deleteOrders(dayId),
    meta: { inlineError: true },
  });
  return (
    <>
      <IconButton icon={Trash2} label="Delete all orders" onClick={() => setAsking(true)} />
      {asking && (
        <ConfirmDialog
          danger
          title={`Delete all ${plural(count, "order")}?`}
          confirm="Delete all"
          busy={remove.isPending}
          error={remove.error}
          onConfirm={() => remove.mutate()}
          onClose={() => setAsking(false)}
        >
          Their clients stay in the address book, and plans already made keep their copy.
        </ConfirmDialog>
      )}
    </>
  );
}
