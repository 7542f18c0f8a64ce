import { type SubmitEvent, useState } from "react";
import logo from "../logo.svg";
import { Button } from "../ui/Button";
import { plural } from "../ui/format";
import { useStore } from "../ui/use-store";
import { useClient } from "./client-context";
import { signIn, tokenIn } from "./session";

export function SignIn() {
  const client = useClient();
  const { problem } = useStore(client.connection);
  const unsaved = useStore(client.outbox.pending).length;
  const [text, setText] = useState("");

  function submit(event: SubmitEvent) {
    event.preventDefault();
    signIn(client, tokenIn(text));
  }

  return (
    <main className="sign-in">
      <title>Sign in · Weft</title>
      <form className="stack" onSubmit={submit}>
        <img src={logo} alt="" width={40} height={40} />
        <h1>Sign in to Weft</h1>
        <p className="muted">
          Open the link that <code>weft serve</code> printed, or paste the link or token that your
          administrator gave you.
        </p>
        {problem && (
          <p role="alert" className="callout error">
            {problem.message}
          </p>
        )}
        {unsaved > 0 && (
          <p className="callout warning">
            Keep this tab open and sign in here to save {plural(unsaved, "waiting change")}.
          </p>
        )}
        <label className="labelled">
          Link or token
          <span className="field">
            <input
              type="password"
              required
              autoComplete="off"
              value={text}
              onChange={(event) => setText(event.target.value)}
            />
          </span>
        </label>
        <Button type="submit" variant="primary">
          Sign in
        </Button>
      </form>
    </main>
  );
}
