import "./import.css";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useNavigate, useParams, useSearchParams } from "react-router";

import type { Schemas } from "../../api/client";
import { NotFound } from "../../app/Fallbacks";
import { refreshDays } from "../../days/queries";
import { formatNumber, plural } from "../../format";
import { Button, ErrorNotice, Loading, Page, Spinner, toast } from "../../ui";
import { BOOK_KINDS, NOUNS } from "../entries";
import { Steps } from "../pages/Steps";
import { ChooseSheet } from "./ChooseSheet";
import { PreviewGrid } from "./PreviewGrid";
import { PreviewMap } from "./PreviewMap";
import { Problems } from "./Problems";
import { ReadingOptions } from "./ReadingOptions";
import {
  type Choices,
  corrections,
  importSheet,
  type Preview,
  type SheetKind,
  type Update,
  type Upload,
  usePreview,
} from "./sheet";

/** At `/address-book/:kind/import`, and at `/days/:dayId/:kind/import`. */
export default function ImportPage() {
  const params = useParams();
  const dayId = params.dayId ? Number(params.dayId) : undefined;
  const allowed: readonly SheetKind[] = dayId === undefined ? BOOK_KINDS : ["orders", "vehicles"];
  const kind = allowed.find((each) => each === params.kind);
  if (!kind) return <NotFound />;
  const importer = <Importer kind={kind} dayId={dayId} />;
  return dayId === undefined ? (
    <Page title={`Import ${kind}`}>{importer}</Page>
  ) : (
    <div className="page">{importer}</div>
  );
}

function Importer({ kind, dayId }: { kind: SheetKind; dayId?: number }) {
  const [upload, setUpload] = useState<Upload | null>(null);
  const navigate = useNavigate();
  const isFirstUse = useSearchParams()[0].has("start");
  const book = isFirstUse ? "/start" : `/address-book/${kind}`;
  const back = dayId === undefined ? book : `/days/${dayId}/${kind}`;
  if (upload)
    return (
      <Review upload={upload} onCancel={() => setUpload(null)} onDone={() => void navigate(back)} />
    );
  return (
    <div className="entry-start stack">
      {isFirstUse && <Steps at={["depots", "vehicles", "orders"].indexOf(kind)} />}
      <ChooseSheet
        kind={kind}
        back={back}
        onFile={(file) => setUpload({ serial: Date.now(), file, kind, dayId })}
      />
    </div>
  );
}

function summary({ new_clients, set_aside, ...counts }: Schemas["Imported"]): string {
  const parts = (["new", "updated", "unchanged"] as const).map(
    (outcome) => counts[outcome] > 0 && `${formatNumber(counts[outcome])} ${outcome}`,
  );
  parts.push(
    set_aside > 0 && `${plural(set_aside, "row")} left out`,
    new_clients > 0 && `${plural(new_clients, "client")} for the address book`,
  );
  return parts.filter(Boolean).join(", ");
}

function Review({
  upload,
  onCancel,
  onDone,
}: {
  upload: Upload;
  onCancel: () => void;
  onDone: () => void;
}) {
  // Every set of choices so far, so that the last change can be undone.
  const [history, setHistory] = useState<Choices[]>([{}]);
  const choices = history.at(-1)!;
  const { data: preview, error, isFetching } = usePreview(upload, choices);
  const update: Update = (change) => setHistory((all) => [...all, change(all.at(-1)!)]);
  const save = useMutation({
    mutationFn: () => importSheet(upload, choices),
    onSuccess: async (totals) => {
      await refreshDays();
      toast(`Imported ${upload.kind}: ${summary(totals)}.`);
      onDone();
    },
    meta: { inlineError: true },
  });
  const errors = preview?.problems.filter(({ severity }) => severity === "error").length;
  const good = preview?.rows.filter(({ record }) => record).length;
  return (
    <>
      <div className="row">
        <h2 className="truncate">{upload.file.name}</h2>
        <span className="muted grow row" role="status">
          {isFetching ? <Spinner /> : preview && summary(preview.totals)}
        </span>
        {history.length > 1 && (
          <Button variant="ghost" onClick={() => setHistory(history.slice(0, -1))}>
            Undo
          </Button>
        )}
        <Button onClick={onCancel}>Choose another file</Button>
        <Button
          variant="primary"
          busy={save.isPending}
          disabled={isFetching || errors !== 0}
          onClick={() => save.mutate()}
        >
          {errors
            ? `Put ${plural(errors, "error")} right first`
            : `Import ${good ? plural(good, ...NOUNS[upload.kind]) : ""}`}
        </Button>
      </div>
      <ErrorNotice error={error} title="The file cannot be read" />
      <ErrorNotice error={save.error} title="Nothing was imported" />
      {preview ? (
        <Sheet upload={upload} preview={preview} update={update} />
      ) : (
        !error && <Loading>Reading the sheet…</Loading>
      )}
    </>
  );
}

function Sheet({ upload, preview, update }: { upload: Upload; preview: Preview; update: Update }) {
  const [current, setCurrent] = useState<number | null>(null);
  const shared = {
    kind: upload.kind,
    preview,
    correct: corrections(preview, update),
    current,
    onCurrent: setCurrent,
  };
  return (
    <>
      <ReadingOptions {...shared} />
      <div className="entry-split">
        <PreviewGrid {...shared} />
        <div className="entry-side stack">
          {upload.kind !== "vehicles" && <PreviewMap {...shared} />}
          <Problems {...shared} />
        </div>
      </div>
    </>
  );
}
