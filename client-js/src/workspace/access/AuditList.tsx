import { Failure, useAttempt } from "../../account/fields";
import type { AuditList as Audit } from "../../client";
import { Button } from "../../ui/Button";
import { useClient } from "../client-context";
import { useAnswer } from "./parts";

const times = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

export function AuditList() {
  const client = useClient();
  const list = useAnswer<Audit>("/api/audit");
  const { failure, attempt } = useAttempt();
  const entries = list.answer?.entries ?? [];
  const oldest = entries.at(-1)?.seq ?? 1;

  async function showEarlier() {
    const earlier = await client.request<Audit>(`/api/audit?before=${oldest}`);
    list.setAnswer({ entries: [...entries, ...earlier.entries] });
  }

  return (
    <>
      <div className="admin-intro">
        <p className="muted">Every sign-in, and every change of accounts, tokens and sharing.</p>
      </div>
      <Failure message={failure ?? list.failure} />
      <table className="listing" aria-label="Audit">
        <thead>
          <tr>
            <th>When</th>
            <th>Who</th>
            <th>What</th>
          </tr>
        </thead>
        <tbody>
          {entries.map(({ seq, time, user, text }) => (
            <tr key={seq}>
              <td className="fitted muted">{times.format(new Date(time))}</td>
              <td className="audit-user">{user}</td>
              <td className="main">{text}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {list.answer && entries.length === 0 && <p className="muted">Nothing has happened yet.</p>}
      {oldest > 1 && <Button onPress={() => attempt(showEarlier)}>Show earlier</Button>}
    </>
  );
}
