import "./accounts.css";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";

import logo from "../app/logo.svg";
import { Button, ErrorNotice, Loaded, TextField } from "../ui";
import { submitted } from "./forms";
import { signIn, useIdentity } from "./identity";

/** Shows the sign-in form in place of the page, at the same address, for as long as it must. */
export function SignInGate({ children }: { children: ReactNode }) {
  return <Loaded query={useIdentity()}>{({ role }) => (role ? children : <SignInForm />)}</Loaded>;
}

function SignInForm() {
  const attempt = useMutation({ mutationFn: signIn, meta: { inlineError: true } });
  return (
    <main className="sign-in">
      <title>Sign in · Fleetfront</title>
      <form
        className="card stack"
        onSubmit={submitted((field) =>
          attempt.mutate({ name: field("name"), password: field("password") }),
        )}
      >
        <img src={logo} alt="" width={40} height={40} />
        <h1>Sign in to Fleetfront</h1>
        <TextField label="Name" name="name" autoComplete="username" required autoFocus />
        <TextField
          label="Password"
          name="password"
          type="password"
          autoComplete="current-password"
          required
        />
        <ErrorNotice error={attempt.error} />
        <Button type="submit" variant="primary" busy={attempt.isPending}>
          Sign in
        </Button>
        <p className="muted small">If you forgot your password, an admin can set a new one.</p>
      </form>
    </main>
  );
}
