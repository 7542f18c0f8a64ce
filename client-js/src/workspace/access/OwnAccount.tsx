import { IconShieldLock } from "@tabler/icons-react";
import { useState } from "react";
import { Field, NewPasswordField } from "../../account/fields";
import type { SignedIn, SignInWays } from "../../client";
import { Button } from "../../ui/Button";
import { showToast } from "../../ui/toasts";
import { FormDialog } from "../catalogue/FormDialog";
import { useClient } from "../client-context";
import { signIn } from "../session";
import { useAnswer } from "./parts";

/** Asks the holder of the first-start link to become an administrator with a password. */
export function SetUpNotice() {
  const client = useClient();
  const { answer, reload } = useAnswer<SignInWays>("/api/auth");
  const [open, setOpen] = useState(false);
  const [form, setForm] = useState({ user: "", name: "", password: "" });
  if (!answer || answer.setUp) return null;

  async function setUp() {
    const request = { ...form, user: form.user.trim() };
    signIn(client, (await client.request<SignedIn>("/api/auth/set-up", request)).token);
    reload();
  }

  return (
    <div className="set-up-notice">
      <p>No administrator has a password yet.</p>
      <Button icon={IconShieldLock} onPress={() => setOpen(true)}>
        Set up your account
      </Button>
      {open && (
        <FormDialog
          title="Set up your account"
          action="Set up"
          onSubmit={setUp}
          onClose={() => setOpen(false)}
        >
          <p className="muted">
            From then on you sign in with a password, and the first-start link stops working.
          </p>
          <Field
            label="Your name"
            autoFocus
            autoComplete="name"
            value={form.name}
            onChange={(name) => setForm({ ...form, name })}
          />
          <Field
            label="User name"
            autoComplete="username"
            hint="Such as your email address."
            value={form.user}
            onChange={(user) => setForm({ ...form, user })}
          />
          <NewPasswordField
            label="Password"
            value={form.password}
            onChange={(password) => setForm({ ...form, password })}
          />
        </FormDialog>
      )}
    </div>
  );
}

export function PasswordDialog({ onClose }: { readonly onClose: () => void }) {
  const client = useClient();
  const [current, setCurrent] = useState("");
  const [password, setPassword] = useState("");

  async function change() {
    const { token } = await client.request<SignedIn>("/api/auth/password", { current, password });
    signIn(client, token);
    showToast("Your password has been changed, and your other browsers signed out.");
  }

  return (
    <FormDialog title="Change your password" action="Change" onSubmit={change} onClose={onClose}>
      <Field
        label="Current password"
        type="password"
        autoFocus
        autoComplete="current-password"
        value={current}
        onChange={setCurrent}
      />
      <NewPasswordField label="New password" value={password} onChange={setPassword} />
    </FormDialog>
  );
}
