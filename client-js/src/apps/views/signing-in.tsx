import { useState } from "react";
import { goToProvider, PROVIDER_PROBLEM } from "../../account/auth-routes";
import { SignInForm } from "../../account/SignInForm";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { useStore } from "../../ui/use-store";
import { useTold } from "../hooks";
import { ROOT } from "../link";
import { visitor } from "../visitor";

export function SignIn() {
  return <SignInForm problem={useStore(visitor.problem)} onToken={visitor.signIn} />;
}

/** Carries out a script's `logon()` and `logoff()`. */
export function Logon() {
  const [open, setOpen] = useState(PROVIDER_PROBLEM !== undefined && visitor.changes.get() === 0);
  useTold(ROOT, "logon", ({ byProvider }) => (byProvider ? goToProvider() : setOpen(true)));
  useTold(ROOT, "logoff", visitor.signOut);
  if (!open) return null;
  return (
    <Dialog title="Sign in" onClose={() => setOpen(false)}>
      <SignIn />
      <Button onPress={() => setOpen(false)}>Cancel</Button>
    </Dialog>
  );
}
