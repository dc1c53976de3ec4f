/** Making, copying and renaming a day. */
import { useMutation } from "@tanstack/react-query";
import { Copy, Download, Pencil, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useNavigate } from "react-router";

import { ForDispatchers } from "../accounts/ForDispatchers";
import { api, type Schemas, unwrap } from "../api/client";
import { download } from "../api/download";
import { dayName, refreshDays } from "../days/queries";
import { Button, Checkbox, ConfirmDialog, IconButton, TextField } from "../ui";
import { useHasVehicles } from "./queries";

type Day = Schemas["DaySummary"];
type Heading = { name: string | null; date: string | null };

/** Today where the dispatcher is, as `2026-03-02`. */
export function today(): string {
  return new Date().toLocaleDateString("sv");
}

export async function createDay(body: Heading): Promise<Day> {
  const day = await unwrap(api.POST("/api/v1/days/new", { body }));
  await refreshDays();
  return day;
}

interface HeadingDialogProps {
  title: string;
  confirm: string;
  initial: Heading;
  save: (heading: Heading) => Promise<unknown>;
  onClose: () => void;
  children?: ReactNode;
}

function HeadingDialog({ initial, save, children, ...dialog }: HeadingDialogProps) {
  const [heading, setHeading] = useState(initial);
  const saving = useMutation({
    mutationFn: save,
    onSuccess: dialog.onClose,
    meta: { inlineError: true },
  });
  const input = (key: keyof Heading) => ({
    value: heading[key] ?? "",
    onChange: ({ target }: { target: HTMLInputElement }) =>
      setHeading({ ...heading, [key]: target.value || null }),
    onKeyDown: ({ key: pressed }: { key: string }) =>
      pressed === "Enter" && !saving.isPending && saving.mutate(heading),
  });
  return (
    <ConfirmDialog
      {...dialog}
      busy={saving.isPending}
      error={saving.error}
      onConfirm={() => saving.mutate(heading)}
    >
      <TextField type="date" label="Date" {...input("date")} />
      <TextField
        label="Name"
        placeholder="Optional, such as Morning round"
        maxLength={200}
        {...input("name")}
      />
      {children}
    </ConfirmDialog>
  );
}

export function NewDay() {
  const [open, setOpen] = useState(false);
  const navigate = useNavigate();
  const needsSetUp = useHasVehicles() === false;
  return (
    <>
      <Button
        variant="primary"
        icon={Plus}
        onClick={() => (needsSetUp ? navigate("/start") : setOpen(true))}
      >
        New day
      </Button>
      {open && (
        <HeadingDialog
          title="New day"
          confirm="Create day"
          initial={{ name: null, date: today() }}
          save={async (heading) => navigate(`/days/${(await createDay(heading)).id}/orders`)}
          onClose={() => setOpen(false)}
        >
          <p className="muted">All your vehicles work that day, until you say otherwise.</p>
        </HeadingDialog>
      )}
    </>
  );
}

export function CopyDay({ day }: { day: Day }) {
  const [open, setOpen] = useState(false);
  const [orders, setOrders] = useState(true);
  const navigate = useNavigate();
  async function save(heading: Heading) {
    const request = { params: { path: { day_id: day.id } }, body: { ...heading, orders } };
    const copy = await unwrap(api.POST("/api/v1/days/{day_id}/copy", request));
    await refreshDays();
    await navigate(`/days/${copy.id}/orders`);
  }
  return (
    <>
      <IconButton
        compact
        icon={Copy}
        label={`Copy ${dayName(day)}`}
        onClick={() => setOpen(true)}
      />
      {open && (
        <HeadingDialog
          title={`Copy ${dayName(day)}`}
          confirm="Copy day"
          initial={{ name: day.name, date: today() }}
          save={save}
          onClose={() => setOpen(false)}
        >
          <Checkbox
            label="Copy its orders too, and not only its vehicles and shifts"
            checked={orders}
            onChange={({ target }) => setOrders(target.checked)}
          />
        </HeadingDialog>
      )}
    </>
  );
}

/** What can be done with a day as a whole, for its header. */
export function DayActions({ day }: { day: Day }) {
  const [renaming, setRenaming] = useState(false);
  const saveFile = useMutation({
    mutationFn: () => download(`/api/v1/days/${day.id}`, `${day.name ?? day.date ?? "day"}.json`),
  });
  async function rename(body: Heading) {
    await unwrap(
      api.PATCH("/api/v1/days/{day_id}", { params: { path: { day_id: day.id } }, body }),
    );
    await refreshDays();
  }
  return (
    <>
      <ForDispatchers>
        <IconButton
          compact
          icon={Pencil}
          label="Change the name or date"
          onClick={() => setRenaming(true)}
        />
        <CopyDay day={day} />
      </ForDispatchers>
      <IconButton
        compact
        icon={Download}
        label="Download as a day file"
        onClick={() => saveFile.mutate()}
      />
      {renaming && (
        <HeadingDialog
          title="Name and date"
          confirm="Save"
          initial={{ name: day.name, date: day.date }}
          save={rename}
          onClose={() => setRenaming(false)}
        />
      )}
    </>
  );
}
