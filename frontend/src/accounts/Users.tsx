import { KeyRound, Plus, Trash2 } from "lucide-react";
import { useState } from "react";

import { api, type Schemas, unwrap } from "../api/client";
import { formatMoment } from "../format";
import { Button, type Column, IconButton, SelectField, TextField } from "../ui";
import { FormDialog, NewPasswordField } from "./forms";
import { GrowingTable, refreshTables } from "./GrowingTable";
import { refreshIdentity, type Role, ROLES } from "./identity";

type User = Schemas["User"];
type DialogProps = { user: User; onClose: () => void };

export function Users() {
  const [adding, setAdding] = useState(false);
  const [changing, setChanging] = useState<User | null>(null);
  const [removing, setRemoving] = useState<User | null>(null);
  const columns: Column<User>[] = [
    { header: "Name", cell: (user) => user.name },
    { header: "Role", cell: (user) => ROLES[user.role] },
    { header: "Added", cell: (user) => formatMoment(user.created_at) },
    {
      header: "Actions",
      hideHeader: true,
      numeric: true,
      cell: (user) => (
        <>
          <IconButton
            compact
            icon={KeyRound}
            label={`Change the role or password of ${user.name}`}
            onClick={() => setChanging(user)}
          />
          <IconButton
            compact
            icon={Trash2}
            label={`Remove ${user.name}`}
            onClick={() => setRemoving(user)}
          />
        </>
      ),
    },
  ];
  return (
    <>
      <div className="row">
        <p className="muted grow">Drivers need no account: each gets a link to their own route.</p>
        <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
          Add user
        </Button>
      </div>
      <GrowingTable
        label="Users"
        columns={columns}
        empty="There are no users."
        load={(offset) => unwrap(api.GET("/api/v1/users", { params: { query: { offset } } }))}
      />
      {adding && <AddUser onClose={() => setAdding(false)} />}
      {changing && <ChangeUser user={changing} onClose={() => setChanging(null)} />}
      {removing && <RemoveUser user={removing} onClose={() => setRemoving(null)} />}
    </>
  );
}

/** The change may have been to the admin's own account. */
function refresh() {
  return Promise.all([refreshIdentity(), refreshTables()]);
}

function RoleField({ initial }: { initial: Role }) {
  return (
    <SelectField label="Role" name="role" defaultValue={initial}>
      {Object.entries(ROLES).map(([role, label]) => (
        <option key={role} value={role}>
          {label}
        </option>
      ))}
    </SelectField>
  );
}

function AddUser({ onClose }: { onClose: () => void }) {
  return (
    <FormDialog
      title="Add a user"
      submit="Add"
      onClose={onClose}
      send={(field) => {
        const role = field("role") as Role;
        const body = { name: field("name"), password: field("password"), role };
        return unwrap(api.POST("/api/v1/users", { body })).then(refresh);
      }}
    >
      <TextField label="Name" name="name" autoComplete="off" required />
      <NewPasswordField label="Password" />
      <RoleField initial="dispatcher" />
    </FormDialog>
  );
}

function ChangeUser({ user, onClose }: DialogProps) {
  const params = { path: { user_id: user.id } };
  return (
    <FormDialog
      title={`Change ${user.name}`}
      submit="Save"
      onClose={onClose}
      send={(field) => {
        const body = { role: field("role") as Role, password: field("password") || null };
        return unwrap(api.PATCH("/api/v1/users/{user_id}", { params, body })).then(refresh);
      }}
    >
      <RoleField initial={user.role} />
      <NewPasswordField label="New password, if they need one" required={false} />
      <p className="muted">A new password signs them out, and revokes their API tokens.</p>
    </FormDialog>
  );
}

function RemoveUser({ user, onClose }: DialogProps) {
  const params = { path: { user_id: user.id } };
  return (
    <FormDialog
      danger
      title={`Remove ${user.name}?`}
      submit="Remove user"
      onClose={onClose}
      send={() => unwrap(api.DELETE("/api/v1/users/{user_id}", { params })).then(refresh)}
    >
      They can no longer sign in, and their API tokens stop working. Their work stays.
    </FormDialog>
  );
}
