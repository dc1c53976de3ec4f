import { useMutation } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { useRef, useState } from "react";
import { useNavigate } from "react-router";

import { api, unwrap } from "../api/client";
import { ApiError, type Fault, type Fix } from "../api/errors";
import { plural } from "../format";
import { Button, ConfirmDialog, Dialog, ErrorNotice, FaultList } from "../ui";
import { refreshDays } from "./queries";

const RESOLUTIONS = {
  keep: "Use the file's version for this day only",
  update: "Update the address book from the file",
  use_book: "Use the address book's version",
};

type Resolution = keyof typeof RESOLUTIONS;

/** Uploads a day file, and asks what to do if it disagrees with the address book. */
export function UploadDay() {
  const navigate = useNavigate();
  const picker = useRef<HTMLInputElement>(null);
  const upload = useMutation({
    mutationFn: ({ file, on_conflict }: { file: File; on_conflict: Resolution | "refuse" }) =>
      unwrap(
        api.POST("/api/v1/days", {
          params: { query: { on_conflict } },
          // The bytes go as they are, so that the server can point at what is wrong with them.
          body: {},
          bodySerializer: () => file,
        }),
      ),
    onSuccess: ({ id }) => {
      void refreshDays();
      void navigate(`/days/${id}`);
    },
    meta: { inlineError: true },
  });
  const { error, variables, reset } = upload;
  const choose = () => picker.current!.click();
  return (
    <>
      <Button icon={Upload} busy={upload.isPending} onClick={choose}>
        Upload day file
      </Button>
      <input
        ref={picker}
        hidden
        type="file"
        accept=".json,application/json"
        aria-label="Day file"
        onChange={({ target }) => {
          if (target.files?.[0]) upload.mutate({ file: target.files[0], on_conflict: "refuse" });
          target.value = "";
        }}
      />
      {error instanceof ApiError && error.status === 409 ? (
        <Conflicts
          conflicts={error.faults}
          onClose={reset}
          onResolve={(on_conflict) => upload.mutate({ file: variables!.file, on_conflict })}
        />
      ) : (
        error && (
          <Dialog
            title={`${variables.file.name} was not uploaded`}
            onClose={reset}
            actions={<Button onClick={choose}>Choose a file again</Button>}
          >
            <ErrorNotice
              error={error}
              onFix={async (fix) =>
                upload.mutate({ ...variables, file: await withFix(variables.file, fix) })
              }
            />
            <p className="muted">Nothing was stored.</p>
          </Dialog>
        )
      )}
    </>
  );
}

async function withFix(file: File, { section, id, set }: Fix): Promise<File> {
  const day = JSON.parse(await file.text());
  day[section] = day[section].map((record: Record<string, unknown>) =>
    String(record.id ?? record.place) === id ? { ...record, ...set } : record,
  );
  return new File([JSON.stringify(day)], file.name);
}

interface ConflictsProps {
  conflicts: Fault[];
  onResolve: (resolution: Resolution) => void;
  onClose: () => void;
}

function Conflicts({ conflicts, onResolve, onClose }: ConflictsProps) {
  const [resolution, setResolution] = useState<Resolution>("keep");
  return (
    <ConfirmDialog
      title="The file and the address book disagree"
      confirm="Upload"
      onConfirm={() => onResolve(resolution)}
      onClose={onClose}
    >
      <div>
        The address book already has {plural(conflicts.length, "record")} of this file, with other
        values:
        <FaultList faults={conflicts} />
      </div>
      <div className="choices" role="radiogroup" aria-label="What to do">
        {Object.entries(RESOLUTIONS).map(([key, label]) => (
          <label key={key} className="checkbox">
            <input
              type="radio"
              name="resolution"
              checked={key === resolution}
              onChange={() => setResolution(key as Resolution)}
            />
            {label}
          </label>
        ))}
      </div>
    </ConfirmDialog>
  );
}
