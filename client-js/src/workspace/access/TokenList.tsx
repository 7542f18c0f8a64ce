import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { Failure, Field } from "../../account/fields";
import { type IssuedToken, Rights, type ScriptToken, type TokenList as Tokens } from "../../client";
import { Button } from "../../ui/Button";
import { FormDialog } from "../catalogue/FormDialog";
import { useClient } from "../client-context";
import { LevelSelect, type Secret, SecretDialog, useAnswer } from "./parts";
import { ROLES, roleOf } from "./roles";

const days = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
const FRESH = { label: "", user: "", rights: Rights.EDIT as number, days: "365" };

export function TokenList() {
  const client = useClient();
  const { answer, failure, reload } = useAnswer<Tokens>("/api/tokens");
  const [form, setForm] = useState<typeof FRESH>();
  const [revoking, setRevoking] = useState<ScriptToken>();
  const [secret, setSecret] = useState<Secret>();

  async function issue(wanted: typeof FRESH) {
    const request = { ...wanted, user: wanted.user.trim() || undefined, days: Number(wanted.days) };
    const { token } = await client.request<IssuedToken>("/api/tokens", request);
    await reload();
    const advice = "Copy it now, for it is not shown again. Scripts take it as WEFT_TOKEN.";
    setSecret({ title: wanted.label, label: "Token", text: token, advice });
  }

  return (
    <>
      <div className="admin-intro">
        <p className="muted">
          A token lets a script act as a user. Revoking it stops the script within seconds.
        </p>
        <Button variant="primary" icon={IconPlus} onPress={() => setForm(FRESH)}>
          New token
        </Button>
      </div>
      <Failure message={failure} />
      <table className="listing" aria-label="Tokens">
        <thead>
          <tr>
            <th>Purpose</th>
            <th>Acts as</th>
            <th>Role</th>
            <th>Valid until</th>
            <th>
              <span className="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {answer?.tokens.map((token) => (
            <tr key={token.id}>
              <td className="main">{token.label}</td>
              <td>{token.user}</td>
              <td className="fitted">{roleOf(token.rights)}</td>
              <td className="fitted">{days.format(token.expiresMillis)}</td>
              <td className="fitted">
                <Button aria-label={`Revoke ${token.label}`} onPress={() => setRevoking(token)}>
                  Revoke
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {answer?.tokens.length === 0 && <p className="muted">There are no tokens yet.</p>}
      {form && (
        <FormDialog
          title="New token"
          action="Make the token"
          onSubmit={() => issue(form)}
          onClose={() => setForm(undefined)}
        >
          <Field
            label="Purpose"
            autoFocus
            value={form.label}
            onChange={(label) => setForm({ ...form, label })}
          />
          <Field
            label="Acts as"
            required={false}
            hint="A name for history and sharing. If empty, it is you."
            value={form.user}
            onChange={(user) => setForm({ ...form, user })}
          />
          <div className="labelled">
            <label htmlFor="token-role">Role</label>
            <LevelSelect
              id="token-role"
              choices={ROLES}
              value={form.rights}
              onChange={(rights) => setForm({ ...form, rights })}
            />
          </div>
          <Field
            label="Days that it is valid"
            type="number"
            min={1}
            value={form.days}
            onChange={(count) => setForm({ ...form, days: count })}
          />
        </FormDialog>
      )}
      {revoking && (
        <FormDialog
          title={`Revoke ${revoking.label}?`}
          action="Revoke"
          dangerous
          onSubmit={() => client.request(`/api/tokens/${revoking.id}/revoke`, {}).then(reload)}
          onClose={() => setRevoking(undefined)}
        >
          <p>Whatever uses this token stops working. That cannot be undone.</p>
        </FormDialog>
      )}
      {secret && !form && <SecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </>
  );
}
