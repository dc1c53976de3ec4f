import { useMutation } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState } from "react";

import { api, unwrap } from "../api/client";
import { Button, ConfirmDialog, Notice, SelectField, Tabs, TextField } from "../ui";
import { type Networks, refreshNetworks } from "./queries";

const MARGINS_KM = [2, 5, 10, 20];
const WAYS = [
  { key: "download", label: "Download" },
  { key: "file", label: "From a file" },
] as const;

interface AddNetworkProps {
  offer: Networks;
  /** The day whose places a download surrounds; without it, those of the address book. */
  dayId?: number;
  primary?: boolean;
  onStarted?: (name: string) => void;
}

/** A button, and the dialog that starts a download or an upload. */
export function AddNetwork({ primary, ...props }: AddNetworkProps) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Plus} variant={primary ? "primary" : "secondary"} onClick={() => setOpen(true)}>
        Add streets
      </Button>
      {open && <AddDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function AddDialog({ offer, dayId, onStarted, onClose }: AddNetworkProps & { onClose(): void }) {
  const [way, setWay] = useState<"download" | "file">(offer.can_download ? "download" : "file");
  const [typedName, setTypedName] = useState<string | null>(null);
  const [file, setFile] = useState<File>();
  const [marginKm, setMarginKm] = useState(MARGINS_KM[0]!);
  const name = typedName ?? (way === "file" && file ? file.name.split(".")[0]! : "My streets");
  const replace = offer.networks.some((network) => network.name === name.trim());

  async function submit() {
    if (!/^[^./][^/]*$/.test(name.trim())) throw new Error("Give a name, without slashes.");
    const params = { path: { name: name.trim() }, query: { replace } };
    if (way === "download") {
      const body = { day_id: dayId, margin_km: marginKm };
      return unwrap(api.POST("/api/v1/networks/{name}/download", { params, body }));
    }
    if (!file) throw new Error("Choose a file first.");
    if (file.size > offer.max_upload_mb * 2 ** 20) {
      throw new Error(`The file is over ${offer.max_upload_mb} MB. Use one of a smaller area.`);
    }
    const headers = { "Content-Type": "application/octet-stream" };
    const request = { params, headers, body: "", bodySerializer: () => file };
    return unwrap(api.POST("/api/v1/networks/{name}/upload", request));
  }
  const start = useMutation({
    mutationFn: submit,
    onSuccess: async () => {
      await refreshNetworks();
      onStarted?.(name.trim());
      onClose();
    },
    meta: { inlineError: true },
  });

  return (
    <ConfirmDialog
      title="Add streets"
      confirm={replace ? "Replace" : way === "download" ? "Download" : "Load"}
      busy={start.isPending}
      error={start.error}
      onConfirm={() => start.mutate()}
      onClose={onClose}
    >
      {offer.can_download && (
        <Tabs label="Where the streets come from" tabs={[...WAYS]} value={way} onChange={setWay} />
      )}
      {way === "download" ? (
        <SelectField
          label="Area"
          hint="Only the outline of this area is sent to OpenStreetMap's public server."
          value={marginKm}
          onChange={({ target }) => setMarginKm(Number(target.value))}
        >
          {MARGINS_KM.map((km) => (
            <option key={km} value={km}>
              {km} km around {dayId ? "this day's places" : "the places in the address book"}
            </option>
          ))}
        </SelectField>
      ) : (
        <TextField
          type="file"
          className="streets-file"
          label="Map file"
          hint={`An OpenStreetMap extract, .osm.pbf or .osm, of up to ${offer.max_upload_mb} MB.`}
          accept=".pbf,.osm,.xml,.gz,.bz2"
          onChange={({ target }) => setFile(target.files?.[0])}
        />
      )}
      <TextField
        label="Name"
        maxLength={60}
        value={name}
        onChange={({ target }) => setTypedName(target.value)}
      />
      {replace && (
        <Notice tone="warning">
          This replaces the streets of that name. Plans made on them are marked out of date.
        </Notice>
      )}
    </ConfirmDialog>
  );
}
