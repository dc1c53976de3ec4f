import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";

import { api, type Schemas, unwrap } from "../api/client";
import { formatDate, formatMoment } from "../format";
import { Button, type Column, IconButton, Notice, SelectField, TextField } from "../ui";
import { FormDialog } from "./forms";
import { GrowingTable, refreshTables } from "./GrowingTable";

type Token = Schemas["Token"];

export function Tokens() {
  const [adding, setAdding] = useState(false);
  const [made, setMade] = useState<Schemas["NewToken"] | null>(null);
  const [doomed, setDoomed] = useState<Token | null>(null);
  const columns: Column<Token>[] = [
    { header: "Used for", cell: (token) => token.name },
    { header: "Made", cell: (token) => formatMoment(token.created_at) },
    {
      header: "Expires",
      cell: ({ expires_at }) => (expires_at ? formatDate(expires_at.slice(0, 10)) : "Never"),
    },
    {
      header: "Actions",
      hideHeader: true,
      numeric: true,
      cell: (token) => (
        <IconButton
          compact
          icon={Trash2}
          label={`Revoke ${token.name}`}
          onClick={() => setDoomed(token)}
        />
      ),
    },
  ];

  async function create(name: string, days: number | null) {
    setMade(await unwrap(api.POST("/api/v1/tokens", { body: { name, days } })));
    await refreshTables();
  }

  async function revoke(token_id: number) {
    await unwrap(api.DELETE("/api/v1/tokens/{token_id}", { params: { path: { token_id } } }));
    if (made?.id === token_id) setMade(null);
    await refreshTables();
  }

  return (
    <>
      <div className="row">
        <p className="muted grow">
          A token lets another program use <a href="/docs">the API</a> as you.
        </p>
        <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
          New token
        </Button>
      </div>
      {made && (
        <Notice tone="success" title="Copy the token now. It is not shown again.">
          <code className="token-secret">{made.secret}</code>
        </Notice>
      )}
      <GrowingTable
        label="API tokens"
        columns={columns}
        empty="You have no tokens."
        load={(offset) => unwrap(api.GET("/api/v1/tokens", { params: { query: { offset } } }))}
      />
      {adding && (
        <FormDialog
          title="New API token"
          submit="Make token"
          onClose={() => setAdding(false)}
          send={(field) => create(field("name"), Number(field("days")) || null)}
        >
          <TextField label="Used for" name="name" maxLength={100} required />
          <SelectField label="Expires" name="days" defaultValue="365">
            <option value="30">In 30 days</option>
            <option value="365">In a year</option>
            <option value="">Never</option>
          </SelectField>
        </FormDialog>
      )}
      {doomed && (
        <FormDialog
          danger
          title={`Revoke ${doomed.name}?`}
          submit="Revoke token"
          onClose={() => setDoomed(null)}
          send={() => revoke(doomed.id)}
        >
          Programs that use this token lose their access at once.
        </FormDialog>
      )}
    </>
  );
}
