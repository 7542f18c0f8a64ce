import { IconKey } from "@tabler/icons-react";
import { type SubmitEvent, useEffect, useState } from "react";
import type { SignedIn, SignInWays } from "../protocol";
import { Button } from "../ui/Button";
import { askAuth, goToProvider, PROVIDER_PROBLEM } from "./auth-routes";
import { Failure, Field, useAttempt } from "./fields";
import { tokenIn } from "./kept-token";
import "./account.css";

interface Props {
  /** Why the last token was turned away. */
  readonly problem?: string;
  readonly onToken: (token: string) => void;
}

/** Every way to sign in that the server has. */
export function SignInForm({ problem, onToken }: Props) {
  const [ways, setWays] = useState<SignInWays>();
  const [byLink, setByLink] = useState(false);
  const [user, setUser] = useState("");
  const [secret, setSecret] = useState("");
  const { waiting, failure, attempt } = useAttempt();

  useEffect(() => {
    // Without an answer the password form is still there, and will say what is wrong.
    askAuth<SignInWays>("").then(setWays, () => {});
  }, []);

  function submit(event: SubmitEvent) {
    event.preventDefault();
    attempt(async () => {
      if (byLink) return onToken(tokenIn(secret));
      onToken((await askAuth<SignedIn>("/sign-in", { user, password: secret })).token);
    });
  }

  function switchWay() {
    setByLink(!byLink);
    setSecret("");
  }

  return (
    <form className="stack sign-in-form" onSubmit={submit}>
      <Failure message={waiting ? undefined : (failure ?? problem ?? PROVIDER_PROBLEM)} />
      {ways?.provider && (
        <>
          <Button icon={IconKey} onPress={goToProvider}>
            {`Continue with ${ways.provider}`}
          </Button>
          <p className="sign-in-or hint">or</p>
        </>
      )}
      {!byLink && (
        <Field
          label="User name"
          autoComplete="username"
          autoCapitalize="none"
          value={user}
          onChange={setUser}
        />
      )}
      <Field
        label={byLink ? "Link or token" : "Password"}
        type="password"
        autoComplete={byLink ? "off" : "current-password"}
        value={secret}
        onChange={setSecret}
      />
      <Button type="submit" variant="primary">
        {waiting ? "Signing in…" : "Sign in"}
      </Button>
      <Button variant="quiet" onPress={switchWay}>
        {byLink ? "Use a password" : "Use a link or token"}
      </Button>
      {ways && !ways.setUp && !ways.provider && (
        <p className="hint">
          New server? Open the link that <code>weft serve</code> printed.
        </p>
      )}
    </form>
  );
}
