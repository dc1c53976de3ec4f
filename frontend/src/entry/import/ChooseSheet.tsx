import { useMutation } from "@tanstack/react-query";
import { Download, FileSpreadsheet } from "lucide-react";
import { type DragEvent, useRef, useState } from "react";

import { download } from "../../api/download";
import { Button, EmptyState, Field, LinkButton, Notice } from "../../ui";
import type { SheetKind } from "./sheet";

const MAX_MEGABYTES = 20;

interface ChooseProps {
  kind: SheetKind;
  back: string;
  onFile: (file: File) => void;
}

export function ChooseSheet({ kind, back, onFile }: ChooseProps) {
  const picker = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState("");
  const [tooLarge, setTooLarge] = useState<File>();
  const template = useMutation({ mutationFn: () => download(`/api/v1/imports/${kind}/template`) });

  function take(file: File | undefined) {
    if (file && file.size > MAX_MEGABYTES * 2 ** 20) setTooLarge(file);
    else if (file) onFile(file);
  }
  function drop(event: DragEvent) {
    event.preventDefault();
    take(event.dataTransfer.files[0]);
  }
  const takeRows = (text: string) => take(new File([text], "Pasted rows"));
  const choose = (
    <Button variant="primary" onClick={() => picker.current!.click()}>
      Choose a file
    </Button>
  );
  return (
    <div className="card stack" onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      <div className="import-drop">
        <EmptyState
          icon={FileSpreadsheet}
          title={`Drop your spreadsheet of ${kind} here`}
          actions={choose}
        >
          Excel, OpenDocument or CSV, just as it is. You see how it is read before anything is
          stored.
        </EmptyState>
      </div>
      <input
        ref={picker}
        hidden
        type="file"
        aria-label="Spreadsheet"
        accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"
        onChange={({ target }) => {
          take(target.files?.[0]);
          target.value = "";
        }}
      />
      {tooLarge && (
        <Notice tone="danger">
          {tooLarge.name} is over {MAX_MEGABYTES} MB. Split it, or remove pictures and sheets that
          are not needed.
        </Notice>
      )}
      <Field label="Or paste rows copied from a spreadsheet">
        {(control) => (
          <textarea
            {...control}
            rows={3}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
            onPaste={(event) => {
              const text = event.clipboardData.getData("text/plain");
              if (typed || !text.trim().includes("\n")) return;
              event.preventDefault();
              takeRows(text);
            }}
          />
        )}
      </Field>
      <div className="row">
        <Button variant="ghost" icon={Download} onClick={() => template.mutate()}>
          Download a template
        </Button>
        <span className="grow" />
        <LinkButton to={back}>Cancel</LinkButton>
        {typed.trim() && (
          <Button variant="primary" onClick={() => takeRows(typed)}>
            Read these rows
          </Button>
        )}
      </div>
    </div>
  );
}
