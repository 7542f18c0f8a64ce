import { IconPlayerPlay, IconRoute } from "@tabler/icons-react";
import { useState } from "react";
import type { SessionList as Listed, SessionInfo } from "../protocol";
import { Button } from "../ui/Button";
import { formatCount, plural } from "../ui/format";
import { Select } from "../ui/inputs";
import { Placeholder } from "../ui/Placeholder";
import { useStore } from "../ui/use-store";
import { useClient } from "../workspace/client-context";
import { SessionActions } from "./SessionActions";
import { NoAnswer, useAnswer } from "./use-answer";

const LIMIT = 500;
const startTimes = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

function subjectOf({ app, grid }: SessionInfo): string {
  return app === undefined ? `grid:${grid}` : `app:${app}`;
}

function lengthOf({ startMillis, endMillis }: SessionInfo): string {
  const seconds = Math.round((endMillis - startMillis) / 1000);
  return seconds < 120 ? `${seconds} s` : `${formatCount(Math.round(seconds / 60))} min`;
}

function millisOf(local: string): number | undefined {
  const millis = new Date(local).getTime();
  return millis >= 0 ? millis : undefined;
}

export function SessionList({ onOpen }: { readonly onOpen: (ids: readonly string[]) => void }) {
  const { grids = [] } = useStore(useClient().catalogue);
  const [subject, setSubject] = useState("");
  const [range, setRange] = useState({ from: "", to: "" });
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const [fromMillis, toMillis] = [millisOf(range.from), millisOf(range.to)];
  const times = `${fromMillis ? `&from=${fromMillis}` : ""}${toMillis ? `&to=${toMillis}` : ""}`;
  const { value, problem } = useAnswer<Listed>(`/api/sessions?limit=${LIMIT}${times}`);
  if (!value) return <NoAnswer problem={problem} />;

  const placeOf = ({ app, grid }: SessionInfo) =>
    app === undefined ? `Grid ${grids.find(({ id }) => id === grid)?.name ?? grid}` : `App ${app}`;
  const places = new Map(value.sessions.map((session) => [subjectOf(session), placeOf(session)]));
  const shown = value.sessions.filter((session) => !subject || subjectOf(session) === subject);
  const chosen = shown.map(({ id }) => id).filter((id) => ticked.includes(id));
  const [first] = shown;
  const all =
    subject && first ? { app: first.app, grid: first.grid, fromMillis, toMillis } : undefined;
  const toggle = (id: string) =>
    setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked, id]);

  return (
    <div className="inspector-list">
      <div className="inspector-filters">
        <Select
          aria-label="App or grid"
          value={subject}
          options={[["", "All apps and grids"], ...places]}
          onChange={setSubject}
        />
        {(["from", "to"] as const).map((end) => (
          <label key={end} className="field">
            <span className="muted">{end === "from" ? "From" : "To"}</span>
            <input
              type="datetime-local"
              value={range[end]}
              onChange={({ target }) => setRange({ ...range, [end]: target.value })}
            />
          </label>
        ))}
        <span className="spacer" />
        <Button
          icon={IconPlayerPlay}
          isDisabled={chosen.length === 0}
          onPress={() => onOpen(chosen)}
        >
          Open together
        </Button>
        <SessionActions choice={chosen.length > 0 ? { sessions: chosen } : all} />
      </div>
      {shown.length === 0 ? (
        <Placeholder icon={IconRoute} title="No sessions">
          <p>Each page that someone opens, of an app or a grid, is listed here.</p>
        </Placeholder>
      ) : (
        <table className="inspector-table" aria-label="Sessions">
          <thead>
            <tr>
              <th>
                <span className="visually-hidden">Chosen</span>
              </th>
              <th>Started</th>
              <th>Person</th>
              <th>Where</th>
              <th className="number">Length</th>
              <th className="number">Interactions</th>
              <th className="number">Errors</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((session) => (
              <tr key={session.id} data-marked={chosen.includes(session.id) || undefined}>
                <td>
                  <input
                    type="checkbox"
                    aria-label={`Choose ${session.user.name} in ${placeOf(session)}`}
                    checked={chosen.includes(session.id)}
                    onChange={() => toggle(session.id)}
                  />
                </td>
                <td>
                  <button
                    type="button"
                    className="inspector-link"
                    onClick={() => onOpen([session.id])}
                  >
                    {startTimes.format(session.startMillis)}
                  </button>
                </td>
                <td>{session.user.name}</td>
                <td>{placeOf(session)}</td>
                <td className="number">
                  {lengthOf(session)}
                  {session.cut && ", cut short"}
                </td>
                <td className="number">{formatCount(session.interactions)}</td>
                <td className="number" data-bad={session.errors > 0 || undefined}>
                  {formatCount(session.errors)}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <p className="muted">
        {value.sessions.length === LIMIT && `These are the newest ${LIMIT}. `}
        {!value.recording && "Recording is switched off. "}
        Sessions are kept for {plural(value.retentionDays, "day")}.
      </p>
    </div>
  );
}
