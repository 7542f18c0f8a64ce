import type { ReactNode } from "react";
import { SignInForm } from "../account/SignInForm";
import logo from "../logo.svg";
import { plural } from "../ui/format";
import { useStore } from "../ui/use-store";
import { useClient } from "./client-context";
import { signIn } from "./session";

export function SignIn() {
  const client = useClient();
  const { problem } = useStore(client.connection);
  const unsaved = useStore(client.outbox.pending).length;
  return (
    <Doorway title="Sign in to Weft">
      {unsaved > 0 && (
        <p className="callout warning">
          Sign in again to save {plural(unsaved, "waiting change")}.
        </p>
      )}
      <SignInForm problem={problem?.message} onToken={(token) => signIn(client, token)} />
    </Doorway>
  );
}

/** The frame of a page for somebody who is not yet in. */
export function Doorway({
  title,
  children,
}: {
  readonly title: string;
  readonly children: ReactNode;
}) {
  return (
    <main className="sign-in">
      <title>{title}</title>
      <div className="stack">
        <img src={logo} alt="" width={40} height={40} />
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}
