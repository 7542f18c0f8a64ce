import { type SubmitEvent, useEffect, useState } from "react";
import { askAuth } from "../../account/auth-routes";
import { Failure, Field, NewPasswordField, useAttempt } from "../../account/fields";
import { type Person, problemOf, type SignedIn } from "../../client";
import { Button } from "../../ui/Button";
import { useClient } from "../client-context";
import { HOME, navigate } from "../routes";
import { Doorway } from "../SignIn";
import { signIn } from "../session";

export const INVITATION_PATH = `${HOME}invitation`;

/** Where somebody who has been invited chooses their password. */
export function InvitationPage() {
  const client = useClient();
  // It stays in the address until it is used, so that a reload does no harm.
  const invitation = new URLSearchParams(location.hash.slice(1)).get("invitation") ?? "";
  const [invited, setInvited] = useState<Person>();
  const [refusal, setRefusal] = useState<string>();
  const [password, setPassword] = useState("");
  const { failure, attempt } = useAttempt();

  useEffect(() => {
    askAuth<Person>("/invitation", { invitation }).then(setInvited, (error) =>
      setRefusal(problemOf(error).message),
    );
  }, [invitation]);

  function submit(event: SubmitEvent) {
    event.preventDefault();
    attempt(async () => {
      const request = { invitation, name: invited?.name, password };
      signIn(client, (await askAuth<SignedIn>("/invitation", request)).token);
      navigate(HOME, { replace: true });
    });
  }

  return (
    <Doorway title="Welcome to Weft">
      <Failure message={refusal ?? failure} />
      {refusal && <Button onPress={() => navigate(HOME, { replace: true })}>Go to sign-in</Button>}
      {invited && (
        <form className="stack sign-in-form" onSubmit={submit}>
          <Field
            label="User name"
            autoComplete="username"
            readOnly
            value={invited.id}
            onChange={() => {}}
          />
          <Field
            label="Your name"
            autoComplete="name"
            value={invited.name}
            onChange={(name) => setInvited({ ...invited, name })}
          />
          <NewPasswordField
            label="Choose a password"
            autoFocus
            value={password}
            onChange={setPassword}
          />
          <Button type="submit" variant="primary">
            Join the workspace
          </Button>
        </form>
      )}
    </Doorway>
  );
}
