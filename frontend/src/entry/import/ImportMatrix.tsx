import { useMutation } from "@tanstack/react-query";
import { FileSpreadsheet } from "lucide-react";
import { useState } from "react";

import { api, unwrap } from "../../api/client";
import { refreshDays } from "../../days/queries";
import { plural } from "../../format";
import { Button, ConfirmDialog, TextField, toast } from "../../ui";

/** A button, and the dialog that takes a day's travel times from spreadsheets. */
export function ImportMatrix({ dayId }: { dayId: number }) {
  const [open, setOpen] = useState(false);
  return (
    <div>
      <Button variant="ghost" icon={FileSpreadsheet} onClick={() => setOpen(true)}>
        Import your own table of travel times
      </Button>
      {open && <MatrixDialog dayId={dayId} onClose={() => setOpen(false)} />}
    </div>
  );
}

function MatrixDialog({ dayId, onClose }: { dayId: number; onClose: () => void }) {
  const [files, setFiles] = useState<{ minutes?: File; km?: File }>({});
  const upload = useMutation({
    mutationFn: async () => {
      if (!files.minutes) throw new Error("Choose the table of minutes first.");
      const form = new FormData();
      for (const [name, file] of Object.entries(files)) if (file) form.set(name, file);
      const request = { params: { path: { day_id: dayId } }, body: { minutes: "" } };
      return unwrap(
        api.POST("/api/v1/days/{day_id}/matrix", { ...request, bodySerializer: () => form }),
      );
    },
    onSuccess: async ({ places, closed_legs }) => {
      await refreshDays();
      const closed =
        closed_legs > 0 ? ` ${plural(closed_legs, "leg has", "legs have")} no way through.` : "";
      toast(
        `The day now uses your table of ${plural(places, "place")}.${closed}`,
        closed ? "warning" : "success",
      );
      onClose();
    },
    meta: { inlineError: true },
  });
  const picker = (name: keyof typeof files, label: string) => (
    <TextField
      type="file"
      className="streets-file"
      label={label}
      onChange={({ target }) => setFiles({ ...files, [name]: target.files?.[0] })}
    />
  );
  return (
    <ConfirmDialog
      title="Your own travel times"
      confirm="Import"
      busy={upload.isPending}
      error={upload.error}
      onConfirm={() => upload.mutate()}
      onClose={onClose}
    >
      <p>
        Put the places' ids in the first row and in the first column. Each row is a place to leave
        from, and an empty cell means that there is no way.
      </p>
      {picker("minutes", "Minutes")}
      {picker("km", "Kilometres (optional)")}
    </ConfirmDialog>
  );
}
