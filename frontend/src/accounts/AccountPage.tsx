import { useMutation } from "@tanstack/react-query";
import { KeyRound, LogOut, Users as UsersIcon } from "lucide-react";
import { useState } from "react";
import { useSearchParams } from "react-router";

import { api, unwrap } from "../api/client";
import { Button, EmptyState, Page, Tabs, TextField, toast } from "../ui";
import { Changes } from "./Changes";
import { FormDialog, NewPasswordField } from "./forms";
import { refreshTables } from "./GrowingTable";
import { refreshIdentity, ROLES, signIn, useIdentity } from "./identity";
import { Tokens } from "./Tokens";
import { Users } from "./Users";

export default function AccountPage() {
  const { accounts, name, role } = useIdentity().data!;
  const [search, setSearch] = useSearchParams();
  const isAdmin = role === "admin";
  const tabs = [
    { key: "users", label: "Users", panel: accounts ? <Users /> : <FirstAdmin />, shown: isAdmin },
    { key: "changes", label: "Changes", panel: <Changes />, shown: isAdmin },
    { key: "tokens", label: "API tokens", panel: <Tokens />, shown: accounts },
  ].filter(({ shown }) => shown);
  const tab = tabs.find(({ key }) => key === search.get("tab")) ?? tabs[0];
  return (
    <Page
      title={name ?? "Accounts"}
      description={accounts && role && `${ROLES[role]}.`}
      actions={accounts && <OwnActions />}
    >
      <section className="stack">
        <Tabs
          label="Accounts"
          tabs={tabs}
          value={tab?.key ?? ""}
          onChange={(key) => setSearch({ tab: key })}
        />
        {tab?.panel}
      </section>
    </Page>
  );
}

function OwnActions() {
  const [changing, setChanging] = useState(false);
  const signOut = useMutation({
    mutationFn: () => unwrap(api.DELETE("/api/v1/session")),
    onSuccess: refreshIdentity,
  });
  return (
    <>
      <Button icon={KeyRound} onClick={() => setChanging(true)}>
        Change password
      </Button>
      <Button icon={LogOut} busy={signOut.isPending} onClick={() => signOut.mutate()}>
        Sign out
      </Button>
      {changing && (
        <FormDialog
          title="Change your password"
          submit="Change password"
          onClose={() => setChanging(false)}
          send={async (field) => {
            const body = { current: field("current"), new: field("password") };
            await unwrap(api.PUT("/api/v1/session/password", { body }));
            toast("Your password is changed.", "success");
            await refreshTables();
          }}
        >
          <TextField
            label="Current password"
            name="current"
            type="password"
            autoComplete="current-password"
            required
          />
          <NewPasswordField />
          <p className="muted">This signs you out elsewhere, and revokes your API tokens.</p>
        </FormDialog>
      )}
    </>
  );
}

function FirstAdmin() {
  const [open, setOpen] = useState(false);
  const start = (
    <Button variant="primary" onClick={() => setOpen(true)}>
      Turn accounts on
    </Button>
  );
  return (
    <div className="card">
      <EmptyState icon={UsersIcon} title="Accounts are off" actions={start}>
        Fleetfront serves only this computer, and asks no one to sign in. To share it with
        colleagues, or to let drivers' phones reach it, make the first account.
      </EmptyState>
      {open && (
        <FormDialog
          title="Make the first admin"
          submit="Make admin"
          onClose={() => setOpen(false)}
          send={async (field) => {
            const user = { name: field("name"), password: field("password") };
            await unwrap(api.POST("/api/v1/users", { body: { ...user, role: "admin" } }));
            await signIn(user);
          }}
        >
          <TextField label="Name" name="name" autoComplete="username" required />
          <NewPasswordField label="Password" />
          <p className="muted">From then on everyone must sign in, on this computer too.</p>
        </FormDialog>
      )}
    </div>
  );
}
