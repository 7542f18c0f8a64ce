import { Fragment } from "react";
import type { Json, RecordedSession, TraceEntry } from "../protocol";
import { gridPath } from "../workspace/routes";
import { causesOf, listIn, type Moment, type SessionState } from "./moments";
import { EntryLine } from "./Timeline";

const MAX_CAUSES = 6;
const MAX_VALUES = 100;

interface Props {
  /** The one that the moment belongs to. */
  readonly session: RecordedSession;
  readonly moment: Moment;
  readonly state: SessionState;
}

function written(value: Json | undefined): string {
  const flat = JSON.stringify(value) ?? "nothing";
  return flat.length > 60 ? JSON.stringify(value, null, 1) : flat;
}

export function StatePanel({ session, moment: { number, step }, state }: Props) {
  const [first] = step.entries;
  const causes = first ? causesOf(first, session).slice(0, MAX_CAUSES) : [];
  const fields = state.nodes
    .filter(({ props }) => props.control !== undefined)
    .map(({ id, props }) => ({
      key: id,
      name: String(props.accessibleName),
      value: props.text ?? "",
    }));
  const view = Object.entries(state.view).map(([name, value]) => ({ key: name, name, value }));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and keys must reach it.
    <section aria-label="State" className="inspector-state" tabIndex={0}>
      <Values title="Variables" values={state.variables} />
      <Values title="Fields" values={fields} />
      <Values title="View" values={view} />
      <h2>
        Step {number} of {session.info.user.name}
      </h2>
      {step.entries.map((entry) => (
        <Entry key={entry.id} entry={entry} />
      ))}
      {causes.length > 0 && <h2>Because of</h2>}
      {causes.map((entry) => (
        <EntryLine key={entry.id} entry={entry} />
      ))}
      <details>
        <summary>As it is stored</summary>
        <pre>
          {JSON.stringify({ input: step.input ?? step.report, requests: step.requests }, null, 1)}
        </pre>
      </details>
    </section>
  );
}

function Values({
  title,
  values,
}: {
  readonly title: string;
  readonly values: SessionState["variables"];
}) {
  if (values.length === 0) return null;
  return (
    <>
      <h2>{title}</h2>
      <dl className="inspector-values">
        {values.slice(0, MAX_VALUES).map(({ key, name, value }) => (
          <Fragment key={key}>
            <dt>{name}</dt>
            <dd>{written(value)}</dd>
          </Fragment>
        ))}
      </dl>
    </>
  );
}

function Entry({ entry }: { readonly entry: TraceEntry }) {
  const { event, details } = entry;
  return (
    <div>
      <EntryLine entry={entry} />
      {listIn(details, "diff").map(({ path, before, after }) => (
        <p key={String(path)} className="inspector-diff">
          {String(path)}: {before !== undefined && <del>{written(before)}</del>}{" "}
          <ins>{written(after)}</ins>
        </p>
      ))}
      {event && (
        <p className="inspector-diff">
          Made event {event.seq} of{" "}
          {event.doc.startsWith("g") ? (
            <a className="inspector-link" href={gridPath(event.doc)}>
              its grid
            </a>
          ) : (
            "its draft"
          )}
        </p>
      )}
    </div>
  );
}
